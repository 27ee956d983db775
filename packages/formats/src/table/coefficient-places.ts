import { checkBandLimit } from "@optisphere/sampling";
import { CONVENTIONS, storesCoefficient } from "@optisphere/spectral";
import type { Metadata } from "../document.js";
import { asFormatError, FormatError } from "../format-error.js";

/** The degree and order of each row of a coefficient table, and the line it is on. */
export interface CoefficientRows {
  readonly degrees: Float64Array;
  readonly orders: Float64Array;
  readonly lines: Uint32Array;
}

/** Where the rows of a table belong in a full set of coefficients. */
export interface CoefficientPlaces {
  readonly bandLimit: number;
  /** l² + l + m for each row. */
  readonly places: Uint32Array;
  /** The line of each coefficient, in the order of the set. */
  readonly lines: Uint32Array;
}

/** Places rows given in any order, and refuses them unless each stored (l, m) below the band limit comes once. */
export function coefficientPlaces(rows: CoefficientRows, stored: StoredRows, metadata: Metadata): CoefficientPlaces {
  const bandLimit = checkedBandLimit(rows, metadata.bandLimit);
  const places = new Uint32Array(rows.lines.length);
  // A convention stores a quarter of a set or more. So a table too short for its band limit has a gap within this
  // length, and its later rows need no room.
  const lines = new Uint32Array(Math.min(bandLimit * bandLimit, 8 * places.length + 64));
  for (let row = 0; row < places.length; row++) {
    const [l, m, line] = [rows.degrees[row], rows.orders[row], rows.lines[row]];
    const place = l * l + l + m;
    if (place >= lines.length) continue;
    if (lines[place] !== 0) {
      throw new FormatError(`l = ${l}, m = ${m} repeats line ${lines[place]}. Remove one of the two.`, { line });
    }
    lines[place] = line;
    places[row] = place;
  }

  let expected = 0;
  let gap: string | undefined;
  for (let l = 0; l < bandLimit; l++) {
    if (!stored(l, 0)) continue;
    const first = stored(l, -l) ? -l : 0;
    expected += l - first + 1;
    for (let m = first; m <= l && gap === undefined; m++) {
      if (lines[l * l + l + m] === 0) gap = `l = ${l}, m = ${m}`;
    }
  }
  if (gap === undefined) return { bandLimit, places, lines };
  const { advice, setting } = remedy(rows, stored, metadata);
  throw new FormatError(
    `The table has ${places.length} coefficients, but a full set to degree ${bandLimit - 1} (L = ${bandLimit}) ` +
      `has ${expected}. The first one missing is ${gap}. ${advice}`,
    { setting },
  );
}

function checkedBandLimit({ degrees, orders, lines }: CoefficientRows, stated: number | undefined): number {
  let highest = 0;
  lines.forEach((line, row) => {
    const l = degrees[row];
    const m = orders[row];
    if (!Number.isInteger(l) || !Number.isInteger(m) || Math.abs(m) > l) {
      throw new FormatError(`l and m must be whole numbers with −l ≤ m ≤ l, but are ${l} and ${m}.`, { line });
    }
    if (stated !== undefined && l >= stated) {
      throw new FormatError(
        `Degree ${l} is not below the file's band limit, ${stated}. Remove the row or correct "# bandLimit".`,
        { line },
      );
    }
    if (l > degrees[highest]) highest = row;
  });
  const bandLimit = stated ?? degrees[highest] + 1;
  asFormatError(() => checkBandLimit(bandLimit), lines[highest]);
  return bandLimit;
}

function remedy(
  { degrees, orders }: CoefficientRows,
  stored: StoredRows,
  { convention }: Metadata,
): { advice: string; setting?: FormatError["setting"] } {
  const orElse = (advice: string, question: string, values: string): ReturnType<typeof remedy> =>
    convention === undefined ? { advice: `${advice} ${question}`, setting: ["convention", values] } : { advice };
  if (orders.length > 1 && stored(2, -1) && orders.every((m) => m >= 0)) {
    return orElse("Add the rows for negative m.", "Or is it healpy's half of a real signal's set?", "healpy");
  }
  if (degrees.length > 1 && stored(1, 0) && degrees.every((l) => l % 2 === 0)) {
    const bases = "mrtrix, mrtrix-legacy, descoteaux or descoteaux-legacy";
    return orElse("Add the rows for odd degrees.", "Or is it in a basis of diffusion MRI?", bases);
  }
  return { advice: "Give every row, with zeros where there is no signal." };
}

/** Whether a table has a row for (l, m). */
export type StoredRows = (l: number, m: number) => boolean;

/** The rows of a convention's table: all of them, if it is not stated or is a plug-in's own. */
export function storedRows(convention: string | undefined): StoredRows {
  const known = CONVENTIONS.find((name) => name === convention);
  // Asked once, as a table has millions of rows.
  const negativeOrders = known === undefined || storesCoefficient(known, 2, -1);
  const oddDegrees = known === undefined || storesCoefficient(known, 1, 0);
  return (l: number, m: number): boolean => (negativeOrders || m >= 0) && (oddDegrees || l % 2 === 0);
}
