// The k-d tree, and the descent that refines grids, for the other optisphere packages of the same version.
// It is not a stable interface.

export { PointTree } from "./point-tree.js";
export { type BoundedProblem, descend, type Evaluation } from "./refinement/descent.js";
export { checkThetaRange, type ThetaRange } from "./refinement/theta-range.js";
