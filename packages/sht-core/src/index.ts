export type { ProgressOptions } from "@optisphere/legendre/shared";
export type { Backend, BackendChoice, KernelBackend } from "./backends/backend.js";
export type { CallOptions, TransformCall } from "./calls/call.js";
export { type NoiseGainOptions, noiseGain } from "./diagnostics/noise-gain.js";
export { type SignalOnGrid, spareSamples, unexplainedShare } from "./diagnostics/unexplained.js";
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
export { IllConditionedError } from "./gain/conditioning.js";
export { ConvergenceError } from "./least-squares/unguarded-spin.js";
export type { WatchOptions } from "./parallel/monitor.js";
export {
  createParallelTransform,
  type ParallelCall,
  type ParallelCallOptions,
  type ParallelTransform,
  type ParallelTransformOptions,
} from "./parallel/parallel-transform.js";
export { type EvaluateOptions, evaluate } from "./points/evaluate.js";
export type { PointCallOptions } from "./points/point-engine.js";
export {
  createPointTransform,
  type PointCall,
  type PointTransform,
  type PointTransformOptions,
} from "./points/point-transform.js";
export { type RefineGridOptions, refineGrid } from "./refinement/refine-grid.js";
export type { TransformMethod } from "./transform/procedure.js";
export { createTransform, type Transform, type TransformOptions } from "./transform/transform.js";
