export { type ConvolutionPlan, convolve } from "./convolution.js";
export { FourierPlanner } from "./planner.js";
export { type RingJob, type RingPlan, ringsToSpectra, spectraToRings } from "./rings.js";
