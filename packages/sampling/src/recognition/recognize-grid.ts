import { checkBandLimit } from "../checks.js";
import type { Points } from "../grid.js";
import { matchGrid, type RecognizedGrid, survey } from "./match-grid.js";
import { snapRounded } from "./snap-rounded.js";
import { checkRounding, DEFAULT_TOLERANCE, type Rounding, uniformTolerances } from "./tolerances.js";

export type { RecognizedGrid };

/** Options of {@link recognizeGrid}. */
export interface RecognizeOptions {
  /** How far each coordinate may be from the grid's, in radians. The default, 1e-5, admits six significant digits. */
  readonly tolerance?: number;
  /**
   * How coarsely the coordinates were rounded, as a table's reader reports it. They are then snapped to a named grid
   * that they match to that rounding. It is ignored if `tolerance` is given.
   */
  readonly rounding?: Rounding;
  /**
   * The band limit, if known. A lower one keeps every ring. The default is the largest that the rings support, but
   * half the number of rings for a Driscoll-Healy grid.
   */
  readonly bandLimit?: number;
}

/**
 * Works out which ring grid the points form. Rows may come in any order and longitudes in any range. Coordinates
 * within the tolerance of a named grid (`optimalGrid` with any measure, `compactGrid`, `antipodalGrid`, `gaussGrid`,
 * `mcEwenWiauxGrid`, `driscollHealyGrid`, `latLonGrid`) give its rings exactly, also if a pole comes once or the rings
 * start at 180° or half a step east. A regular grid may have different steps in latitude and longitude, and its rings
 * may hold both 0° and 360°. Other grids, and regular ones with a pole once, list their rings from the narrowest to
 * the widest, and from north to south among equals. Rings of 1, 5, 9, … samples are taken for an antipodal grid,
 * wherever they lie.
 *
 * A grid with its own colatitudes that has lost its widest ring is a whole grid for L − 1, so state the band limit
 * if you know it.
 *
 * @throws {@link GridRecognitionError} if a point or a ring is missing, repeated or out of place.
 *
 * @example
 * const found = recognizeGrid({ theta, phi });
 * const { samples } = gridSamples(found, values, { real: true });
 */
export function recognizeGrid(points: Points, options: RecognizeOptions = {}): RecognizedGrid {
  const { tolerance, rounding, bandLimit } = options;
  const tolerances = uniformTolerances(tolerance === undefined ? DEFAULT_TOLERANCE : tolerance);
  if (bandLimit !== undefined) checkBandLimit(bandLimit);
  if (tolerance === undefined && rounding !== undefined) {
    checkRounding(rounding);
    if (rounding.arc || Math.max(rounding.theta, rounding.phi) > DEFAULT_TOLERANCE)
      return snapRounded(points, rounding, bandLimit);
  }
  return matchGrid(points, survey(points, tolerances), bandLimit);
}
