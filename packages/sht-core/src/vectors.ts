export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** out = a·b, entry by entry. A loop is several times quicker than `map`, which shows beside a ring transform. */
export function product(
  a: Float64Array,
  b: Float64Array,
  out: Float64Array = new Float64Array(a.length),
): Float64Array {
  for (let i = 0; i < a.length; i++) out[i] = a[i] * b[i];
  return out;
}

export function largestSize(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** Scales a vector to length 1, unless it is zero, and returns the length that it had. */
export function normalize(vector: Float64Array): number {
  const size = Math.sqrt(dot(vector, vector));
  if (size > 0) for (let i = 0; i < vector.length; i++) vector[i] /= size;
  return size;
}

/** The index of the first NaN or infinity, or −1. */
export function firstNonFinite(values: Float64Array): number {
  for (let i = 0; i < values.length; i++) if (values[i] * 0 !== 0) return i;
  return -1;
}

/** Fixed, so that a grid always gets the same figures. */
const SEED = 0x2545f491;

/** Fills vectors with ±size, by Marsaglia's xorshift (doi:10.18637/jss.v008.i14) and a product to hide its linearity. */
export function noiseSource(): (noise: Float64Array, size?: number) => Float64Array {
  const saved = Int32Array.of(SEED);
  return (noise, size = 1) => {
    let state = saved[0];
    for (let i = 0; i < noise.length; i++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      noise[i] = size * ((Math.imul(state, 0x9e3779b1) >> 31) | 1);
    }
    saved[0] = state;
    return noise;
  };
}
