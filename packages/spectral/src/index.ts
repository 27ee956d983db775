export type { BasisOptions } from "./coefficient-set.js";
export { CONVENTIONS, type Convention, hasPhaseChoice, isRealConvention, isStored } from "./conventions/convention.js";
export { type ConventionOptions, fromConvention, toConvention } from "./conventions/convert.js";
export { packCoefficients, unpackCoefficients } from "./conventions/packing.js";
export { complexToReal, isRealSignal, type RealSignalOptions, realToComplex } from "./real-basis.js";
export { resizeCoefficients } from "./resize.js";
export {
  type CrossSpectrumOptions,
  crossSpectrum,
  powerSpectrum,
  SPECTRUM_NORMALIZATIONS,
  type SpectrumNormalization,
  type SpectrumOptions,
} from "./spectrum.js";
