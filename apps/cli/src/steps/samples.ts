import type { Signals } from "@optisphere/formats";
import type { RecognizedGrid } from "@optisphere/sampling";
import type { Context } from "../context.js";
import { type Input, nameOfRow } from "../io/input.js";

/** Refuses samples with a missing value, naming the first. */
export function requireEverySample(input: Input<"samples">): void {
  const rows = input.points.theta.length;
  const width = input.complex ? 2 : 1;
  const missing = new Set<number>();
  let first = rows;
  for (let i = 0; i < input.values.length; i++) {
    if (!Number.isNaN(input.values[i])) continue;
    const row = Math.floor(i / width) % rows;
    missing.add(row);
    first = Math.min(first, row);
  }
  if (missing.size === 0) return;
  throw new Error(
    `${input.source}: ${nameOfRow(input, first)}: The sample is missing (an empty cell, NaN or the marker -1.6375e30); ` +
      `${missing.size} of ${rows} ${missing.size === 1 ? "is" : "are"}. ` +
      'The transform needs every sample: fill the gaps, or use "optisphere fit" with a lower band limit ' +
      'or "optisphere recover".',
  );
}

/** The samples in the grid's order, given the place on the grid of each row. */
export function inGridOrder(
  { values, complex }: Pick<Signals, "values" | "complex">,
  sampleIndex: ArrayLike<number>,
): Float64Array {
  const width = complex ? 2 : 1;
  const ordered = new Float64Array(values.length);
  for (let start = 0; start < values.length; start += width * sampleIndex.length) {
    for (let row = 0; row < sampleIndex.length; row++) {
      for (let part = 0; part < width; part++) {
        ordered[start + width * sampleIndex[row] + part] = values[start + width * row + part];
      }
    }
  }
  return ordered;
}

/** Refuses a theta that cannot be a colatitude in radians, by its line. */
export function requireColatitudes(input: Input<"points" | "samples">): void {
  const { theta } = input.points;
  const row = theta.findIndex((value) => value < 0 || value > Math.PI);
  if (row < 0) return;
  throw new Error(
    `${input.source}: ${nameOfRow(input, row)}: theta is ${theta[row]}. Expected a colatitude in radians, ` +
      `from 0 at the north pole to ${Math.PI}: convert degrees and latitudes first.`,
  );
}

/** A table's samples in the order of its grid. */
export function samplesOnGrid(_context: Context, input: Input<"samples">, recognized: RecognizedGrid): Signals {
  return { ...input, values: inGridOrder(input, recognized.sampleIndex) };
}
