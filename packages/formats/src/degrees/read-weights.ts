import { warnOfUnknown } from "../define-format.js";
import type { ByteChunks } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import type { TextReadOptions } from "../options.js";
import { forEachLine } from "../text/lines.js";
import { parseDecimal } from "../text/words.js";

/** Published beams run well past the largest band limit. */
const MAX_DEGREE = 2 ** 16;
const DEGREE_NAME = /^(?:l|ell|n|degree)$/i;
const EXPECTED = "Expected rows of a degree and its weight, under an optional header such as l,weight.";

/**
 * Reads one weight for each degree: rows of `l,weight` in any order, or one column that starts at degree 0.
 * Commas, semicolons, tabs or spaces separate the columns. A degree that the table leaves out is NaN.
 *
 * @example
 * const weights = await readDegreeWeights([new TextEncoder().encode("l,weight\n0,1\n1,0.5\n")]); // [1, 0.5]
 */
export async function readDegreeWeights(
  source: ByteChunks,
  options: Pick<TextReadOptions, "encoding" | "onWarning"> = {},
): Promise<Float64Array<ArrayBuffer>> {
  warnOfUnknown("readDegreeWeights", options, ["encoding", "onWarning"]);
  const weights = new Float64Array(MAX_DEGREE + 1).fill(Number.NaN);
  let width: number | undefined;
  let length = 0;
  const readRow = (text: string, line: number): void => {
    const cells = cellsOf(text);
    if (cells.every((cell) => cell === "")) return;
    const numbers = cells.map((cell) => parseDecimal(cell.replace(",", ".")));
    const isFirst = width === undefined;
    width ??= Math.min(cells.length, 2);
    if (cells.length !== width)
      throw new FormatError(`Found ${cells.length} cells, not ${width}. ${EXPECTED}`, { line });
    if (isFirst && isHeader(cells)) return;
    const weight = numbers[width - 1];
    const degree = width === 1 ? length : numbers[0];
    if (degree === undefined || weight === undefined) {
      throw new FormatError(`Found ${excerpt(text)}. ${EXPECTED}`, { line });
    }
    if (!Number.isInteger(degree) || degree < 0 || degree > MAX_DEGREE) {
      throw new FormatError(`A degree is a whole number from 0 to ${MAX_DEGREE}, but found ${degree}.`, { line });
    }
    if (!Number.isNaN(weights[degree])) throw new FormatError(`Degree ${degree} is given twice. Keep one.`, { line });
    weights[degree] = weight;
    length = Math.max(length, degree + 1);
  };
  await forEachLine(source, readRow, options);
  if (length === 0) throw new FormatError(`There are no weights. ${EXPECTED}`);
  return weights.slice(0, length);
}

/** Where semicolons or tabs separate, a comma is left in its cell as a decimal mark. */
function cellsOf(text: string): string[] {
  const content = text.split("#", 1)[0].trim();
  const separator = [";", "\t", ","].find((mark) => content.includes(mark)) ?? / +/;
  return content.split(separator).map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
}

/** A first weight that is mistyped, or not finite, must not pass for a header: every later degree would shift. */
function isHeader(cells: readonly string[]): boolean {
  const last = cells[cells.length - 1];
  if (cells.length === 2) return DEGREE_NAME.test(cells[0]);
  return /^\p{L}/u.test(last) && !/^(?:nan|inf|infinity|na|null)$/i.test(last) && !DEGREE_NAME.test(last);
}
