import type { SamplesDocument } from "@optisphere/formats";
import { type Grid, GridRecognitionError, recognizeGrid } from "@optisphere/sampling";
import { noiseGain } from "@optisphere/sht-core";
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

function findGrid({ points, rounding, metadata, lines }: SamplesDocument, onNote: OnNote): Measurements["on"] {
  try {
    const { grid, sampleIndex, doubt } = recognizeGrid(points, { rounding, bandLimit: metadata.bandLimit });
    if (!isUsable(grid, onNote)) return undefined;
    if (doubt) onNote(doubt);
    return { grid, indices: sampleIndex };
  } catch (error) {
    if (!(error instanceof GridRecognitionError)) throw error;
    if (error.problem === "invalid") throw new Error(error.describe((row) => `line ${lines?.[row]}`));
    onNote("The file's points are not a whole grid, so the band limit is the L chosen above.");
    return undefined;
  }
}

/** A file's samples, without the missing ones. `bandLimit` is for points that form no grid. */
export function fileSamples(table: SamplesDocument, bandLimit: number, onNote: OnNote): Measurements {
  const { points, complex, weights } = table;
  checkSize("The number of samples", points.theta.length, LIMITS.fileSamples);
  const on = findGrid(table, onNote);
  if (complex) onNote("The signal is complex. This is its real part.");
  if (weights) onNote("Samples of weight 0 are left out, and the others count equally.");
  const values = complex ? table.values.filter((_, i) => i % 2 === 0) : table.values;
  const rows = Uint32Array.from(values.keys()).filter((row) => !Number.isNaN(values[row]) && weights?.[row] !== 0);
  if (rows.length === 0) throw new Error("Every value in the file is missing. Expected at least one number.");
  if (rows.length < values.length) onNote(`Rows with no value are left out: ${values.length - rows.length}.`);
  return subset({ bandLimit: on?.grid.bandLimit ?? bandLimit, points, values, on }, rows);
}
