// The transform engine, for the other optisphere packages of the same version. It is not a stable interface.
export type { Allocator, FlatKernels, KernelModule, Memory, SharedHeap } from "./backends/backend.js";
export { chooseBackend } from "./backends/choose-backend.js";
export { type Build, simdBackend, simdBuild } from "./backends/simd.js";
export { DenseProduct } from "./dense/dense-product.js";
export type { Machine } from "./engine/machine.js";
export type { Pipeline } from "./engine/planner.js";
export { RingEngine } from "./engine/ring-engine.js";
export { type Operation, stagesOf } from "./engine/stages.js";
export { overshootOf } from "./fit/overshoot.js";
export { probeKernels } from "./generated/probe-kernels.js";
export { recordsFor } from "./legendre/records.js";
export {
  type AlgebraOptions,
  LinearAlgebra,
  type QrFactors,
  type TransposeOptions,
} from "./linear-algebra/linear-algebra.js";
export { corner, type DenseMatrix, denseMatrix, transposed } from "./linear-algebra/matrix.js";
export { RingTransform, TRANSFORM_OPTIONS } from "./transform/transform.js";
