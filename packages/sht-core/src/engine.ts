// The transform engine, for the other optisphere packages of the same version. It is not a stable interface.
export { chooseBackend } from "./backends/choose-backend.js";
export { DenseProduct } from "./dense/dense-product.js";
export type { Machine } from "./engine/kernels.js";
export type { Pipeline } from "./engine/planner.js";
export { RingEngine } from "./engine/ring-engine.js";
export { type Operation, stagesOf } from "./engine/stages.js";
export { simdFourierKernels } from "./fourier/index.js";
export { binaries as coreBinaries } from "./generated/wasm.js";
export { RingTransform, TRANSFORM_OPTIONS } from "./transform/transform.js";
