import { isPole } from "../colatitudes.js";
import type { Points } from "../grid.js";
import { intendedBandLimit, supportedBandLimit } from "./band-limit.js";
import type { Band } from "./bands.js";
import { formatPosition, GridRecognitionError, strayError } from "./error.js";
import type { Template } from "./template.js";

/** The bands of one point that the rest of the grid has no place for. */
function loneStrays(bands: readonly Band[], template: Template | undefined, bandLimitGiven: boolean): Band[] {
  const lone = bands.filter(({ rows }) => rows.length === 1);
  if (template) {
    // A rig that cannot reach the pole may have moved that one sample, which a stated band limit confirms.
    // The other pole needs no confirming.
    const moved = lone.length === 1 && bands.length === template.bandLimit && !template.antipodal;
    if (moved && (bandLimitGiven || isPole(lone[0].theta))) return [];
    const placed = new Set(template.slots.map(({ band }) => band));
    return lone.filter((band) => !placed.has(band));
  }
  // A tapered grid has use for one lone point. A grid with enough rings of one width has none.
  const widths = Int32Array.from(bands, ({ rows }) => rows.length).sort();
  const usual = widths[widths.length >> 1];
  const unusual = widths.filter((width) => width > 1 && width !== usual).length;
  const wide = bands.length - lone.length;
  const spare = lone.length > 1 || (wide > 2 && unusual <= 1 && 2 * wide >= usual);
  return spare ? lone.filter(({ theta }) => !isPole(theta)) : [];
}

/** Throws if a row is alone at its colatitude and is not one of the grid's rings. */
export function checkLonePoints(points: Points, bands: readonly Band[], template?: Template, bandLimit?: number): void {
  const rows = loneStrays(bands, template, bandLimit !== undefined).map((band) => band.rows[0]);
  if (rows.length === 0) return;
  throw strayError(
    rows,
    { theta: points.theta[rows[0]], phi: points.phi[rows[0]] },
    "lies on none of the grid's rings",
  );
}

/**
 * The band limit of whole rings: the stated one, a known grid's, or else the largest that they support. Throws if they fall short of
 * the stated one, or of the one that they were evidently laid out for.
 */
export function settleBandLimit(bands: readonly Band[], template?: Template, stated?: number): number {
  const supported = supportedBandLimit(bands, template?.antipodal);
  const wanted = stated ?? template?.bandLimit ?? intendedBandLimit(bands);
  const empty = template?.bandLimit === wanted ? template.slots.filter(({ band }) => !band) : [];
  // A Driscoll-Healy grid has rings to spare, but one that is absent is a sign of a damaged file.
  const size = template?.slots.length ?? wanted;
  const lacksSpareRing = stated === undefined && size > wanted && empty.length > 0;
  if (supported >= wanted && !lacksSpareRing) return stated ?? template?.bandLimit ?? supported;

  const rings = template?.antipodal
    ? `${Math.ceil(wanted / 2)} antipodal rings of at least 1, 5`
    : `${wanted} rings of at least 1, 3`;

  const remedy = `Add what is missing, use fit, or state a band limit of ${Math.min(supported, wanted)} or less to use these rings as they are.`;
  if (empty.length === 0) {
    const reason =
      `A ring is missing or too narrow: band limit ${wanted} needs ${rings}, …, ` +
      `${2 * wanted - 1} samples, and these ${bands.length} rings support only ${supported}. ${remedy}`;
    throw new GridRecognitionError("missing", reason);
  }
  const point = { theta: empty[0].theta, phi: 0 };
  const reason =
    `The whole ring through ${formatPosition(point)} is missing: the points lie on ${size - empty.length} ` +
    `of the ${size} rings for band limit ${wanted}. ${remedy}`;
  throw new GridRecognitionError("missing", reason, [], point);
}
