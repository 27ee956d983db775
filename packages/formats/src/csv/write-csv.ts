import { gridPoints, type Points } from "@optisphere/sampling";
import { checkDocument } from "../check-document.js";
import type { DataDocument, DocumentKind, Signals } from "../document.js";
import { excerpt, FormatError } from "../format-error.js";
import { tableLayout } from "../table/layout.js";
import { signalHeader } from "../table/signal-columns.js";
import { encodeLines } from "../text/encode.js";
import { formatNumber } from "../text/numbers.js";
import { cellToName, nameToCell, splitCells } from "./cells.js";
import { commentLines } from "./comments.js";

/** Writes any document as a table. A grid becomes its points. */
export function writeCsv(document: DataDocument): Iterable<Uint8Array> {
  checkDocument(document);
  return encodeLines(tableLines(document));
}

function* tableLines(document: DataDocument): Generator<string> {
  if (document.kind === "grid") {
    const { grid } = document;
    const metadata = { bandLimit: grid.bandLimit, spin: document.metadata?.spin, antipodal: grid.antipodal };
    yield* tableLines({ kind: "points", points: gridPoints(grid), metadata });
    return;
  }
  const comments = commentLines(document.metadata);
  const signals = document.kind === "points" ? undefined : document;
  const keyNames = document.kind === "coefficients" ? ["l", "m"] : ["theta", "phi"];
  const header = [...keyNames, ...(signals ? signalHeader(signals) : [])].map(nameToCell).join(",");
  if (signals) checkHeader(header, document.kind, signals, comments.length + 1);
  yield* comments;
  yield header;

  const keys = document.kind === "coefficients" ? indexCells(document.metadata.bandLimit) : pointCells(document.points);
  let row = 0;
  for (const key of keys) yield signals ? key + valueCells(signals, row++) : key;
}

/** Refuses names that clash, or that mean something else in a header. */
function checkHeader(header: string, kind: DocumentKind, { complex }: Signals, line: number): void {
  const layout = tableLayout(splitCells(header, line).map(cellToName), line);
  if (layout.kind === kind && layout.signals.complex === complex) return;
  throw new FormatError(`The header ${excerpt(header)} would read back as other data. Rename the signals.`);
}

function* indexCells(bandLimit: number): Generator<string> {
  for (let l = 0; l < bandLimit; l++) for (let m = -l; m <= l; m++) yield `${l},${m}`;
}

function* pointCells({ theta, phi }: Points): Generator<string> {
  for (let i = 0; i < theta.length; i++) yield `${formatNumber(theta[i])},${formatNumber(phi[i])}`;
}

function valueCells({ values, complex, signals }: Signals, row: number): string {
  const signalLength = values.length / signals;
  let text = "";
  for (let i = complex ? 2 * row : row; i < values.length; i += signalLength) {
    text += `,${formatNumber(values[i])}`;
    if (complex) text += `,${formatNumber(values[i + 1])}`;
  }
  return text;
}
