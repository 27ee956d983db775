import { cellToName, SEPARATORS, splitCells } from "../csv/cells.js";
import type { ByteChunks } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import { forEachLine } from "../text/lines.js";
import { counted, parseDecimal } from "../text/words.js";
import type { SpectraTable } from "./write-spectra.js";

const NORMALIZATION_LINE = /^#\s*normali[sz]ation\s*:\s*(\S+)$/i;
/** CAMB's tables start at degree 2. */
const LAST_FIRST_DEGREE = 2;
const MAX_NUMBERS = 1 << 24;

/**
 * Reads spectra as {@link writeSpectra} writes them: a row for each degree, with the degree first. The header may be
 * left out. The rows may start at degree 1 or 2, and lower degrees are then zero. With no `# normalization:` line,
 * the normalisation is `cl`.
 *
 * @example
 * const { normalization, spectra } = await readSpectra(createReadStream("cl.csv"));
 */
export async function readSpectra(source: ByteChunks): Promise<SpectraTable> {
  let normalization = "cl";
  let separator: string | undefined;
  let columns: { name: string; values: number[] }[] | undefined;
  await forEachLine(source, (untrimmed, line) => {
    const text = untrimmed.trim();
    normalization = NORMALIZATION_LINE.exec(text)?.[1] ?? normalization;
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
  });
  if (!columns?.[0].values.length) throw new FormatError("Expected a row for each degree, but found none.");
  return { normalization, spectra: columns.map(({ name, values }) => ({ name, values: Float64Array.from(values) })) };
}
