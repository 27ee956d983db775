import { cellToName, SEPARATORS, splitCells } from "../csv/cells.js";
import { warnOfUnknown } from "../define-format.js";
import type { ByteChunks } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import type { TextReadOptions } from "../options.js";
import { decodeBytes } from "../text/decode.js";
import { forEachLine } from "../text/lines.js";
import { counted, parseDecimal } from "../text/words.js";
import type { SpectraTable } from "./write-spectra.js";

const NORMALIZATION_LINE = /^#\s*normali[sz]ation\s*:\s*(\S+)$/i;
const UNITS_LINE = /^#\s*units\s*:\s*(\S.*)$/i;
/** A header in a comment, as CAMB and NumPy write it. CAMB's array of all pairs has names such as TxE and W1xW2. */
const NAMES_LINE = /^#\s*(l|ell)((?:\s+(?:[TEBP]{2}|(?:[TEBP]|W\d+)x(?:[TEBP]|W\d+)))+)$/i;
/** In that array, these repeat TE, TB and EB. */
const MIRRORED = /^(?:EXT|BXT|BXE)$/;
/** CAMB's tables start at degree 2. */
export const LAST_FIRST_DEGREE = 2;
const FEWEST_CAMB_SPECTRA = 3;
export const MAX_NUMBERS = 1 << 24;
/** The microwave sky's D_l is about 10³ in μK², and under 10⁻⁸ in K² or as a ratio. */
const LEAST_MICROKELVIN_PEAK = 1e-6;

/** Options for reading spectra. */
export interface SpectraReadOptions extends Pick<TextReadOptions, "encoding" | "onWarning"> {
  /** What the numbers are, for a file that does not state it. */
  readonly normalization?: string;
  /** A name for each column of a text, the degree's included. One named `skip` is left out. */
  readonly columns?: readonly string[];
}

/** The normalisation that the file or the caller gives. They may not disagree. */
export function settleNormalization(stated: string | undefined, given: string | undefined): string | undefined {
  if (stated === undefined || given === undefined || stated === given) return stated ?? given;
  throw new FormatError(`The file's normalisation is ${excerpt(stated)}, but ${given} was given. Leave that out.`);
}

/**
 * Whether the first bytes of a text show spectra: by our line of normalisation, by CAMB's header, or by a header that
 * has a degree and no order or position.
 *
 * @example
 * detectSpectra(new TextEncoder().encode("l,TT\n0,0\n")); // true
 */
export function detectSpectra(head: Uint8Array): boolean {
  for (const line of decodeBytes(head).split(/[\r\n]+/)) {
    const text = line.trim();
    if (NAMES_LINE.test(text) || /^(?:cl|dl|energy|power|lowes)$/.test(NORMALIZATION_LINE.exec(text)?.[1] ?? ""))
      return true;
    if (text === "" || text.startsWith("#")) continue;
    const [first, ...names] = text.replaceAll('"', "").split(/[\s,;|]+/);
    const isOtherAxis = (name: string): boolean => /^(?:[mbxyz]$|order|theta|phi|(?:co)?lat|lon|az|el)/i.test(name);
    return /^(?:l|ell|degree)$/i.test(first) && names.length > 0 && !names.some(isOtherAxis);
  }
  return false;
}

/**
 * Reads spectra as {@link writeSpectra} or CAMB writes them: a row for each degree, with the degree first. The header
 * may be left out. The rows may start at degree 1 or 2, and lower degrees are then zero. Under CAMB's header,
 * `# L TT …`, the normalisation is `dl`; otherwise it is `cl` unless it is stated.
 *
 * @example
 * const { normalization, spectra } = await readSpectra(createReadStream("cl.csv"));
 */
