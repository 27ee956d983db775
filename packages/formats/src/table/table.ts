import type { Metadata } from "../document.js";
import { excerpt, FormatError } from "../format-error.js";
import { isMissing } from "../signals.js";

/** The numbers of a text table, before they are given a meaning. An empty cell is NaN. */
export interface Table {
  readonly header: readonly string[];
  /** The names before any column was left out. */
  readonly typedHeader?: readonly string[];
  /** The columns of minutes, seconds or hemispheres, which went into an angle. */
  readonly angleParts?: readonly number[];
  /** One array for each name in `header`, as long as `lines`, or empty if the column is not read. */
  readonly columns: readonly Float64Array[];
  /** The line that each row came from. */
  readonly lines: Uint32Array;
  readonly metadata: Metadata;
  /** Whether a cell has a degree sign or a hemisphere's letter. */
  readonly hasDegreeSigns?: boolean;
  /** Whether a comment says that latitudes and longitudes are in degrees. */
  readonly saysDegrees?: boolean;
}

/** A column's numbers. It is refused if one is missing. */
export function fullColumn({ header, columns, lines }: Table, column: number): Float64Array {
  const values = columns[column];
  for (let row = 0; row < values.length; row++) {
    if (!isMissing(values[row])) continue;
    throw new FormatError(
      `Column ${excerpt(header[column])} needs a number, but is empty, NaN or the marker -1.6375e30.`,
      { line: lines[row] },
    );
  }
  return values;
}
