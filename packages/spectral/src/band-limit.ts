import { MAX_BAND_LIMIT } from "@optisphere/legendre";
import { checkFinite, checkFloat64Array, checkWhole } from "@optisphere/legendre/shared";

export function checkBandLimit(bandLimit: number): void {
  checkWhole("The band limit", bandLimit, 1, MAX_BAND_LIMIT);
}

/** The band limit L for which `count(L)` is `length`, among L = 1, 1 + step, …; or else the nearest counts, in words. */
export function matchCount(length: number, count: (bandLimit: number) => number, step = 1): number | string {
  let bandLimit = 1;
  while (count(bandLimit) < length) bandLimit += step;
  if (count(bandLimit) === length) return bandLimit;
  return [bandLimit - step, bandLimit]
    .filter((near) => near >= 1)
    .map((near) => `L = ${near} (lmax ${near - 1}) has ${count(near)}`)
    .join(" and ");
}

/** The band limit L of a full set of coefficients. Refuses any other length, and values that are not finite. */
export function checkedBandLimit(coefficients: Float64Array, kind: "real" | "complex"): number {
  checkFloat64Array("coefficients", coefficients);
  checkFinite("coefficients", coefficients);
  const width = kind === "real" ? 1 : 2;
  const match = matchCount(coefficients.length, (bandLimit) => width * bandLimit * bandLimit);
  if (typeof match === "number") return match;
  const expected = kind === "real" ? "L² numbers" : "2L² numbers (re, im interleaved)";
  throw new RangeError(
    `${kind} coefficients must be ${expected} for a band limit L ≥ 1, got ${coefficients.length}; ` +
      `${match}. Give every order of every degree below L`,
  );
}
