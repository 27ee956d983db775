import { checkGrid } from "../checks.js";
import type { Grid, Points, Ring } from "../grid.js";
import { supportedBandLimit } from "./band-limit.js";
import { type Band, groupByColatitude } from "./bands.js";
import { checkLonePoints, settleBandLimit } from "./completeness.js";
import { GridRecognitionError } from "./error.js";
import { findTemplate } from "./find-template.js";
import { isWhole } from "./layouts.js";
import { fitLongitudes, type LongitudeFit, nearestSample } from "./longitudes.js";
import { ringFault } from "./ring-fault.js";
import { firstLongitudes } from "./rotations.js";
import { withoutSeam } from "./seam.js";
import type { GridKind, Slot, Template } from "./template.js";
import type { Tolerances } from "./tolerances.js";

/** A grid, and where each of the given rows belongs on it. */
export interface RecognizedGrid {
  readonly grid: Grid;
  /** The family whose colatitudes and ring sizes the grid has, if any. Its rings may start at other longitudes. */
  readonly kind?: GridKind;
  /** `sampleIndex[row]` is that row's place among the grid's samples. Rows at 0° and 360° share one. */
  readonly sampleIndex: Uint32Array;
  /** What the user should be told, if the coordinates are rounded too coarsely to be sure of the rings. */
  readonly doubt?: string;
}

/** The rows grouped into rings, and the known grid that those appear to come from. */
export interface Survey {
  readonly bands: Band[];
  readonly template?: Template;
  readonly tolerances: Tolerances;
}

interface FoundRing {
  readonly ring: Ring;
  readonly band: Band;
  /** Those of its rows. Rings in a run with the same ones, as on a map, share the array and the work on it. */
  readonly longitudes: Float64Array;
}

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

/** The longitudes of some rows: `known` itself if they are the same. */
function longitudesOf({ phi }: Points, rows: Uint32Array, known?: Float64Array): Float64Array {
  let same = 0;
  while (known?.length === rows.length && same < rows.length && known[same] === phi[rows[same]]) same++;
  if (known && same === rows.length) return known;
  const longitudes = new Float64Array(rows.length);
  for (let j = 0; j < rows.length; j++) longitudes[j] = phi[rows[j]];
  return longitudes;
}

/** Fits a ring to each band: in the order of the named grid if they are one, else narrowest first. */
function findRings(
  points: Points,
  bands: Band[],
  tolerances: Tolerances,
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

  let last: { longitudes: Float64Array; tolerance: number; fit?: LongitudeFit } | undefined;
  const fitted = ordered.map((band) => {
    const { rows } = band;
    const { theta, count: expected } = slotOf.get(band) ?? { theta: band.theta, count: undefined };
    const longitudes = longitudesOf(points, rows, last?.longitudes);
    const tolerance = tolerances.phi(theta, rows.length);
    if (last?.longitudes !== longitudes || last.tolerance !== tolerance) {
      last = { longitudes, tolerance, fit: fitLongitudes(longitudes, tolerance) };
    }
    const { fit } = last;
    // What is left of a ring can be evenly spaced too, as a single point always is.
    const remnant = (deficient || redundant) && expected !== undefined && rows.length < expected;
    if (!fit || remnant) throw ringFault({ ...band, theta }, longitudes, tolerance, expected);
    return { ...fit, theta, count: rows.length, band, longitudes };
  });
  const starts = firstLongitudes(fitted);
  return fitted.map(({ theta, count, band, longitudes }, k) => ({
    ring: { theta, count, phi0: starts[k] },
    band,
    longitudes,
  }));
}

export function survey(points: Points, tolerances: Tolerances): Survey {
  checkPoints(points, tolerances.theta);
  const bands = withoutSeam(points, groupByColatitude(points, tolerances.theta), tolerances);
  return { bands, template: findTemplate(bands, tolerances.naming), tolerances };
}

/** The grid that the surveyed points form. It throws if they form none. */
export function matchGrid(points: Points, { bands, template, tolerances }: Survey, bandLimit?: number): RecognizedGrid {
  checkLonePoints(points, bands, template, bandLimit);
  const found = findRings(points, bands, tolerances, template, bandLimit);
  const grid = {
    bandLimit: settleBandLimit(bands, template, bandLimit),
    rings: found.map(({ ring }) => ring),
    ...(template?.antipodal && { antipodal: true }),
  };
  checkGrid(grid);

  const sampleIndex = new Uint32Array(points.theta.length);
  let start = 0;
  let places: Float64Array = new Float64Array(0);
  for (const [k, { ring, band, longitudes }] of found.entries()) {
    const placeOf = (phi: number): number => nearestSample(phi, ring.phi0, ring.count);
    if (longitudes !== found[k - 1]?.longitudes || ring.phi0 !== found[k - 1].ring.phi0)
      places = longitudes.map(placeOf);
    for (let j = 0; j < places.length; j++) sampleIndex[band.rows[j]] = start + places[j];
    if (band.seam !== undefined) sampleIndex[band.seam] = start + placeOf(points.phi[band.seam]);
    start += ring.count;
  }
  return { grid, sampleIndex, ...(template?.kind && isWhole(template, bands) && { kind: template.kind }) };
}
