/** The band limit L of a full set of coefficients. Refuses any other length, and values that are not finite. */
export function checkedBandLimit(coefficients: Float64Array, kind: "real" | "complex"): number {
  if (!ArrayBuffer.isView(coefficients) || coefficients[Symbol.toStringTag] !== "Float64Array") {
    throw new TypeError("coefficients must be a Float64Array; convert them with Float64Array.from(…)");
  }
  const width = kind === "real" ? 1 : 2;
  const bandLimit = Math.sqrt(coefficients.length / width);
  if (!Number.isInteger(bandLimit) || bandLimit < 1) {
    const expected = kind === "real" ? "L² numbers" : "2L² numbers (re, im interleaved)";
    throw new RangeError(
      `${kind} coefficients must be ${expected} for a band limit L ≥ 1, got ${coefficients.length}; ` +
        "give every order of every degree below L",
    );
  }
  for (let index = 0; index < coefficients.length; index++) {
    if (!Number.isFinite(coefficients[index])) {
      throw new RangeError(`coefficients[${index}] is ${coefficients[index]}; expected a finite number`);
    }
  }
  return bandLimit;
}
