export type { Backend, BackendChoice, KernelBackend } from "./backends/backend.js";
export type { CallOptions } from "./call.js";
export { IllConditionedError } from "./conditioning.js";
export { createFitter, fit } from "./fit/fit.js";
export type {
  FitCallOptions,
  FitDiagnosis,
  FitMethod,
  FitOptions,
  FitResult,
  Fitter,
  FitterOptions,
} from "./fit/types.js";
export { UnderdeterminedError } from "./fit/underdetermined-error.js";
export { ConvergenceError } from "./least-squares.js";
export { type NoiseGainOptions, noiseGain } from "./noise-gain.js";
export type { WatchOptions } from "./parallel/monitor.js";
export {
  createParallelTransform,
  type ParallelCallOptions,
  type ParallelTransform,
  type ParallelTransformOptions,
} from "./parallel/parallel-transform.js";
export { type EvaluateOptions, evaluate } from "./points/evaluate.js";
export { createPointTransform, type PointTransform, type PointTransformOptions } from "./points/point-transform.js";
export type { TransformMethod } from "./procedure.js";
export { type RefineGridOptions, refineGrid } from "./refinement/refine-grid.js";
export { createTransform, type Transform, type TransformOptions } from "./transform.js";
export { type SignalOnGrid, spareSamples, unexplainedShare } from "./unexplained.js";
