export {
  type HrtfDecoderOptions,
  type HrtfDecoderResult,
  hrtfDecoder,
  type UpsampleHrtfResult,
  upsampleHrtf,
} from "./acoustics/hrtf.js";
export { type AnalyseOptions, type AnalyseResult, analyse } from "./analysis/analyse.js";
export { type EstimateOptions, type EstimateResult, estimate } from "./analysis/estimate.js";
export { type FitOptions, type FitResult, fit } from "./analysis/fit.js";
export { type ForwardOptions, type ForwardResult, forward } from "./analysis/forward.js";
export { type RecoverOptions, type RecoverResult, recover } from "./analysis/recover.js";
export { type FilterOptions, filter, type RotateOptions, rotate } from "./coefficients/change.js";
export type { SamplesOptions } from "./coefficients/of-samples.js";
export { convertSpectra, type SpectraInput } from "./coefficients/spectra-tables.js";
export { type SpectrumOptions, spectrum } from "./coefficients/spectrum.js";
export type { BasisHints } from "./documents/conventions.js";
export { type ConvertOptions, convert } from "./documents/convert.js";
export type { Input, Result } from "./documents/input.js";
export * from "./grid.js";
export { type DesignPointsOptions, type DesignPointsResult, designPoints } from "./grids/design-points.js";
export { type InspectOptions, inspect } from "./inspect/inspect.js";
export type { Report } from "./inspect/report.js";
export { type Notice, type NoticeCode, type Sourced, WorkflowError } from "./messages/notice.js";
export type { Voice, Wording } from "./messages/wording.js";
export type { FieldOptions, Progress, WorkflowOptions } from "./options.js";
export { type DifferenceOptions, difference } from "./planets/difference.js";
export { QUANTITIES, type Quantity, type QuantityOptions } from "./planets/quantity.js";
export { evaluate } from "./synthesis/evaluate.js";
export { type InverseOptions, inverse } from "./synthesis/inverse.js";
export { type SimulateOptions, simulate } from "./synthesis/simulate.js";
