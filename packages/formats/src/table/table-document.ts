import type { DataDocument } from "../document.js";
import { excerpt, FormatError } from "../format-error.js";
import { isMissing } from "../missing.js";
import { coefficientPlaces } from "./coefficient-places.js";
import type { Layout } from "./layout.js";
import { gatherSignals } from "./signal-columns.js";
import type { Table } from "./table.js";

/** Gives a table's numbers their meaning. Only a sample's value may be missing; it becomes NaN. */
export function tableDocument(table: Table, { kind, keys, signals, weight }: Layout): DataDocument {
  const { columns, lines, metadata } = table;
  if (lines.length === 0) throw new FormatError("The table has a header but no rows.");
  for (const column of kind === "coefficients" ? columns.keys() : keys) requireEveryCell(table, column);
  const [first, second] = keys.map((column) => columns[column]);

  if (kind === "coefficients") {
    const set = coefficientPlaces({ degrees: first, orders: second, lines }, metadata.bandLimit);
    return {
      kind,
      ...gatherSignals(columns, signals, set.places),
      metadata: { ...metadata, bandLimit: set.bandLimit },
      lines: set.lines,
    };
  }

  // Copies, so that the columns' spare room is freed.
  const points = { theta: first.slice(), phi: second.slice() };
  if (kind === "points") return { kind, points, metadata, lines };
  const samples = gatherSignals(columns, signals);
  for (let i = 0; i < samples.values.length; i++) if (isMissing(samples.values[i])) samples.values[i] = Number.NaN;
  const weights = weight === undefined ? {} : { weights: weightsIn(table, weight) };
  return { kind, points, ...samples, ...weights, metadata, lines };
}

function weightsIn(table: Table, column: number): Float64Array {
  requireEveryCell(table, column);
  const weights = table.columns[column].slice();
  const row = weights.findIndex((weight) => weight < 0);
  if (row < 0) return weights;
  throw new FormatError(`The weight is ${weights[row]}. Expected 0 or more, such as 1 over the variance.`, {
    line: table.lines[row],
  });
}

function requireEveryCell({ header, columns, lines }: Table, column: number): void {
  const row = columns[column].findIndex(isMissing);
  if (row < 0) return;
  throw new FormatError(
    `Column ${excerpt(header[column])} needs a number, but is empty, NaN or the marker -1.6375e30.`,
    { line: lines[row] },
  );
}
