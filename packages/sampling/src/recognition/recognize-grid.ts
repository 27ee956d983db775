import { checkBandLimit, checkGrid, describeValue } from "../checks.js";
import type { Grid, Points, Ring } from "../grid.js";
import { supportedBandLimit } from "./band-limit.js";
import { type Band, groupByColatitude } from "./bands.js";
import { checkLonePoints, settleBandLimit } from "./completeness.js";
import { GridRecognitionError } from "./error.js";
import { findTemplate } from "./find-template.js";
import { fitLongitudes, nearestSample } from "./longitudes.js";
import { ringFault } from "./ring-fault.js";
import { firstLongitudes } from "./rotations.js";
import type { Slot, Template } from "./template.js";

/** Options of {@link recognizeGrid}. */
export interface RecognizeOptions {
  /** How far each coordinate may be from the grid's, in radians. The default, 1e-5, admits six significant digits. */
  readonly tolerance?: number;
  /** The band limit, if known. The default is a named grid's own, or else the largest that the rings support. */
  readonly bandLimit?: number;
}

/** A grid, and where each of the given rows belongs on it. */
export interface RecognizedGrid {
  readonly grid: Grid;
  /** `sampleIndex[row]` is that row's place among the grid's samples. */
  readonly sampleIndex: Uint32Array;
}

interface FoundRing {
  readonly ring: Ring;
  readonly rows: Uint32Array;
}

const DEFAULT_TOLERANCE = 1e-5;
const MAX_TOLERANCE = 0.1;
/** Beyond this, in radians, a double no longer resolves a longitude well. */
const MAX_LONGITUDE = 1e6;

function checkPoints(points: Points, tolerance: number): void {
  const { theta, phi } = points ?? {};
  if (!theta?.length || theta.length !== phi?.length) {
    throw new RangeError(
      "The points must be { theta, phi }, two arrays of the same length and not empty, " +
        `but got ${theta?.length ?? "no"} colatitudes and ${phi?.length ?? "no"} longitudes.`,
    );
  }
  for (let row = 0; row < theta.length; row++) {
    if (theta[row] >= -tolerance && theta[row] <= Math.PI + tolerance && Math.abs(phi[row]) <= MAX_LONGITUDE) continue;
    const reason =
      `Expected a colatitude from 0 to π and a longitude within ±${MAX_LONGITUDE}, in radians, but got ` +
      `theta = ${theta[row]}, phi = ${phi[row]}. Convert degrees and latitudes first; if it is only rounded, raise the tolerance.`;
    throw new GridRecognitionError("invalid", reason, [row], { theta: theta[row], phi: phi[row] });
  }
}

/** Fits a ring to each band: in the order of the named grid if they are one, else narrowest first. */
function findRings(
  points: Points,
  bands: Band[],
  tolerance: number,
  template?: Template,
  stated?: number,
): FoundRing[] {
  const slots = template?.slots ?? [];
  const slotOf = new Map<Band | undefined, Slot>(slots.map((slot) => [slot.band, slot]));
  const named = bands.every((band) => slotOf.get(band)?.count === band.rows.length);
  const ordered = named
    ? slots.flatMap(({ band }) => band ?? [])
    : [...bands].sort((a, b) => a.rows.length - b.rows.length);
  const supported = supportedBandLimit(bands, template?.antipodal);
  const deficient = supported < (stated ?? template?.bandLimit ?? 0);
  // With rings to spare, a damaged one leaves no deficit to give it away.
  const redundant = stated === undefined && slots.length > (template?.bandLimit ?? 0);

  const fitted = ordered.map((band) => {
    const { rows } = band;
    const { theta, count: expected } = slotOf.get(band) ?? { theta: band.theta, count: undefined };
    const longitudes = new Float64Array(rows).map((row) => points.phi[row]);
    const fit = fitLongitudes(longitudes, tolerance);
    // What is left of a ring can be evenly spaced too, as a single point always is.
    const remnant = (deficient || redundant) && expected !== undefined && rows.length < expected;
    if (!fit || remnant) throw ringFault({ ...band, theta }, longitudes, tolerance, expected);
    return { ...fit, theta, count: rows.length, rows };
  });
  const starts = firstLongitudes(fitted);
  return fitted.map(({ theta, count, rows }, k) => ({ ring: { theta, count, phi0: starts[k] }, rows }));
}

/**
 * Works out which ring grid the points form. Rows may come in any order and longitudes in any range. Coordinates
 * within the tolerance of a named grid (`optimalGrid` with any measure, `antipodalGrid`, `gaussGrid`,
 * `mcEwenWiauxGrid`, `driscollHealyGrid`) give its rings exactly, also if a pole comes once or the rings start at 180°
 * or half a step east. Other grids list their rings from the narrowest to the widest, and from north to south among
 * equals. Rings of 1, 5, 9, … samples are taken for an antipodal grid, wherever they lie.
 *
 * A grid with its own colatitudes that has lost its widest ring is a whole grid for L − 1, so state the band limit
 * if you know it.
 *
 * @throws {@link GridRecognitionError} if a point or a ring is missing, repeated or out of place.
 *
 * @example
 * const { grid, sampleIndex } = recognizeGrid({ theta, phi });
 * const samples = new Float64Array(values.length);
 * for (let row = 0; row < values.length; row++) samples[sampleIndex[row]] = values[row];
 */
export function recognizeGrid(points: Points, options: RecognizeOptions = {}): RecognizedGrid {
  const { tolerance = DEFAULT_TOLERANCE, bandLimit } = options;
  if (typeof tolerance !== "number" || !(tolerance > 0 && tolerance <= MAX_TOLERANCE)) {
    throw new RangeError(
      `The tolerance must be above 0 and at most ${MAX_TOLERANCE} radians, but got ${describeValue(tolerance)}.`,
    );
  }
  if (bandLimit !== undefined) checkBandLimit(bandLimit);
  checkPoints(points, tolerance);

  const bands = groupByColatitude(points, tolerance);
  const template = findTemplate(bands, tolerance);
  checkLonePoints(points, bands, template, bandLimit);
  const found = findRings(points, bands, tolerance, template, bandLimit);
  const grid = {
    bandLimit: settleBandLimit(bands, template, bandLimit),
    rings: found.map(({ ring }) => ring),
    ...(template?.antipodal && { antipodal: true }),
  };
  checkGrid(grid);

  const sampleIndex = new Uint32Array(points.theta.length);
  let start = 0;
  for (const { ring, rows } of found) {
    for (const row of rows) sampleIndex[row] = start + nearestSample(points.phi[row], ring.phi0, ring.count);
    start += ring.count;
  }
  return { grid, sampleIndex };
}
