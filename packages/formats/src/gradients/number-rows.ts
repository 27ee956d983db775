import type { ByteChunks } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import { forEachLine } from "../text/lines.js";
import { counted, parseDecimal } from "../text/words.js";

/** Four numbers for each of 2¹⁶ volumes. */
const MAX_NUMBERS = 2 ** 18;
/** Far above any b-value or vector, and small enough that their products stay finite. */
const MAX_SIZE = 1e30;

/** The rows of a small text matrix, all of one length. `#` starts a comment, and "nan" is NaN. */
export async function readNumberRows(source: ByteChunks): Promise<number[][]> {
  const rows: number[][] = [];
  await forEachLine(source, (text, line) => {
    const cells = text.split("#", 1)[0].match(/[^\s,;]+/g);
    if (cells === null) return;
    if (rows.length > 0 && cells.length !== rows[0].length) {
      throw new FormatError(`Expected ${rows[0].length} numbers, as in the first row, but found ${cells.length}.`, {
        line,
      });
    }
    if ((rows.length + 1) * cells.length > MAX_NUMBERS) {
      throw new FormatError(`The file has over ${MAX_NUMBERS} numbers, too many for a gradient table.`, { line });
    }
    rows.push(cells.map((cell) => numberIn(cell, line)));
  });
  if (rows.length === 0) throw new FormatError("Expected a gradient table, but the file has no numbers.");
  return rows;
}

function numberIn(cell: string, line: number): number {
  if (/^[+-]?nan$/i.test(cell)) return Number.NaN;
  const value = parseDecimal(cell);
  if (value !== undefined && Math.abs(value) <= MAX_SIZE) return value;
  throw new FormatError(`Expected a number of a gradient table, but found ${excerpt(cell)}.`, { line });
}

export const transposed = (rows: readonly (readonly number[])[]): number[][] =>
  rows[0].map((_, column) => rows.map((row) => row[column]));

export const shapeInWords = (rows: readonly number[][]): string =>
  `${counted(rows.length, "row")} of ${rows[0].length}`;
