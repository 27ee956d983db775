// A complex scalar field is fitted as two real ones, whose matrix takes an eighth of the work to factorise.

/** Each signal's real part, and then its imaginary part. */
export function splitParts(values: Float64Array, points: number): Float64Array {
  const split = new Float64Array(values.length);
  for (let start = 0; start < values.length; start += 2 * points) {
    for (let i = 0; i < points; i++) {
      split[start + i] = values[start + 2 * i];
      split[start + points + i] = values[start + 2 * i + 1];
    }
  }
  return split;
}

/** Turns the real coefficients r of those parts, in place, into a(l,±m) = (∓1)^m·[r(l,m) ∓ i·r(l,−m)]/√2. */
export function joinParts(coefficients: Float64Array, bandLimit: number): void {
  const count = bandLimit ** 2;
  const parts = new Float64Array(2 * count);
  const [re, im] = [parts.subarray(0, count), parts.subarray(count)];
  for (let start = 0; start < coefficients.length; start += 2 * count) {
    parts.set(coefficients.subarray(start, start + 2 * count));
    for (let l = 0; l < bandLimit; l++) {
      const center = l * l + l;
      coefficients[start + 2 * center] = re[center];
      coefficients[start + 2 * center + 1] = im[center];
      for (let m = 1; m <= l; m++) {
        const plus = center + m;
        const minus = center - m;
        const factor = m % 2 === 0 ? Math.SQRT1_2 : -Math.SQRT1_2;
        // Adding zero turns −0 into 0.
        coefficients[start + 2 * plus] = factor * (re[plus] + im[minus]) + 0;
        coefficients[start + 2 * plus + 1] = factor * (im[plus] - re[minus]) + 0;
        coefficients[start + 2 * minus] = Math.SQRT1_2 * (re[plus] - im[minus]);
        coefficients[start + 2 * minus + 1] = Math.SQRT1_2 * (im[plus] + re[minus]);
      }
    }
  }
}
