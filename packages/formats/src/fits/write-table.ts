import { BLOCK_LENGTH, CARD_LENGTH } from "./header.js";

/** Header cards in order. One with no value is left out. */
export type Keywords = Readonly<Record<string, string | number | boolean | undefined>>;

/** A column of 32-bit integers (J) or doubles (D), with one cell in a row. */
export interface OutputColumn {
  readonly name: string;
  readonly type: "J" | "D";
  readonly unit?: string | number;
  readonly cells: ArrayLike<number>;
}

const WIDTHS = { J: 4, D: 8 };
const BATCH_ROWS = 1 << 14;
const MAX_TEXT_LENGTH = 68;

/** Headers are ASCII. The Greek letter of μK has a usual stand-in. */
function quoted(text: string): string {
  let ascii = text
    .replace(/[µμ]/g, "u")
    .replace(/[^ -~]/g, "?")
    .slice(0, MAX_TEXT_LENGTH);
  while (ascii.replaceAll("'", "''").length > MAX_TEXT_LENGTH) ascii = ascii.slice(0, -1);
  return `'${ascii.replaceAll("'", "''").padEnd(8)}'`;
}

function card(keyword: string, value: string | number | boolean): string {
  const plain = typeof value === "boolean" ? "FT"[Number(value)] : String(value).toUpperCase();
  return `${keyword.padEnd(8)}= ${typeof value === "string" ? quoted(value) : plain.padStart(20)}`.padEnd(CARD_LENGTH);
}

const paddingAfter = (length: number): number => (BLOCK_LENGTH - (length % BLOCK_LENGTH)) % BLOCK_LENGTH;

function encodeHeader(keywords: Keywords): Uint8Array<ArrayBuffer> {
  const cards = Object.entries(keywords).map(([keyword, value]) => (value === undefined ? "" : card(keyword, value)));
  const text = `${cards.join("")}END`;
  return new TextEncoder().encode(text + " ".repeat(paddingAfter(text.length)));
}

/** The header with no data that must come before any table. */
export const primaryHeader = (): Uint8Array<ArrayBuffer> =>
  encodeHeader({ SIMPLE: true, BITPIX: 8, NAXIS: 0, EXTEND: true });

/** One binary table extension. */
export function* writeTable(columns: readonly OutputColumn[], keywords: Keywords): Generator<Uint8Array<ArrayBuffer>> {
  const rows = columns[0].cells.length;
  const rowLength = columns.reduce((sum, { type }) => sum + WIDTHS[type], 0);
  const shape = { BITPIX: 8, NAXIS: 2, NAXIS1: rowLength, NAXIS2: rows, PCOUNT: 0, GCOUNT: 1, TFIELDS: columns.length };
  const fields = columns.flatMap(({ name, type, unit }, k) => [
    [`TTYPE${k + 1}`, name],
    [`TFORM${k + 1}`, type],
    [`TUNIT${k + 1}`, unit?.toString()],
  ]);
  yield encodeHeader({ XTENSION: "BINTABLE", ...shape, ...Object.fromEntries(fields), ...keywords });
  for (let start = 0; start < rows; start += BATCH_ROWS) {
    const view = new DataView(new ArrayBuffer(Math.min(BATCH_ROWS, rows - start) * rowLength));
    for (let row = start, at = 0; at < view.byteLength; row++) {
      for (const { type, cells } of columns) {
        if (type === "J") view.setInt32(at, cells[row]);
        else view.setFloat64(at, cells[row]);
        at += WIDTHS[type];
      }
    }
    yield new Uint8Array(view.buffer);
  }
  yield new Uint8Array(paddingAfter(rows * rowLength));
}
