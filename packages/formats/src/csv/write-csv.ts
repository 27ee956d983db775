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
import type { WriteOptions } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import { checkOnlyStored } from "../table/coefficient-table.js";
import { type CoordinateSystem, coordinateSystem } from "../table/coordinates.js";
import { tableLayout } from "../table/layout.js";
import { signalHeader } from "../table/signal-columns.js";
import { rowIndices } from "../table/stored-rows.js";
import { encodeLines } from "../text/encode.js";
import { formatNumber } from "../text/numbers.js";
import { cellToName, nameToCell, type Separator, splitCells } from "./cells.js";
import { commentLines } from "./comments.js";

type TableDocument = Exclude<DataDocument, GridDocument>;

/** Writes any document as a table. A grid becomes its points. */
export function writeTable(
  source: DataDocument,
  separator: Separator,
  options: WriteOptions = {},
): Iterable<Uint8Array> {
  checkDocument(source);
  const document = source.kind === "grid" ? pointsOf(source) : source;
  if (document.kind === "coefficients") checkOnlyStored(document);
  return encodeLines(tableLines(document, separator, coordinateSystem(options)));
}

function pointsOf({ grid, metadata }: GridDocument): PointsDocument {
  const { bandLimit, antipodal } = grid;
  return { kind: "points", points: gridPoints(grid), metadata: { bandLimit, spin: metadata?.spin, antipodal } };
}

function* tableLines(document: TableDocument, separator: Separator, system: CoordinateSystem): Generator<string> {
  const isIndexed = document.kind === "coefficients";
  const keys = isIndexed ? ["l", "m"] : system.names;
  const header = [...keys, ...(document.kind === "points" ? [] : signalHeader(document))]
    .map(nameToCell)
    .join(separator);
  if (document.kind !== "points") checkHeader(header, separator, keys.length, document);
  yield* commentLines(document.metadata);
  if (!isIndexed && system.inDegrees) yield "# angles: degrees";
  yield header;
  yield* isIndexed ? coefficientLines(document, separator) : pointLines(document, separator, system);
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

function* coefficientLines(document: CoefficientsDocument, separator: Separator): Generator<string> {
  const { bandLimit, convention } = document.metadata;
  for (const [l, m] of rowIndices(bandLimit, convention)) {
    yield `${l}${separator}${m}${valueCells(document, l * l + l + m, separator)}`;
  }
}

function* pointLines(
  document: PointsDocument | SamplesDocument,
  separator: Separator,
  system: CoordinateSystem,
): Generator<string> {
  const { theta, phi } = document.points;
  for (let row = 0; row < theta.length; row++) {
    const position = system.of(theta[row], phi[row]).map(formatNumber).join(separator);
    yield document.kind === "points" ? position : position + valueCells(document, row, separator);
  }
}

function valueCells({ values, complex, signals }: Signals, row: number, separator: Separator): string {
  const signalLength = values.length / signals;
  let text = "";
  for (let i = complex ? 2 * row : row; i < values.length; i += signalLength) {
    text += separator + formatNumber(values[i]);
    if (complex) text += separator + formatNumber(values[i + 1]);
  }
  return text;
}
