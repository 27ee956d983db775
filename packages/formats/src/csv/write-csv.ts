import { gridPoints } from "@optisphere/sampling";
import { checkDocument } from "../check-document.js";
import type {
  CoefficientsDocument,
  DataDocument,
  GridDocument,
  PointsDocument,
  SamplesDocument,
  Signals,
} from "../document.js";
import { excerpt, FormatError } from "../format-error.js";
import { storedRows } from "../table/coefficient-places.js";
import { checkOnlyStored } from "../table/coefficient-table.js";
import { type CoordinateSystem, coordinateSystem } from "../table/coordinates.js";
import { tableLayout } from "../table/layout.js";
import type { TableWriteOptions } from "../table/options.js";
import { signalHeader } from "../table/signal-columns.js";
import { encodeLines } from "../text/lines.js";
import { cellToName, nameToCell, type Separator, splitCells } from "./cells.js";
import { commentLines } from "./comments.js";
import { RowEncoder } from "./encode-rows.js";

type TableDocument = Exclude<DataDocument, GridDocument>;

/** Writes any document as a table. A grid becomes its points. */
export function writeTable(
  source: DataDocument,
  separator: Separator,
  options: TableWriteOptions = {},
): Iterable<Uint8Array<ArrayBuffer>> {
  checkDocument(source);
  const document = source.kind === "grid" ? pointsOf(source) : source;
  if (document.kind === "coefficients") checkOnlyStored(document);
  return tableBytes(document, separator, coordinateSystem(options));
}

function pointsOf({ grid, metadata }: GridDocument): PointsDocument {
  const { bandLimit, antipodal } = grid;
  return { kind: "points", points: gridPoints(grid), metadata: { bandLimit, spin: metadata?.spin, antipodal } };
}

function* tableBytes(
  document: TableDocument,
  separator: Separator,
  system: CoordinateSystem,
): Generator<Uint8Array<ArrayBuffer>> {
  const isIndexed = document.kind === "coefficients";
  const keys = isIndexed ? ["l", "m"] : system.names;
  const names = [...keys, ...(document.kind === "points" ? [] : signalHeader(document))];
  const header = names.map(nameToCell).join(separator);
  if (document.kind !== "points") checkHeader(header, separator, keys.length, document);
  const unit = !isIndexed && system.inDegrees ? ["# angles: degrees"] : [];
  yield* encodeLines([...commentLines(document.metadata), ...unit, header]);

  const rows = new RowEncoder(names.length, separator);
  yield* isIndexed ? coefficientRows(document, rows) : pointRows(document, system, rows);
  yield rows.take();
}

/** Refuses names that clash, or that mean something else in a header. */
function checkHeader(
  header: string,
  separator: Separator,
  keyCount: number,
  document: SamplesDocument | CoefficientsDocument,
): void {
  const { kind, keys, signals } = tableLayout((splitCells(header, separator) ?? []).map(cellToName));
  const sameKeys = kind === document.kind && keys.every(({ column }) => column < keyCount);
  if (sameKeys && signals.complex === document.complex && signals.columns.length === document.signals) return;
  throw new FormatError(`The header ${excerpt(header)} would read back as other data. Rename the signals.`);
}

function* coefficientRows(document: CoefficientsDocument, rows: RowEncoder): Generator<Uint8Array<ArrayBuffer>> {
  const { bandLimit, convention } = document.metadata;
  const stored = storedRows(convention);
  const push = (l: number, m: number): void => {
    if (!stored(l, m)) return;
    rows.push(l);
    rows.push(m);
    pushValues(document, l * l + l + m, rows);
  };
  for (let outer = 0; outer < bandLimit; outer++) {
    // healpy's rows go order by order, so that a column is one of its arrays.
    if (convention === "healpy") for (let l = outer; l < bandLimit; l++) push(l, outer);
    else for (let m = 0 - outer; m <= outer; m++) push(outer, m);
    if (rows.isFull) yield rows.take();
  }
}

function* pointRows(
  document: PointsDocument | SamplesDocument,
  system: CoordinateSystem,
  rows: RowEncoder,
): Generator<Uint8Array<ArrayBuffer>> {
  const { theta, phi } = document.points;
  for (let row = 0; row < theta.length; row++) {
    for (const coordinate of system.of(theta[row], phi[row])) rows.push(coordinate);
    if (document.kind === "samples") pushValues(document, row, rows);
    if (rows.isFull) yield rows.take();
  }
}

function pushValues({ values, complex, signals }: Signals, row: number, rows: RowEncoder): void {
  for (let i = complex ? 2 * row : row; i < values.length; i += values.length / signals) {
    rows.push(values[i]);
    if (complex) rows.push(values[i + 1]);
  }
}
