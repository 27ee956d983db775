import type { Signals } from "@optisphere/formats";
import type { Points, RecognizedGrid } from "@optisphere/sampling";
import { realToComplex } from "@optisphere/spectral";
import { namedSignals, splitSignals } from "../documents/batches.js";
import type { Field } from "../documents/field.js";
import { joinStokes, splitModes } from "../documents/polarization.js";

/** Signals at any points, whatever kind of file they came from. A missing value is NaN. */
export interface Measurements extends Signals {
  readonly points: Points;
  readonly weights?: Float64Array;
  /** The grid that the points lie on, where that is known, and each one's place among its samples. */
  readonly on?: Pick<RecognizedGrid, "grid" | "sampleIndex">;
}

/** Finds the coefficients of signals that share a spin: real ones for real signals. */
export type Solver = (measurements: Measurements, spin: number) => Promise<Signals>;

/** The coefficients of a field, by `solve`. Polarisation comes out as T (if it went in), E and B. */
export async function solveField(
  measurements: Measurements,
  { spin, polarization }: Field,
  solve: Solver,
): Promise<Signals> {
  if (!polarization) return solve(measurements, spin);
  const { pair, temperature } = polarization;
  const parts = splitSignals(measurements);
  const stokes = await solve({ ...measurements, ...joinStokes(parts[pair[0]], parts[pair[1]]) }, spin);
  const modes = splitModes(stokes.values);
  if (temperature === undefined) return namedSignals(modes, true);
  const scalar = await solve({ ...measurements, ...namedSignals({ T: parts[temperature] }, false) }, 0);
  return namedSignals({ T: realToComplex(scalar.values), ...modes }, true);
}

/** One signal, at the points where it has a value that counts: one that is not missing and has some weight. */
export function usablePart(measurements: Measurements, signal: number): Measurements {
  const { points, weights, complex, names, on } = measurements;
  const values = splitSignals(measurements)[signal];
  const width = complex ? 2 : 1;
  const isUsable = points.theta.map((_, row) =>
    Number(!values.subarray(width * row, width * (row + 1)).some(Number.isNaN) && weights?.[row] !== 0),
  );
  const usable = (column: Float64Array): Float64Array => column.filter((_, row) => isUsable[row]);
  return {
    points: { theta: usable(points.theta), phi: usable(points.phi) },
    on: on && { grid: on.grid, sampleIndex: on.sampleIndex.filter((_, row) => isUsable[row]) },
    weights: weights && usable(weights),
    values: values.filter((_, i) => isUsable[Math.floor(i / width)]),
    complex,
    signals: 1,
    names: names?.slice(signal, signal + 1),
  };
}

/** What to put before a message about some of the signals: their names, if they have any. */
export function labelOf({ names }: Signals): string {
  if (names === undefined) return "";
  return `${names.length > 3 ? `${names[0]} and ${names.length - 1} more` : names.join(", ")}: `;
}
