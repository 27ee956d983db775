import { norm, plus } from "@optisphere/legendre/shared";
import type { Grid, Points } from "@optisphere/sampling";
import { normalNumbers } from "./random.js";

/** Real values at points, from which to find the degrees below a band limit. */
export interface Measurements {
  readonly bandLimit: number;
  readonly points: Points;
  readonly values: Float64Array;
  /** The grid that the points lie on, and the index of each among its samples. */
  readonly on: { readonly grid: Grid; readonly indices: Uint32Array };
}

export function rms(values: Float64Array): number {
  return norm(values) / Math.sqrt(values.length);
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  return plus(a, -1, b);
}

export function subset({ bandLimit, points, values, on }: Measurements, rows: Uint32Array): Measurements {
  const pick = (column: Float64Array): Float64Array => Float64Array.from(rows, (row) => column[row]);
  return {
    bandLimit,
    points: { theta: pick(points.theta), phi: pick(points.phi) },
    values: pick(values),
    on: { grid: on.grid, indices: rows.map((row) => on.indices[row]) },
  };
}

export function withNoise(measurements: Measurements, deviation: number, seed: number): Measurements {
  const noise = normalNumbers(measurements.values.length, seed);
  return { ...measurements, values: plus(measurements.values, deviation, noise) };
}
