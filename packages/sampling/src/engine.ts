// The descent that refines grids, for the other optisphere packages of the same version. It is not a stable interface.

export { type BoundedProblem, descend, type Evaluation } from "./refinement/descent.js";
export { checkThetaRange, type ThetaRange } from "./refinement/theta-range.js";
