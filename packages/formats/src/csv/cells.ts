/** What stands between cells. A space stands for any run of spaces and tabs. */
export type Separator = string;

/** In the order that they are tried: a comma may be a decimal mark, and spaces may pad any other. */
export const SEPARATORS: readonly Separator[] = ["\t", ";", "|", ",", " "];

/**
 * Splits a line into trimmed cells. A cell in double quotes may hold the separator, and quotes written twice.
 * Returns undefined if such a cell is not closed.
 */
export function splitCells(line: string, separator: Separator): string[] | undefined {
  const text = separator === " " ? line.trim().replaceAll("\t", " ") : line;
  if (!text.includes('"')) return text.split(separator === " " ? / +/ : separator).map((cell) => cell.trim());

  const cells: string[] = [];
  for (let start = 0; start <= text.length; ) {
    while (text[start] === " ") start++;
    const close = text[start] === '"' ? closingQuote(text, start) : start;
    if (close < 0) return undefined;
    const next = text.indexOf(separator, close);
    const end = next < 0 ? text.length : next;
    const cell = text.slice(start, end).trim();
    const isQuoted = close > start && cell.length === close - start + 1;
    cells.push(isQuoted ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell);
    start = end + 1;
  }
  return cells;
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** The cells without the empty ones that a spreadsheet pads a row with, down to `least` of them. */
export function withoutPadding(cells: string[], least = 0): string[] {
  let length = cells.length;
  while (length > least && cells[length - 1] === "") length--;
  return length === cells.length ? cells : cells.slice(0, length);
}

/**
 * A spreadsheet runs a cell that starts with one of `=+-@`, unless an apostrophe comes first. One that expects
 * another separator starts a cell there too, whatever the quotes say.
 */
const FORMULA = /(^|[,;])(?=['" ]*[=+\-@＝＋－＠])/g;
const DISARMED = /(^|[,;])'(?=['" ]*[=+\-@＝＋－＠])/g;

/** A name as one header cell that a spreadsheet shows as text. */
export function nameToCell(name: string): string {
  const text = printable(name).replace(FORMULA, "$1'");
  return /[",;|]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The name in a header cell that {@link splitCells} has already unquoted. */
export function cellToName(cell: string): string {
  return printable(cell).replace(DISARMED, "$1");
}

function printable(text: string): string {
  return text.replace(/[\p{Cc}\ufeff\u200b]/gu, " ").trim();
}
