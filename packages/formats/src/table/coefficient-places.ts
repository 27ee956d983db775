import { checkBandLimit } from "@optisphere/sampling";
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

/** Places rows given in any order, and refuses them unless each (l, m) below the band limit comes exactly once. */
export function coefficientPlaces(rows: CoefficientRows, statedBandLimit?: number): CoefficientPlaces {
  const bandLimit = checkedBandLimit(rows, statedBandLimit);
  const places = new Uint32Array(rows.lines.length);
  const lines = new Uint32Array(bandLimit * bandLimit);
  rows.lines.forEach((line, row) => {
    const l = rows.degrees[row];
    const m = rows.orders[row];
    const place = l * l + l + m;
    if (lines[place] !== 0) {
      throw new FormatError(`l = ${l}, m = ${m} repeats line ${lines[place]}. Remove one of the two.`, { line });
    }
    lines[place] = line;
    places[row] = place;
  });
  if (places.length < lines.length) throw incompleteSet(rows, bandLimit, lines.indexOf(0));
  return { bandLimit, places, lines };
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

function incompleteSet({ orders }: CoefficientRows, bandLimit: number, firstGap: number): FormatError {
  const l = Math.floor(Math.sqrt(firstGap));
  const halfSet = orders.length > 1 && orders.every((m) => m >= 0);
  return new FormatError(
    `The table has ${orders.length} coefficients, but a full set to degree ${bandLimit - 1} (L = ${bandLimit}) ` +
      `has ${bandLimit * bandLimit}. The first one missing is l = ${l}, m = ${firstGap - l * l - l}. ` +
      (halfSet ? "Add the rows for negative m." : "Give every row, with zeros where there is no signal."),
  );
}
