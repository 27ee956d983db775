import type { Points } from "../grid.js";
import { GridRecognitionError } from "./error.js";
import { isWhole } from "./layouts.js";
import { matchGrid, type RecognizedGrid, type Survey, survey } from "./match-grid.js";
import { largestMove } from "./template.js";
import { DEFAULT_TOLERANCE, type Rounding, roundedTolerances, uniformTolerances } from "./tolerances.js";

/** Named grids of one size differ by a quarter of the ring spacing or more, so an eighth tells them apart. */
const SURE_SHARE = 1 / 8;
/** Beyond a quarter of the spacing, neighbouring rings merge. */
const LARGEST_SHARE = 1 / 4;
/** Coarser than two decimals of a radian. Whole degrees are as likely to be a rig's exact positions as rounded ones. */
const COARSE = 0.0075;
/** Rings that would match part of a named grid by chance less often than this are that grid, damaged. */
const UNLIKELY = 1e-3;

function attempt<Result>(work: () => Result): Result | GridRecognitionError {
  try {
    return work();
  } catch (error) {
    if (error instanceof GridRecognitionError) return error;
    throw error;
  }
}

function isNamed({ template, bands }: Survey): boolean {
  return template !== undefined && !template.moved && isWhole(template, bands);
}

function isPartOfNamed({ template, bands, tolerances }: Survey): boolean {
  if (template === undefined || template.moved) return false;
  const matched = template.slots.filter(({ band }) => band && band.rows.length > 1).length;
  const chanceOfOne = (2 * tolerances.naming * template.slots.length) / Math.PI;
  // About as many named grids were tried as there are rings.
  return bands.length * chanceOfOne ** matched < UNLIKELY;
}

/**
 * Recognises a grid from coordinates with few digits. Numbers that look rounded may be exact, so they are moved to
 * a named grid's colatitudes only if every ring matches it. Otherwise the colatitudes stay as they were typed.
 */
export function snapRounded(points: Points, rounding: Rounding, bandLimit?: number): RecognizedGrid {
  const exact = attempt(() => survey(points, uniformTolerances(DEFAULT_TOLERANCE)));
  const asTyped = exact instanceof Error ? exact : attempt(() => matchGrid(points, exact, bandLimit));
  const isGridAsTyped = !(asTyped instanceof Error);

  // N points lie on at most about √N rings.
  const spacing = Math.PI / Math.sqrt(points.theta.length);
  const error = rounding.theta + (rounding.arc ?? 0);
  const tolerances = isGridAsTyped
    ? roundedTolerances({ ...rounding, phi: rounding.phi <= COARSE ? rounding.phi : 0 }, SURE_SHARE * spacing)
    : roundedTolerances(rounding, LARGEST_SHARE * spacing);
  const within = `within ${error.toPrecision(1)} radians`;

  const snapped = attempt((): RecognizedGrid => {
    const isExact = !(exact instanceof Error) && isNamed(exact);
    // Exact colatitudes keep their bands, but a seam may show only within the rounding of the longitudes.
    const across = isExact ? { theta: DEFAULT_TOLERANCE, naming: DEFAULT_TOLERANCE } : {};
    const loose = isExact && isGridAsTyped ? { ...exact, tolerances } : survey(points, { ...tolerances, ...across });
    if (loose.template && (isNamed(loose) || isPartOfNamed(loose))) {
      const found = matchGrid(points, loose, bandLimit);
      // A column of few distinct numbers can look coarser than it is, so the other column's digits count too.
      const fine = [tolerances.naming, rounding.phi].filter((limit) => limit <= Math.min(COARSE, SURE_SHARE * spacing));
      if (largestMove(loose.template) <= Math.max(DEFAULT_TOLERANCE, ...fine)) return found;
      const doubt =
        `The coordinates have few digits. They lie ${within} of a named grid, and were moved onto it. ` +
        "If they are exact, set a tolerance of 1e-5; if not, more digits would confirm the grid.";
      return { ...found, doubt };
    }
    if (isGridAsTyped) return asTyped;
    const doubt =
      "The coordinates are rounded, and their rings are not a named grid's, so the colatitudes were taken as typed. " +
      `Unless those are exact, they are known only to ${within}, and the result is no better. Save more digits.`;
    const own = survey(points, { ...tolerances, naming: DEFAULT_TOLERANCE });
    return { ...matchGrid(points, own, bandLimit), ...(error > DEFAULT_TOLERANCE && { doubt }) };
  });
  if (!(snapped instanceof Error)) return snapped;
  if (error <= LARGEST_SHARE * spacing || isGridAsTyped) throw snapped;
  const reason =
    `${snapped.reason} If the coordinates are rounded, they are known only to ${within}, ` +
    `which is too coarse for ${points.theta.length} points: save more digits.`;
  throw new GridRecognitionError(snapped.problem, reason, snapped.rows, snapped.point);
}
