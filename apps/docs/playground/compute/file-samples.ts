import type { SamplesDocument } from "@optisphere/formats";
import { type Grid, gridPoints, gridSamples, type RecognizedGrid } from "@optisphere/sampling";
import { noiseGain } from "@optisphere/sht-core";
import { gridOrFault } from "@optisphere/workflows/engine";
import { formatNumber } from "../format-number.js";
import { LIMITS, REFUSED_GAIN } from "../limits.js";
import { type Measurements, subset } from "./measurements.js";
import { checkSize, type OnNote } from "./read-file.js";

/** Whether to transform on a file's grid. If not, its points are treated as scattered. */
function isUsable(grid: Grid, onNote: OnNote): boolean {
  const found = `The file's points are a grid of band limit ${grid.bandLimit}`;
  const gain = grid.bandLimit > LIMITS.bandLimit ? undefined : noiseGain(grid);
  if (gain === undefined || !(gain <= REFUSED_GAIN)) {
    const fault = gain === undefined ? "large for the playground" : "ill-conditioned to transform";
    onNote(`${found}. It is too ${fault}, so the band limit is the L chosen above.`);
    return false;
  }
  onNote(`${found}, which is used in place of the one above. Its noise gain is ${formatNumber(gain)}.`);
  return true;
}

function findGrid(table: SamplesDocument, onNote: OnNote): RecognizedGrid | undefined {
  const found = gridOrFault(table);
  if (found instanceof Error) {
    if (found.code === "coordinates") throw found;
    onNote("The file's points are not a whole grid, so the band limit is the L chosen above.");
    return undefined;
  }
  if (!isUsable(found.grid, onNote)) return undefined;
  if (found.doubt) onNote(found.doubt);
  return found;
}

/** A value for each point of the grid. Rows at one point, as at 0° and 360°, are averaged if both have a value. */
function onGrid(found: RecognizedGrid, values: Float64Array, onNote: OnNote): Measurements {
  const { grid, sampleIndex } = found;
  const points = gridPoints(grid);
  const known = points.theta.map(() => Number.NaN);
  for (const [row, value] of values.entries()) if (!Number.isNaN(value)) known[sampleIndex[row]] = value;
  const filled = values.map((value, row) => (Number.isNaN(value) ? known[sampleIndex[row]] : value));
  const { samples, disagreement } = gridSamples(found, filled, { real: true });
  if (samples.length < values.length) {
    const differ = disagreement > 0 ? `, which differ by up to ${formatNumber(disagreement)},` : "";
    onNote(`One meridian comes twice, as 0° and 360° do. Its two columns${differ} are averaged.`);
  }
  return {
    bandLimit: grid.bandLimit,
    points,
    values: samples,
    on: { grid, indices: Uint32Array.from(samples.keys()) },
  };
}

/** A file's samples, without the missing ones. `bandLimit` is for points that form no grid. */
export function fileSamples(table: SamplesDocument, bandLimit: number, onNote: OnNote): Measurements {
  const { points, complex, weights } = table;
  checkSize("The number of samples", points.theta.length, LIMITS.fileSamples);
  const found = findGrid(table, onNote);
  if (complex) onNote("The signal is complex. This is its real part.");
  if (weights) onNote("Samples of weight 0 are left out, and the others count equally.");
  const values = points.theta.map((_, row) =>
    weights?.[row] === 0 ? Number.NaN : table.values[complex ? 2 * row : row],
  );
  const missing = values.filter(Number.isNaN).length;
  if (missing === values.length) throw new Error("Every value in the file is missing. Expected at least one number.");
  if (missing > 0) onNote(`Rows with no value are left out: ${missing}.`);
  const all = found ? onGrid(found, values, onNote) : { bandLimit, points, values };
  return subset(
    all,
    Uint32Array.from(all.values.keys()).filter((row) => !Number.isNaN(all.values[row])),
  );
}
