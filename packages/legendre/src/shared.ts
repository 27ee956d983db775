// The argument checks and array arithmetic that the optisphere packages of one version share. It is not a stable interface.

export { checkOptions } from "./shared/check-options.js";
export {
  checkFinite,
  checkFloat64Array,
  checkNotNegative,
  checkNumbers,
  checkVector,
  checkWhole,
  describeValue,
  tagOf,
} from "./shared/checks.js";
export { greatestCommonDivisor, reducedAngle } from "./shared/numbers.js";
export { PROGRESS_OPTIONS, type ProgressOptions, type Reporter, withProgress } from "./shared/progress.js";
export { noiseSource, normalSource, uniformSource, whiteNoise } from "./shared/random.js";
export { nearestName, warnOfUnknownOptions } from "./shared/unknown-options.js";
export {
  addTo,
  distance,
  dot,
  firstNonFinite,
  largestSize,
  norm,
  normalize,
  plus,
  product,
  scaled,
  sumOfSquares,
} from "./shared/vectors.js";