export async function readSpectra(source: ByteChunks, options: SpectraReadOptions = {}): Promise<SpectraTable> {
  warnOfUnknown("readSpectra", options, ["normalization", "columns", "encoding", "onWarning"]);
  const { columns, comments, endsInLineBreak } = await readRows(source, options);
  const said = (pattern: RegExp): RegExpExecArray | null | undefined =>
    comments.map((text) => pattern.exec(text)).findLast(Boolean);
  const header = columns.some(({ name }) => name !== "") ? undefined : said(NAMES_LINE);
  const titles = header?.[2].trim().toUpperCase().split(/\s+/);
  const names =
    options.columns?.slice(1) ??
    titles?.map((title) => (MIRRORED.test(title) ? "skip" : title.replace("X", ""))) ??
    columns.map(({ name }) => name);
  if (names.length !== columns.length) {
    throw new FormatError(
      `There are names for ${counted(names.length + 1, "column")}, but the rows have ${columns.length + 1}.`,
    );
  }
  const stated = settleNormalization(said(NORMALIZATION_LINE)?.[1], options.normalization);
  const isCamb = header?.[1] === "L" && (stated ?? "dl") === "dl";
  if (isCamb && !endsInLineBreak) {
    throw new FormatError("The last row has no line break, so the file may be cut short. Copy it again, or add one.");
  }
  // CAMB scales its lensing potential by other powers of l, which differ between its files. W is a source window.
  const lensing = isCamb ? names.filter((name) => /^(?=.*[PW])(?:[TEBP]|W\d+){2}$/.test(name)) : [];
  const spectra = columns
    .map(({ values }, k) => ({ name: names[k], values: Float64Array.from(values) }))
    .filter(({ name }) => !lensing.includes(name) && !((options.columns ?? titles) && name === "skip"));
  if (spectra.length === 0) throw new FormatError("Every column is skipped, or is of the lensing potential.");
  const isMicrokelvin = isCamb && spectra.some(({ values }) => values.some((power) => power > LEAST_MICROKELVIN_PEAK));
  const units = said(UNITS_LINE)?.[1] ?? (isMicrokelvin ? "uK^2" : undefined);
  const windows = lensing.some((name) => name.includes("W")) ? " and the source windows" : "";
  if (lensing.length > 0) options.onWarning?.(`Left out ${lensing.join(", ")}, of the lensing potential${windows}.`);
  // Older versions of CAMB write no header.
  if (stated === undefined && !isCamb && columns[0].name === "" && columns.length >= FEWEST_CAMB_SPECTRA) {
    options.onWarning?.(
      "The file states no normalisation, so it is read as C_l. If it is CAMB's, set `normalization: dl`.",
    );
  }
  return { normalization: stated ?? (isCamb ? "dl" : "cl"), spectra, ...(units && { units }) };
}

interface Rows {
  readonly columns: readonly { readonly name: string; readonly values: readonly number[] }[];
  /** Those that say something about the numbers. */
  readonly comments: readonly string[];
  readonly endsInLineBreak: boolean;
}

async function readRows(source: ByteChunks, options: SpectraReadOptions): Promise<Rows> {
  const comments: string[] = [];
  let separator: string | undefined;
  let columns: { name: string; values: number[] }[] | undefined;
  const readRow = (untrimmed: string, line: number): void => {
    const text = untrimmed.trim();
    if ([NORMALIZATION_LINE, UNITS_LINE, NAMES_LINE].some((pattern) => pattern.test(text))) comments.push(text);
    if (text === "" || text.startsWith("#")) return;
    separator ??= SEPARATORS.find((mark) => (splitCells(text, mark)?.length ?? 0) > 1) ?? ",";
    const [first, ...cells] = splitCells(text, separator) ?? [text];
    const degree = parseDecimal(first);
    if (columns === undefined) {
      if (cells.length === 0 || (degree === undefined && !/^(?:l|ell|n|degree)$/i.test(first))) {
        throw new FormatError(`Expected a degree l and then its power, but found ${excerpt(text)}.`, { line });
      }
      columns = cells.map((cell) => ({ name: degree === undefined ? cellToName(cell) : "", values: [] }));
      if (degree === undefined) return;
    }
    const next = columns[0].values.length;
    const isStart = next === 0 && (degree === 1 || degree === LAST_FIRST_DEGREE);
    if (degree === undefined || (degree !== next && !isStart)) {
      throw new FormatError(`Expected degree ${next}, but found ${excerpt(first)}. List every degree once.`, { line });
    }
    if (cells.length !== columns.length) {
      const expected = counted(columns.length, "number");
      throw new FormatError(`Expected ${expected} after the degree, but found ${cells.length}.`, { line });
    }
    if (degree * cells.length > MAX_NUMBERS) throw new FormatError(`There are over ${MAX_NUMBERS} numbers.`, { line });
    for (const [column, { values }] of columns.entries()) {
      const power = parseDecimal(cells[column]);
      if (power === undefined)
        throw new FormatError(`Expected a number, but found ${excerpt(cells[column])}.`, { line });
      while (values.length < degree) values.push(0);
      values.push(power);
    }
  };
  const { endsInLineBreak } = await forEachLine(source, readRow, options);
  if (!columns?.[0].values.length) throw new FormatError("Expected a row for each degree, but found none.");
  return { columns, comments, endsInLineBreak };
}
