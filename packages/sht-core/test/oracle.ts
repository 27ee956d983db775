// Slow, obvious versions of what the transforms compute. They share no code with the engine's sums.
import { harmonicColumn } from "@optisphere/legendre";
import type { Grid } from "@optisphere/sampling";

export interface Basis {
  readonly real?: boolean;
  readonly spin?: number;
}

/** Seeded numbers, uniform in [−1, 1), from Marsaglia's 32-bit xorshift. */
export function randomValues(length: number, seed: number): Float64Array {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
  return Float64Array.from({ length }, () => (next() + (next() >>> 12) / 2 ** 20) / 2 ** 31 - 1);
}

export function coefficientLength({ bandLimit }: Grid, { real }: Basis = {}): number {
  return (real ? 1 : 2) * bandLimit ** 2;
}

export function sampleLength({ rings }: Grid, { real }: Basis = {}): number {
  return (real ? 1 : 2) * rings.reduce((sum, { count }) => sum + count, 0);
}

/** Zero below degree |spin|. */
export function randomCoefficients(grid: Grid, basis: Basis, seed: number): Float64Array {
  return randomValues(coefficientLength(grid, basis), seed).fill(0, 0, 2 * (basis.spin ?? 0) ** 2);
}

export function randomSamples(grid: Grid, basis: Basis, seed: number): Float64Array {
  return randomValues(sampleLength(grid, basis), seed);
}

export function unitVector(length: number, index: number): Float64Array {
  return new Float64Array(length).fill(1, index, index + 1);
}

/** The real basis: √2 times the harmonic without its Condon-Shortley phase, cos mφ at +m and sin mφ at −m. */
function addRealOrder(ring: Float64Array, phi: number[], m: number, column: Float64Array, from: Float64Array) {
  const sum = column.reduce((total, y, l) => (l < Math.abs(m) ? total : total + y * from[l * l + l + m]), 0);
  const size = m === 0 ? sum : Math.SQRT2 * (-1) ** m * sum;
  for (let j = 0; j < phi.length; j++) ring[j] += size * (m < 0 ? Math.sin(-m * phi[j]) : Math.cos(m * phi[j]));
}

function addComplexOrder(ring: Float64Array, phi: number[], m: number, column: Float64Array, from: Float64Array) {
  let [re, im] = [0, 0];
  for (let l = Math.abs(m); l < column.length; l++) {
    re += column[l] * from[2 * (l * l + l + m)];
    im += column[l] * from[2 * (l * l + l + m) + 1];
  }
  for (let j = 0; j < phi.length; j++) {
    const cos = Math.cos(m * phi[j]);
    const sin = Math.sin(m * phi[j]);
    ring[2 * j] += re * cos - im * sin;
    ring[2 * j + 1] += re * sin + im * cos;
  }
}

/** Σ a(l,m) sY(l,m) at every point of the grid, with no FFT and no symmetry. */
export function directSum(grid: Grid, coefficients: Float64Array, basis: Basis = {}): Float64Array {
  const { real = false, spin = 0 } = basis;
  const { bandLimit, rings } = grid;
  const samples = new Float64Array(sampleLength(grid, basis));
  let start = 0;
  for (const { theta, count, phi0 } of rings) {
    const ring = samples.subarray(start, start + (real ? count : 2 * count));
    const phi = Array.from({ length: count }, (_, j) => phi0 + (2 * Math.PI * j) / count);
    for (let m = 1 - bandLimit; m < bandLimit; m++) {
      const column = harmonicColumn(bandLimit, real ? Math.abs(m) : m, theta, { spin });
      (real ? addRealOrder : addComplexOrder)(ring, phi, m, column, coefficients);
    }
    start += ring.length;
  }
  return samples;
}

/** A linear map as its columns. */
export function columnsOf(map: (input: Float64Array) => Float64Array, inputLength: number): Float64Array[] {
  return Array.from({ length: inputLength }, (_, index) => map(unitVector(inputLength, index)));
}

export function synthesisColumns(grid: Grid, basis: Basis = {}): Float64Array[] {
  return columnsOf((unit) => directSum(grid, unit, basis), coefficientLength(grid, basis));
}

/** The rows of the inverse of a square matrix given as columns, by Gauss-Jordan elimination with row pivoting. */
export function inverseRows(columns: Float64Array[]): Float64Array[] {
  const size = columns.length;
  const rows = columns.map((_, i) => Float64Array.from([...columns.map((c) => c[i]), ...unitVector(size, i)]));
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    const pivot = rows[best].map((value) => value / rows[best][k]);
    rows[best] = rows[k];
    rows[k] = pivot;
    for (const row of rows) {
      const factor = row[k];
      if (row !== pivot) for (let j = k; j < 2 * size; j++) row[j] -= factor * pivot[j];
    }
  }
  return rows.map((row) => row.subarray(size));
}

/** √(Σ σ⁻² / 4π) over the singular values of a square synthesis matrix. Σ σ⁻² is the sum of squares of its inverse. */
export function denseNoiseGain(grid: Grid): number {
  // The real basis is a unitary change of the complex one, so it has the same singular values.
  const rows = inverseRows(synthesisColumns(grid, { real: true }));
  return Math.sqrt(rows.reduce((sum, row) => sum + dot(row, row), 0) / (4 * Math.PI));
}

/** For interleaved complex values, the real part of the Hermitian product. */
export function dot(a: Float64Array, b: Float64Array): number {
  if (a.length !== b.length) throw new Error(`Lengths differ: ${a.length} and ${b.length}.`);
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

export function norm(values: Float64Array): number {
  return Math.sqrt(dot(values, values));
}

/** The largest modulus of a difference. It is NaN, and so fails any comparison, if a value is. */
export function largestError(found: Float64Array, expected: ArrayLike<number>, { real }: Basis = {}): number {
  if (found.length !== expected.length) throw new Error(`Lengths differ: ${found.length} and ${expected.length}.`);
  let worst = 0;
  for (let i = 0; i < found.length; i += real ? 1 : 2) {
    worst = Math.max(worst, Math.hypot(found[i] - expected[i], real ? 0 : found[i + 1] - expected[i + 1]));
  }
  return worst;
}

/** Coefficients of order 1 give samples of order L, and a rounding in θ or φ is multiplied by up to L. */
export function roundingBound({ bandLimit }: Grid): number {
  return 16 * Number.EPSILON * bandLimit ** 2;
}
