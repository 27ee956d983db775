export { complexToReal, isRealSignal, type RealSignalOptions, realToComplex } from "./real-basis.js";
