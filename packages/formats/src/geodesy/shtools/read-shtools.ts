import { Comments } from "../../csv/comments.js";
import type { CoefficientsDocument, Metadata } from "../../document.js";
import type { ByteChunks } from "../../format.js";
import { excerpt, FormatError } from "../../format-error.js";
import { requireComplete, requireUncut } from "../completeness.js";
import { warnOfUnusedEpoch } from "../epoch.js";
import { forEachFilledLine, MAX_HEADER_LINES, parseFortran, splitFields, warnOfOpenEnd } from "../fields.js";
import { type HarmonicTable, placeOf } from "../harmonic-table.js";
import { modelDocument, SHTOOLS_CONVENTIONS } from "../model.js";
import type { ModelReadOptions } from "../options.js";
import { type PdsHeader, readPdsHeader } from "./pds-header.js";
import { namesCosineColumn } from "./recognise.js";
import { type Row, ShtoolsRows, startsWithNumbers } from "./shtools-rows.js";

const MAX_NUMERIC_HEADERS = 2;

/** Reads rows `l m C S`, after any titles and up to two numeric header lines. */
export async function readShtools(
  source: ByteChunks,
  options: ModelReadOptions = {},
): Promise<CoefficientsDocument<ArrayBuffer>> {
  const rows = new ShtoolsRows(options);
  const titles: Row[] = [];
  // A numeric header can pass for a row, so these wait until the other rows show what is missing.
  const doubtful: Row[] = [];
  const comments = new Comments();

  const openEnd = await forEachFilledLine(source, options, (text, line) => {
    if (text.startsWith("#")) {
      comments.read(text, line);
      return;
    }
    const row = { fields: splitFields(text), line };
    if (rows.real.degree >= 0) rows.add(row);
    else if (!startsWithNumbers(row.fields)) addTitle(titles, row);
    else if (doubtful.length < MAX_NUMERIC_HEADERS) doubtful.push(row);
    else rows.add(row);
  });
  const stated = comments.metadata;
  const mayBeCut = openEnd && rows.endsInValue;
  while (doubtful.length > 0 && fillsGap(doubtful[doubtful.length - 1], rows)) rows.add(doubtful.pop() as Row);
  if (rows.real.degree < 0) throw new FormatError("There are no coefficients. Expected rows of l m C S.");

  const pds = doubtful.length === 1 ? readPdsHeader(doubtful[0].fields, options) : undefined;
  checkExtent(rows, stated, pds, options);
  const convention = conventionOf(stated.convention ?? pds?.convention, rows.real.degree, options);
  if (mayBeCut) warnOfOpenEnd(options);
  if (pds === undefined) warnOfSkipped([...titles, ...doubtful], options);
  warnOfUnusedEpoch(options);

  const metadata = { ...stated, convention, ...(pds?.convention !== undefined && { condonShortley: false }) };
  const document = modelDocument(rows.real, metadata, { ...pds?.details, ...stated.details });
  if (pds?.gravity && !rows.real.has(0, 0)) document.values[0] = 1;
  return rows.imaginary === undefined ? document : complexField(document, rows.imaginary, options);
}

function complexField(
  document: CoefficientsDocument,
  imaginary: HarmonicTable,
  options: ModelReadOptions,
): CoefficientsDocument<ArrayBuffer> {
  options.onWarning?.("The coefficients are complex. The field's real and imaginary parts are read as two signals.");
  const values = new Float64Array(2 * document.values.length);
  values.set(document.values);
  values.set(modelDocument(imaginary, {}, {}).values, document.values.length);
  // Above order 0, real functions are √2 times as large as complex ones, unless they are unnormalised.
  const scale = document.metadata.convention === "unnormalized" ? 1 : Math.SQRT1_2;
  for (let i = 0; i < values.length; i++) {
    const place = i % document.values.length;
    if (place !== placeOf(Math.floor(Math.sqrt(place)), 0)) values[i] *= scale;
  }
  return { ...document, values, signals: 2, names: ["real_part", "imaginary_part"] };
}

function addTitle(titles: Row[], { fields, line }: Row): void {
  if (titles.length === MAX_HEADER_LINES) {
    throw new FormatError(`Expected rows of l m C S, but the first ${MAX_HEADER_LINES} lines hold none.`, { line });
  }
  // Only its start is kept: a slice of a long line would keep all of that line in memory.
  titles.push({ fields: [[...fields.join(" ").slice(0, 80)].join("")], line });
}

/** Whether a line names a term that the rows after it lack. */
function fillsGap({ fields }: Row, { real }: ShtoolsRows): boolean {
  const [l, m] = fields.slice(0, 2).map(parseFortran) as [number, number];
  if (!Number.isInteger(l) || !Number.isInteger(m) || m < 0 || m > l) return false;
  return real.degree < 0 || (l <= real.degree && !real.has(l, m));
}

function checkExtent(rows: ShtoolsRows, stated: Metadata, pds: PdsHeader | undefined, options: ModelReadOptions): void {
  const degree = stated.bandLimit === undefined ? undefined : stated.bandLimit - 1;
  if (pds === undefined) {
    requireComplete(rows.real, { degree });
    return;
  }
  // People trim these large files and keep the header.
  requireComplete(rows.real, { order: pds.extent.order });
  requireUncut(rows.real, pds.extent.degree, options);
}

function warnOfSkipped(headers: readonly Row[], { onWarning }: ModelReadOptions): void {
  const skipped = headers.filter(({ fields }) => !namesCosineColumn(fields.join(" "))).sort((a, b) => a.line - b.line);
  const last = skipped.at(-1);
  if (last === undefined) return;
  const lines = skipped.length === 1 ? `line ${last.line}` : `lines ${skipped[0].line} to ${last.line}`;
  onWarning?.(`Skipped ${lines} as a header, ending in ${excerpt(last.fields.join(" "))}.`);
}

function conventionOf(stated: string | undefined, degree: number, options: ModelReadOptions): string {
  const convention = stated ?? options.convention;
  const known = SHTOOLS_CONVENTIONS.find((name) => name === convention);
  if (known !== undefined) return known;
  const choices = "4pi (usual for gravity and topography), schmidt (magnetism), real (orthonormal) or unnormalized";
  if (stated !== undefined) {
    throw new FormatError(
      `The file's convention, ${excerpt(stated)}, does not apply to rows of l m C S. Expected ${choices}.`,
    );
  }
  const problem =
    convention === undefined
      ? `The file has coefficients to degree ${degree}, but does not say how they are normalised.`
      : `The convention ${excerpt(convention)} does not apply to rows of l m C S.`;
  throw new FormatError(problem, { setting: ["convention", choices] });
}
