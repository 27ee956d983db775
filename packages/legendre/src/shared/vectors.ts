export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

export function distance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
  return Math.sqrt(sum);
}

export function largestSize(vector: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < vector.length; i++) largest = Math.max(largest, Math.abs(vector[i]));
  return largest;
}

/** target += factor·vector, in place. */
export function addTo(target: Float64Array, factor: number, vector: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += factor * vector[i];
  return target;
}

/** a + factor·b */
export function plus(a: Float64Array, factor: number, b: Float64Array): Float64Array {
  return addTo(a.slice(), factor, b);
}

export function scaled(factor: number, vector: Float64Array): Float64Array<ArrayBuffer> {
  const result = new Float64Array(vector.length);
  addTo(result, factor, vector);
  return result;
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

/** Scales a vector to length 1, unless it is zero, and returns the length that it had. */
export function normalize(vector: Float64Array): number {
  const size = norm(vector);
  if (size > 0) for (let i = 0; i < vector.length; i++) vector[i] /= size;
  return size;
}

/** The index of the first NaN or infinity, or −1. */
export function firstNonFinite(values: Float64Array): number {
  if (sumOfSquares(values) < Number.POSITIVE_INFINITY) return -1;
  for (let i = 0; i < values.length; i++) if (values[i] * 0 !== 0) return i;
  return -1;
}

/** A quick bound on every value, and NaN if there is one. Four sums hide the latency of an addition. */
export function sumOfSquares(values: Float64Array): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = 0;
  for (const end = values.length - 3; i < end; i += 4) {
    a += values[i] * values[i];
    b += values[i + 1] * values[i + 1];
    c += values[i + 2] * values[i + 2];
    d += values[i + 3] * values[i + 3];
  }
  for (; i < values.length; i++) a += values[i] * values[i];
  return a + b + c + d;
}
