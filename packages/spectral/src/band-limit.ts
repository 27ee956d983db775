const MAX_BAND_LIMIT = 4096;

/** Refuses anything but a Float64Array of finite numbers. */
export function checkNumbers(values: Float64Array, name: string): void {
  if (!ArrayBuffer.isView(values) || values[Symbol.toStringTag] !== "Float64Array") {
    throw new TypeError(`${name} must be a Float64Array; convert them with Float64Array.from(…)`);
  }
  for (let index = 0; index < values.length; index++) {
    if (!Number.isFinite(values[index])) {
      throw new RangeError(`${name}[${index}] is ${values[index]}; expected a finite number`);
    }
  }
}

export function checkBandLimit(bandLimit: number): void {
  if (!Number.isInteger(bandLimit) || bandLimit < 1 || bandLimit > MAX_BAND_LIMIT) {
    throw new RangeError(`the band limit must be a whole number from 1 to ${MAX_BAND_LIMIT}, got ${bandLimit}`);
  }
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
  checkNumbers(coefficients, "coefficients");
  const width = kind === "real" ? 1 : 2;
  const match = matchCount(coefficients.length, (bandLimit) => width * bandLimit * bandLimit);
  if (typeof match === "number") return match;
  const expected = kind === "real" ? "L² numbers" : "2L² numbers (re, im interleaved)";
  throw new RangeError(
    `${kind} coefficients must be ${expected} for a band limit L ≥ 1, got ${coefficients.length}; ` +
      `${match}. Give every order of every degree below L`,
  );
}
