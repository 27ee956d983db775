import type { Signals } from "@optisphere/formats";
import { gridSamples, type RecognizedGrid } from "@optisphere/sampling";
import type { Context } from "../context.js";
import { type Input, nameOfRow } from "../io/input.js";
import { joinSignals, splitSignals } from "./batches.js";

/** Values that differ by less than this share of a signal's range are the same, in single precision. */
const ROUNDING = 1e-6;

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

/** A table's samples in the order of its grid. It warns if rows at one point, as at 0° and 360°, disagree. */
export function samplesOnGrid(context: Context, input: Input<"samples">, recognized: RecognizedGrid): Signals {
  const { complex, signals, names } = input;
  const parts = splitSignals(input);
  const ordered = parts.map((part) => gridSamples(recognized, part, { real: !complex }));
  const torn = ordered.find(
    ({ disagreement, rows }, signal) => rows && disagreement > ROUNDING * rangeOf(parts[signal]),
  );
  if (torn?.rows) {
    context.warn(
      `${input.source}: ${torn.rows.map((row) => nameOfRow(input, row)).join(", ")}: One meridian comes twice, as 0° ` +
        `and 360° do, and its two columns differ by up to ${Number(torn.disagreement.toPrecision(3))}. They are averaged.`,
    );
  }
  return { values: joinSignals(ordered.map(({ samples }) => samples)), complex, signals, names };
}

function rangeOf(values: Float64Array): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}
