// What the optisphere apps of one version share: checks, plans and trials. It is not a stable interface.

export { strongerPenalty, WARNING_CONDITION } from "./analysis/fit.js";
export { NO_SPARE_SAMPLES } from "./analysis/forward.js";
export { predictedError } from "./analysis/predicted-error.js";
export { describeIdentity } from "./grids/kinds.js";
export { REFUSAL_GAIN, requireWellConditioned, WARNING_GAIN, warnOfNoise } from "./grids/noise.js";
export { type Plan, planMeasurement, plannedBandLimit, type Rig } from "./grids/plan.js";
export { gridOrFault } from "./grids/tables.js";
export type { TestSignal } from "./trials/signals.js";
export { runTrial, type Trial, type TrialResult } from "./trials/trial.js";
