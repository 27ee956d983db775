import { checkBandLimit } from "@optisphere/sampling";
import { checkNumberCount } from "../bytes/limits.js";
import type { CoefficientsDocument } from "../document.js";
import { asFormatError, FormatError } from "../format-error.js";
import { readMetadata, statedText } from "./details.js";
import type { Extension } from "./extensions.js";
import type { Header } from "./header.js";
import type { FitsReadOptions } from "./options.js";
import { readColumns } from "./read-columns.js";
import { isNumeric, tableLayout } from "./table-layout.js";

/** One extension's rows: l² + l + m + 1, and the two parts of a(l, m). */
export interface AlmTable {
  readonly extension: Extension;
  readonly index: Float64Array;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export const isAlm = (header: Header): boolean =>
  /^INDEX/.test(header.word("TTYPE1") ?? "") && /REAL/.test(header.word("TTYPE2") ?? "");

/** `held` is how many numbers earlier tables took. */
export async function readAlmTable(extension: Extension, held: number, options: FitsReadOptions): Promise<AlmTable> {
  const layout = tableLayout(extension.header);
  const columns = layout.columns.slice(0, 3);
  const count = layout.rows * (columns[0]?.repeat ?? 0);
  if (count === 0 || columns.filter((column) => isNumeric(column) && column.repeat === columns[0].repeat).length < 3) {
    throw new FormatError(`Coefficients need rows of index, real and imag, but ${extension.header.name} has none.`);
  }
  checkNumberCount(held + 3 * count, options);
  const cells = await readColumns(extension, layout, columns);
  const [index, re, im] = [0, 1, 2].map((k) => cells.subarray(k * count, (k + 1) * count));
  return { extension, index, re, im };
}

const degreeAt = (index: number): number => Math.floor(Math.sqrt(index - 1));

function rowFault({ extension }: AlmTable, row: number, fault: string): FormatError {
  return new FormatError(`Row ${row + 1} of ${extension.header.name}: ${fault}`);
}

/** Checks every row, and gives the band limit. */
function bandLimitOf(table: AlmTable, options: FitsReadOptions): number {
  const { index, re, im } = table;
  let [lmax, mmax] = [0, 0];
  for (let row = 0; row < index.length; row++) {
    const l = degreeAt(index[row]);
    const m = index[row] - 1 - l * l - l;
    if (!(Number.isInteger(index[row]) && m >= 0)) {
      throw rowFault(table, row, `The index is ${index[row]}, but must be l² + l + m + 1 with m from 0 to l.`);
    }
    if (!Number.isFinite(re[row]) || !Number.isFinite(im[row])) {
      throw rowFault(table, row, `The coefficient is (${re[row]}, ${im[row]}), but must be finite.`);
    }
    lmax = Math.max(lmax, l);
    mmax = Math.max(mmax, m);
  }
  asFormatError(() => checkBandLimit(lmax + 1));
  const absent = ((mmax + 1) * (2 * lmax + 2 - mmax)) / 2 - index.length;
  if (absent > 0) {
    options.onWarning?.(
      `${absent} coefficients up to lmax ${lmax} are not in ${table.extension.header.name}, and count as zero.`,
    );
  }
  return lmax + 1;
}

function fillSignal(table: AlmTable, signal: Float64Array): void {
  const isSeen = new Uint8Array(signal.length / 2);
  for (let row = 0; row < table.index.length; row++) {
    const place = table.index[row] - 1;
    if (isSeen[place]) throw rowFault(table, row, `The index ${place + 1} comes a second time. Keep one row for it.`);
    isSeen[place] = 1;
    signal[2 * place] = table.re[row];
    signal[2 * place + 1] = table.im[row];
  }
}

/** Our files name their signals. In any other, three tables are T, E and B. */
function namesOf(tables: readonly AlmTable[], options: FitsReadOptions): string[] | undefined {
  const stated = tables.map(({ extension }) => extension.header.text("SIGNAL"));
  if (stated.every((name) => name !== undefined)) return stated;
  if (tables.length === 1 || tables[0].extension.header.text("SPIN") === "0") return undefined;
  if (tables.length === 3) return ["T", "E", "B"];
  options.onWarning?.(`Each of the ${tables.length} tables is a scalar signal. Polarisation takes three: T, E and B.`);
  return undefined;
}

/** The tables as signals of the highest band limit among them. */
export function almDocument(tables: readonly AlmTable[], options: FitsReadOptions): CoefficientsDocument<ArrayBuffer> {
  const bandLimit = Math.max(...tables.map((table) => bandLimitOf(table, options)));
  const length = 2 * bandLimit ** 2;
  checkNumberCount(tables.length * length, options);
  const values = new Float64Array(tables.length * length);
  for (const [k, table] of tables.entries()) fillSignal(table, values.subarray(k * length, (k + 1) * length));
  const names = namesOf(tables, options);
  const units = tables.map(({ extension }) => statedText(extension, "TUNIT2"));
  const metadata = { ...readMetadata(tables[0].extension, units, options), bandLimit, convention: "healpy" };
  return { kind: "coefficients", values, complex: true, signals: tables.length, ...(names && { names }), metadata };
}
