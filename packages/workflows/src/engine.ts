// The checks of transforms and fits that the optisphere apps of one version share. It is not a stable interface.

export { strongerPenalty, WARNING_CONDITION } from "./analysis/fit.js";
export { NO_SPARE_SAMPLES } from "./analysis/forward.js";
export { REFUSAL_GAIN, requireWellConditioned, WARNING_GAIN, warnOfNoise } from "./grids/noise.js";
export { gridOrFault } from "./grids/tables.js";
