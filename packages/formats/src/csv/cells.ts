import { FormatError } from "../format-error.js";

/** Splits a line at its commas. A cell in double quotes may hold commas, and quotes written twice. */
export function splitCells(text: string, line: number): string[] {
  const pieces = text.split(",");
  if (!text.includes('"')) return pieces;

  const cells: string[] = [];
  let start = 0;
  let quotes = 0;
  pieces.forEach((piece, index) => {
    quotes += piece.split('"').length - 1;
    if (quotes % 2 === 1) return;
    cells.push(unquote(pieces.slice(start, index + 1).join(",")));
    start = index + 1;
  });
  if (quotes % 2 === 1) throw new FormatError("A double quote is opened and not closed on this line.", { line });
  return cells;
}

function unquote(cell: string): string {
  const text = cell.trim();
  return text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1).replaceAll('""', '"') : text;
}

/** A spreadsheet runs a cell that starts with one of `=+-@`, unless an apostrophe comes first. */
const FORMULA = /^'*[=+\-@]/;

/** A name as one header cell that a spreadsheet shows as text. */
export function nameToCell(name: string): string {
  const plain = printable(name);
  const text = FORMULA.test(plain) ? `'${plain}` : plain;
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The name in a header cell that {@link splitCells} has already unquoted. */
export function cellToName(cell: string): string {
  const text = printable(cell);
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ").trim();
}
