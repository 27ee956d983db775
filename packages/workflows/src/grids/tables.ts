import type { Signals } from "@optisphere/formats";
import {
  GridRecognitionError,
  gridSamples,
  type Points,
  type RecognizedGrid,
  type RecognizeOptions,
  recognizeGrid,
  recognizeHealpix,
} from "@optisphere/sampling";
import { joinSignals, splitSignals } from "../documents/batches.js";
import { type Input, nameOfRow } from "../documents/input.js";
import { errorAt, located, notice, WorkflowError } from "../messages/notice.js";
import type { Voice } from "../messages/wording.js";

/** Values that differ by less than this share of a signal's range are the same, in single precision. */
const ROUNDING = 1e-6;
/** The coarsest HEALPix map. A point or two of any grid may be pixel centres by chance. */
export const FEWEST_PIXELS = 12;

/** The grid that a table's points lie on. A band limit in `options` overrides the one that the file states. */
export function gridOfTable(input: Input<"points" | "samples">, options: RecognizeOptions = {}): RecognizedGrid {
  try {
    const { bandLimit, antipodal } = input.metadata;
    const found = recognizeGrid(input.points, {
      rounding: input.rounding,
      ...options,
      bandLimit: options.bandLimit ?? bandLimit,
    });
    if (antipodal === false && found.grid.antipodal) {
      throw new WorkflowError(
        "grid",
        'The points form an antipodal grid, which fixes even degrees only, but the file says "antipodal: false".',
        "Remove that line if the signal is the same at opposite points.",
      );
    }
    return antipodal ? { ...found, grid: { ...found.grid, antipodal } } : found;
  } catch (error) {
    if (!(error instanceof GridRecognitionError)) throw errorAt(input, error);
    const finding = inOwnAngles(
      input,
      error.describe((row) => nameOfRow(input, row)),
    );
    throw new WorkflowError(error.problem === "invalid" ? "coordinates" : "grid", located(input, finding), undefined, {
      cause: error,
    });
  }
}

/** A message of the recogniser, which speaks of theta and phi in radians, in the names and units of the table. */
function inOwnAngles({ angles, points }: Input<"points" | "samples">, message: string): string {
  if (angles === undefined) return message;
  const hasNegatives = points.phi.some((phi) => phi < 0);
  return message
    .replace(/\b(theta|phi) = (-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/g, (_, which: string, digits: string) => {
      const { name, origin, scale } = angles[which === "theta" ? 0 : 1];
      const wraps = which === "phi" && hasNegatives && Number(digits) > Math.PI + 1e-6;
      return `${name} = ${Number((origin + scale * (Number(digits) - (wraps ? 2 * Math.PI : 0))).toFixed(6))}`;
    })
    .replace(/within (\S+) radians/g, (whole, digits: string) =>
      Math.abs(angles[0].scale) === 1 ? whole : `within ${Number(((Number(digits) * 180) / Math.PI).toPrecision(1))}°`,
    );
}

/** As {@link gridOfTable}, for work that can do without a grid: points that form none give the reason. */
export function gridOrFault(
  input: Input<"points" | "samples">,
  options?: RecognizeOptions,
): RecognizedGrid | WorkflowError {
  try {
    return gridOfTable(input, options);
  } catch (error) {
    if (error instanceof WorkflowError && error.cause instanceof GridRecognitionError) return error;
    throw error;
  }
}

/** Whether most points are alone at their colatitude, to a rounding of 1e-5, and so lie on no rings. */
export function areFree({ theta }: Points): boolean {
  const colatitudes = new Set(theta.map((angle) => Math.round(1e5 * angle)));
  return theta.length > 2 && colatitudes.size > (2 / 3) * theta.length;
}

/** Warns if a table's coordinates are too coarse to be sure of its grid. */
export function warnOfDoubt(input: Input<"points" | "samples">, { doubt }: RecognizedGrid, { onWarning }: Voice): void {
  if (doubt) onWarning?.(notice("coordinates", located(input, inOwnAngles(input, doubt))));
}

/** The nside of the HEALPix map whose pixels the points are, if any. */
export function nsideOf(points: Points): number | undefined {
  return points.theta.length >= FEWEST_PIXELS ? recognizeHealpix(points)?.nside : undefined;
}

/** A table's samples in the order of its grid. It warns if rows at one point, as at 0° and 360°, disagree. */
export function samplesOnGrid(input: Input<"samples">, recognized: RecognizedGrid, { onWarning }: Voice): Signals {
  const { complex, signals, names } = input;
  const parts = splitSignals(input);
  const ordered = parts.map((part) => gridSamples(recognized, part, { real: !complex }));
  const torn = ordered.find(
    ({ disagreement, rows }, signal) => rows && disagreement > ROUNDING * rangeOf(parts[signal]),
  );
  if (torn?.rows) {
    const finding =
      `${torn.rows.map((row) => nameOfRow(input, row)).join(", ")}: One meridian comes twice, as 0° ` +
      `and 360° do, and its two columns differ by up to ${Number(torn.disagreement.toPrecision(3))}. They are averaged.`;
    onWarning?.(notice("coordinates", located(input, finding)));
  }
  return { values: joinSignals(ordered.map(({ samples }) => samples)), complex, signals, names };
}

function rangeOf(values: Float64Array): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}
