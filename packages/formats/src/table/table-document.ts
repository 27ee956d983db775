import type { DataDocument } from "../document.js";
import { FormatError } from "../format-error.js";
import { isMissing } from "../signals.js";
import { coefficientTable } from "./coefficient-table.js";
import type { Layout } from "./layout.js";
import type { TableReadOptions } from "./options.js";
import { tablePositions } from "./positions.js";
import { gatherSignals } from "./signal-columns.js";
import { warnOfSuspicions } from "./suspicions.js";
import { fullColumn, type Table } from "./table.js";

/** Gives a table's numbers their meaning. Only a sample's value may be missing; it becomes NaN. */
export function tableDocument(table: Table, layout: Layout, options: TableReadOptions): DataDocument<ArrayBuffer> {
  const { columns, lines, metadata } = table;
  const { kind, signals, weight } = layout;
  if (lines.length === 0) throw new FormatError("The table has a header but no rows.");
  if (kind === "samples") for (const column of signals.columns.flat()) markMissing(columns[column], options);
  warnOfSuspicions(table, layout, options);
  if (kind === "coefficients") return coefficientTable(table, layout, options);

  const positions = tablePositions(table, layout, options);
  if (kind === "points") return { kind, ...positions, metadata, lines };
  const samples = gatherSignals(columns, signals);
  const weights = weight === undefined ? {} : { weights: weightsIn(table, weight) };
  return { kind, ...positions, ...samples, ...weights, metadata, lines };
}

/** netCDF's default fill value, which is printed with six digits or more. */
const NETCDF_FILL = 9.96921e36;

function markMissing(values: Float64Array, { missing = [] }: TableReadOptions): void {
  // A marker that was stored in single precision is printed as −999.9 or as −999.900024.
  const markers = missing.flatMap((marker) => [marker, Math.fround(marker)]);
  const isMarker = (value: number): boolean => markers.some((m) => Math.abs(value - m) <= 1e-8 * Math.abs(m));
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (isMissing(value) || Math.abs(value - NETCDF_FILL) < 1e31 || (markers.length > 0 && isMarker(value))) {
      values[row] = Number.NaN;
    }
  }
}

function weightsIn(table: Table, column: number): Float64Array {
  const weights = fullColumn(table, column).slice();
  const row = weights.findIndex((weight) => weight < 0);
  if (row < 0) return weights;
  throw new FormatError(`The weight is ${weights[row]}. Expected 0 or more, such as 1 over the variance.`, {
    line: table.lines[row],
  });
}
