// Which lines of a file are rows, where one line is not simply one row.
import { FormatError } from "../format-error.js";
import { findKeys } from "../table/layout.js";
import { type Separator, splitCells, withoutPadding } from "./cells.js";
import { isNumeric } from "./spelling.js";

/** A line of a file, and its number. */
export interface Line {
  readonly text: string;
  readonly line: number;
}

/** A table's column names, and what separates its cells. */
export interface Header {
  readonly names: readonly string[];
  readonly separator: Separator;
  /** Each row starts with a name that has no column: any text, or its number from 1. */
  readonly rowNames?: "any" | "counted";
  /** Absent if the names are not from the file. */
  readonly source?: Line;
  /** If the names are a guess, the refusal for when the numbers do not bear it out. */
  readonly unless?: FormatError;
}

const MAX_WRAPPED_LINES = 200;
const MAX_WRAPPED_LENGTH = 1 << 16;

/** Whether a line has a cell for each of a header's names, and numbers where the position belongs. */
export function isShapedLikeRow(text: string, { names, separator, rowNames }: Header): boolean {
  const cells = withoutPadding((splitCells(text, separator) ?? []).slice(rowNames ? 1 : 0), names.length);
  return cells.length === names.length && (findKeys(names)?.every(({ column }) => isNumeric(cells[column])) ?? false);
}

/** How the rows are named, if this one starts with a cell that the header has no name for, as R writes them. */
export function rowNamesOf(text: string, header: Header): Header["rowNames"] {
  const { names, separator, source } = header;
  const cells = withoutPadding(splitCells(text, separator) ?? []);
  if (cells.length !== names.length + 1 || !isShapedLikeRow(text, { ...header, rowNames: "any" })) return undefined;
  const [label] = cells;
  if (!isNumeric(label) && findKeys(names)?.some(({ column }) => column === 0)) return "any";
  const quotesText = source?.text.startsWith('"') && text.startsWith('"') && text.split('"').length <= 2 * cells.length;
  if (quotesText && /^\d+$/.test(label)) return "any";
  // Among commas, one cell too many is more likely a decimal comma.
  return label === "1" && separator !== "," ? "counted" : undefined;
}

/** A row whose quoted cell runs over several lines. */
export class WrappedRow {
  private text: string;
  private count = 0;

  constructor(
    private readonly first: Line,
    private readonly header: Header,
  ) {
    this.text = first.text;
  }

  /** Takes the next line, and returns the row once it is whole. */
  add(next: string): Line | undefined {
    this.text += ` ${next}`;
    if (splitCells(this.text, this.header.separator)) return { text: this.text, line: this.first.line };
    // A stray quote must not swallow the rows below it.
    const isTooLong = ++this.count > MAX_WRAPPED_LINES || this.text.length > MAX_WRAPPED_LENGTH;
    if (isTooLong || isShapedLikeRow(next, this.header)) throw this.unclosed();
    return undefined;
  }

  unclosed(): FormatError {
    return new FormatError("A double quote is opened and not closed on this line.", { line: this.first.line });
  }
}
