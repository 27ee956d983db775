export { type ConvolutionPlan, convolve } from "./convolution.js";
export { type FourierMachine, simdFourierKernels } from "./kernels.js";
export { FourierPlanner } from "./planner.js";
export { portableFourierKernels } from "./portable-kernels.js";
export { type RingJob, type RingPlan, ringsToSpectra, spectraToRings } from "./rings.js";
