import { MAX_BAND_LIMIT } from "@optisphere/legendre";
import { antipodalGrid } from "../antipodal-grid.js";
import type { Grid, Points } from "../grid.js";
import { gridPoints } from "../points.js";
import { pointsOfVectors, vectorsOfPoints } from "../vectors.js";
import { GridRecognitionError } from "./error.js";
import { nearestSample } from "./longitudes.js";
import { type RecognizedGrid, type RecognizeOptions, recognizeGrid } from "./recognize-grid.js";

/** Components rounded to three decimals move a unit vector by up to √3·5e-4. */
const DEFAULT_TOLERANCE = 1e-3;

/**
 * The antipodal grid that directions form, if they form one. They may come in any order, and each with either sign.
 * The tolerance is 1e-3 radians by default, which admits unit vectors with three decimals. A grid with moved rings,
 * as from refinement, is found too, with the rings that the directions give.
 *
 * @example
 * const found = recognizeDirections(pointsOfVectors(bvecs));
 * if (found) console.log(found.grid.bandLimit, found.sampleIndex);
 */
export function recognizeDirections(
  points: Points,
  { tolerance = DEFAULT_TOLERANCE }: Pick<RecognizeOptions, "tolerance"> = {},
): RecognizedGrid | undefined {
  const bandLimit = (Math.sqrt(8 * points.theta.length + 1) - 1) / 2;
  if (bandLimit % 2 !== 1 || bandLimit > MAX_BAND_LIMIT) return undefined;
  const northern = pointsOfVectors(vectorsOfPoints(points).map((v) => (v[2] < 0 ? v.map((part) => -part) : v)));
  const named = placesOn(antipodalGrid(bandLimit), northern, tolerance);
  if (named) return named;
  try {
    const found = recognizeGrid(northern, { tolerance });
    return found.grid.antipodal && found.grid.bandLimit === bandLimit ? found : undefined;
  } catch (error) {
    if (error instanceof GridRecognitionError) return undefined;
    throw error;
  }
}

/** Pairs points with the named grid's by distance, as rounding moves longitudes near the pole much further. */
function placesOn(grid: Grid, points: Points, tolerance: number): RecognizedGrid | undefined {
  const stepOf = (theta: number): number => Math.round((theta * grid.bandLimit) / Math.PI);
  // Rings 0 to j − 1 hold 1 + 5 + … + (4j − 3) samples.
  const rings = new Map(grid.rings.map((ring, j) => [stepOf(ring.theta), { ...ring, start: j * (2 * j - 1) }]));
  const targets = vectorsOfPoints(gridPoints(grid));
  const sampleIndex = new Uint32Array(targets.length);
  for (const [row, vector] of vectorsOfPoints(points).entries()) {
    const ring = rings.get(stepOf(points.theta[row]));
    if (ring === undefined) return undefined;
    sampleIndex[row] = ring.start + nearestSample(points.phi[row], ring.phi0, ring.count);
    if (!(Math.hypot(...targets[sampleIndex[row]].map((part, k) => part - vector[k])) <= tolerance)) return undefined;
  }
  return new Set(sampleIndex).size === sampleIndex.length ? { grid, sampleIndex, kind: "antipodal" } : undefined;
}
