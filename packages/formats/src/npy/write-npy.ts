import { gridPoints, type Points } from "@optisphere/sampling";
import { isRealConvention, packCoefficients } from "@optisphere/spectral";
import { checkDocument } from "../check-document.js";
import type { CoefficientsDocument, DataDocument, Signals } from "../document.js";
import { FormatError } from "../format-error.js";
import { signalAt } from "../signals.js";
import type { TableWriteOptions } from "../table/options.js";
import { knownConvention } from "./array-coefficients.js";
import { samplesAsArray } from "./array-grid.js";
import { encodeHeader } from "./header.js";
import type { ArrayGridOptions } from "./options.js";

/** Numbers encoded at a time. */
const BLOCK = 1 << 13;

const NO_SIGNALS: Signals = { values: new Float64Array(0), complex: false, signals: 0 };

export function writeNpy(
  document: DataDocument,
  { coordinates = "theta-phi", onWarning, ...layout }: TableWriteOptions & ArrayGridOptions = {},
): Iterable<Uint8Array<ArrayBuffer>> {
  checkDocument(document);
  if (document.kind === "coefficients") return coefficientRows(document);
  if (document.kind === "samples" && layout.arrayGrid !== undefined) {
    const { values, shape } = samplesAsArray(document, layout);
    return [encodeHeader(shape, document.complex), ...encodeNumbers(values.length, (i) => values[i])];
  }
  if (coordinates !== "theta-phi") {
    throw new FormatError(`An array has no header to say ${coordinates}, so it holds theta and phi. Use CSV.`);
  }
  if ((document.kind === "grid" ? document.grid : document.metadata).antipodal) {
    onWarning?.("An array cannot say that the signal is antipodal. Fit even degrees only, or write CSV or JSON.");
  }
  if (document.kind === "grid") return sampleRows(gridPoints(document.grid), NO_SIGNALS);
  return sampleRows(document.points, document.kind === "samples" ? document : NO_SIGNALS);
}

function* coefficientRows({
  values,
  complex,
  signals,
  metadata,
}: CoefficientsDocument): Generator<Uint8Array<ArrayBuffer>> {
  const convention = knownConvention(metadata.convention ?? (complex ? "complex" : "real"));
  if (isRealConvention(convention) === complex) {
    throw new FormatError(`The coefficients are ${complex ? "complex" : "real"}, unlike those of ${convention}.`);
  }
  for (let signal = 0; signal < signals; signal++) {
    const row = packCoefficients(signalAt({ values, signals }, signal), convention);
    const length = complex ? row.length / 2 : row.length;
    if (signal === 0) yield encodeHeader(signals === 1 ? [length] : [signals, length], complex);
    yield* encodeNumbers(row.length, (i) => row[i]);
  }
}

function* sampleRows(
  { theta, phi }: Points,
  { values, complex, signals }: Signals,
): Generator<Uint8Array<ArrayBuffer>> {
  const rows = theta.length;
  const width = complex ? 2 : 1;
  const rowLength = (2 + signals) * width;
  yield encodeHeader([rows, 2 + signals], complex);
  yield* encodeNumbers(rows * rowLength, (i) => {
    const row = Math.floor(i / rowLength);
    const column = Math.floor((i % rowLength) / width);
    if (column >= 2) return values[((column - 2) * rows + row) * width + (i % width)];
    return i % width === 1 ? 0 : (column === 0 ? theta : phi)[row];
  });
}

function* encodeNumbers(count: number, numberAt: (index: number) => number): Generator<Uint8Array<ArrayBuffer>> {
  for (let start = 0; start < count; start += BLOCK) {
    const length = Math.min(BLOCK, count - start);
    const view = new DataView(new ArrayBuffer(8 * length));
    for (let i = 0; i < length; i++) view.setFloat64(8 * i, numberAt(start + i), true);
    yield new Uint8Array(view.buffer);
  }
}
