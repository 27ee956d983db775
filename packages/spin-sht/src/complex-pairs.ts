// Two real fields f and g travel as the one complex field f + ig, in samples and in coefficients.

export type Pair = readonly [Float64Array, Float64Array];

/** Two arrays that were just made. */
export type NewPair = readonly [Float64Array<ArrayBuffer>, Float64Array<ArrayBuffer>];

/** A real factor for each degree. */
export type Weight = (degree: number) => number;

export function interleave([re, im]: Pair): Float64Array<ArrayBuffer> {
  const values = new Float64Array(2 * re.length);
  for (let i = 0; i < re.length; i++) {
    values[2 * i] = re[i];
    values[2 * i + 1] = im[i];
  }
  return values;
}

export function deinterleave(values: Float64Array): NewPair {
  const re = new Float64Array(values.length / 2);
  const im = new Float64Array(values.length / 2);
  for (let i = 0; i < re.length; i++) {
    re[i] = values[2 * i];
    im[i] = values[2 * i + 1];
  }
  return [re, im];
}

/** z = weight(l) · (f + ig), for complex coefficients f and g. */
export function joinCoefficients([f, g]: Pair, weight: Weight): Float64Array {
  const z = new Float64Array(f.length);
  for (let l = 0, i = 0; i < z.length; l++) {
    const factor = weight(l);
    for (let m = -l; m <= l; m++, i += 2) {
      z[i] = factor * (f[i] - g[i + 1]);
      z[i + 1] = factor * (f[i + 1] + g[i]);
    }
  }
  return z;
}

/**
 * The coefficients of the real fields f and g with z = weight(l) · (f + ig), and zero where the weight is.
 * With z̃(l,m) = (−1)^m conj z(l,−m), they are (z + z̃) / 2 and (z − z̃) / 2i over the weight.
 */
export function splitCoefficients(z: Float64Array, weight: Weight): NewPair {
  const f = new Float64Array(z.length);
  const g = new Float64Array(z.length);
  for (let l = 0; 2 * l * l < z.length; l++) {
    if (weight(l) === 0) continue;
    const factor = 0.5 / weight(l);
    for (let m = -l; m <= l; m++) {
      const i = 2 * (l * l + l + m);
      const mirror = i - 4 * m;
      const signed = m % 2 === 0 ? factor : -factor;
      f[i] = factor * z[i] + signed * z[mirror];
      f[i + 1] = factor * z[i + 1] - signed * z[mirror + 1];
      g[i] = factor * z[i + 1] + signed * z[mirror + 1];
      g[i + 1] = signed * z[mirror] - factor * z[i];
    }
  }
  return [f, g];
}
