/**
 * The largest band limit L that optisphere accepts. Degrees are below it.
 *
 * @example
 * const bandLimit = Math.min(highestDegree + 1, MAX_BAND_LIMIT);
 */
export const MAX_BAND_LIMIT = 4096;
