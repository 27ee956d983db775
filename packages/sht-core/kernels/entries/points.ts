// The kernels of the non-uniform FFT.
export { addToCircle, addToCircles, readCircle, readCircles, turnBins } from "../points/circles.js";
export { interpolate, spreadValues } from "../points/stencils.js";
