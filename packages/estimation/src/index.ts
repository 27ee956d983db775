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
} from "./types.js";
