export type { BasisOptions } from "./coefficient-set.js";
export {
  CONVENTIONS,
  type Convention,
  hasPhaseChoice,
  isRealConvention,
  storesCoefficient,
} from "./conventions/convention.js";
export { type ConventionOptions, fromConvention, toConvention } from "./conventions/convert.js";
export { packCoefficients, unpackCoefficients } from "./conventions/packing.js";
export { filterCoefficients, type GaussianFilter, gaussianBeam } from "./filter.js";
export {
  type PolarizationSpectra,
  type RandomFieldOptions,
  randomCoefficients,
  randomPolarization,
} from "./random-field.js";
export { complexToReal, isRealSignal, type RealSignalOptions, realToComplex } from "./real-basis.js";
export { resizeCoefficients } from "./resize.js";
export { type EulerAngles, type RotationOptions, rotateCoefficients } from "./rotation/rotate.js";
export { frameRotation, SKY_FRAMES, type SkyFrame } from "./rotation/sky-frames.js";
export type { SignalsOptions } from "./signals.js";
export {
  type CrossSpectrumOptions,
  convertSpectrum,
  crossSpectrum,
  powerSpectrum,
  SPECTRUM_NORMALIZATIONS,
  type SpectrumNormalization,
  type SpectrumOptions,
  spectrumFactor,
} from "./spectrum.js";
export type { SpinOptions } from "./spin.js";
