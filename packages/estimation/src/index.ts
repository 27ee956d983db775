export {
  type DesignedPoints,
  type DesignObjective,
  type DesignPointsOptions,
  designPoints,
} from "./design/design-points.js";
export { type PointsNoiseGainOptions, pointsNoiseGain } from "./design/points-noise-gain.js";
export { estimate } from "./estimate/estimate.js";
export type {
  Estimate,
  EstimateAtOptions,
  EstimatedValues,
  EstimateMethod,
  EstimateOptions,
  EstimateSummary,
  EstimateWarning,
  EstimateWatchOptions,
  SignalEstimate,
} from "./estimate/types.js";
