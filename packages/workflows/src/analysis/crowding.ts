import { areaWeights, type Points } from "@optisphere/sampling";
import { notice, WorkflowError } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import type { Measurements } from "./measurements.js";

/** The sphere is counted in patches of equal area: bands of z, cut into sectors. */
const [BANDS, SECTORS] = [8, 4];
/** The squared coefficient of variation above which points crowd. A latitude-longitude grid has 0.23. */
const UNEVEN = 0.1;
/** Below this share of the values' spread, a residual is too small for weights to change the fit. */
const EXACT = 0.01;

function meanOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The samples with their weights times their areas, scaled to a mean of 1 so that a penalty keeps its strength. */
export function weighted<Samples extends Measurements>(
  samples: Samples,
  weights: "area" | undefined,
  voice: Voice,
): Samples {
  if (weights === undefined) return samples;
  if (weights !== "area") {
    const finding = `${wordsOf(voice).option("weights")} must be "area", but is ${String(weights).slice(0, 40)}.`;
    throw new WorkflowError("weights", finding, "Weights of your own go with the samples.");
  }
  const areas = areaWeights(samples.points);
  const mean = meanOf(areas);
  return { ...samples, weights: areas.map((area, row) => (area / mean) * (samples.weights?.[row] ?? 1)) };
}

function squaredVariation(values: Float64Array): number {
  return meanOf(values.map((value) => value ** 2)) / meanOf(values) ** 2 - 1;
}

/** Whether the patches that have points differ by more than chance, which costs far less to tell than the areas. */
function seemUneven({ theta, phi }: Points): boolean {
  const counts = new Float64Array(BANDS * SECTORS);
  for (let row = 0; row < theta.length; row++) {
    const band = Math.min(BANDS - 1, Math.floor((BANDS * (1 - Math.cos(theta[row]))) / 2));
    const turns = phi[row] / (2 * Math.PI);
    counts[band * SECTORS + Math.min(SECTORS - 1, Math.floor(SECTORS * (turns - Math.floor(turns))))]++;
  }
  const filled = counts.filter((count) => count > 0);
  return squaredVariation(filled) > UNEVEN + 2 / meanOf(filled);
}

/** Warns if a fit with no weights leans towards where the points crowd. */
export function warnOfCrowding({ points, values, weights }: Measurements, residual: number, voice: Voice): void {
  if (weights !== undefined || voice.onWarning === undefined || !seemUneven(points)) return;
  const known = values.filter((value) => !Number.isNaN(value));
  const mean = meanOf(known);
  const spread = Math.sqrt(meanOf(known.map((value) => (value - mean) ** 2)));
  if (residual <= EXACT * spread || residual <= 1e-12 * Math.abs(mean)) return;
  const areas = areaWeights(points).sort();
  if (squaredVariation(areas) <= UNEVEN) return;
  const share = (50 * meanOf(areas.subarray(0, areas.length >> 1))) / meanOf(areas);
  const finding =
    `The points crowd: half of them stand for ${Math.round(share)}% of the area. ` +
    "Each counts the same, so the fit leans towards those.";
  const advice = `To count each by its area, add ${wordsOf(voice).option("weights", "area")}.`;
  voice.onWarning(notice("weights", finding, advice));
}
