import type { DataDocument } from "../document.js";
import type { ByteChunks } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import type { Layout } from "../table/layout.js";
import { TABLE_READ_OPTIONS, type TableReadOptions } from "../table/options.js";
import type { Table } from "../table/table.js";
import { tableDocument } from "../table/table-document.js";
import { forEachLine } from "../text/lines.js";
import { counted } from "../text/words.js";
import { splitCells } from "./cells.js";
import { Comments, isComment } from "./comments.js";
import { Preamble } from "./preamble.js";
import { type Header, isShapedLikeRow, WrappedRow } from "./records.js";
import { Rows } from "./rows.js";

/** Nothing but separators and empty quotes, a Markdown fence, or the Ctrl-Z that old programs end a file with. */
export const EMPTY_ROW = /^(?:[\s,;|"\cZ]*|```\w*)$/;

/** A table's document, and the steps that led to it. */
export interface ParsedTable {
  readonly header: Header;
  readonly table: Table;
  readonly layout: Layout;
  readonly document: DataDocument<ArrayBuffer>;
}

export async function readCsv(source: ByteChunks, options: TableReadOptions = {}): Promise<DataDocument<ArrayBuffer>> {
  return (await parseTable(source, options)).document;
}

/** Reads a table line by line, holding only its numbers. */
export async function parseTable(source: ByteChunks, options: TableReadOptions): Promise<ParsedTable> {
  checkChoice("angles", options.angles, TABLE_READ_OPTIONS.angles);
  checkChoice("decimal", options.decimal, TABLE_READ_OPTIONS.decimal);
  const comments = new Comments();
  const preamble = new Preamble(options);
  let rows: Rows | undefined;
  let lastLine = 0;
  let unless: FormatError | undefined;
  let wrapped: WrappedRow | undefined;
  const hashed = { count: 0, line: 0 };

  const begin = (start: ReturnType<Preamble["finish"]>): Rows => {
    unless = start.header.unless;
    const begun = new Rows(start.header, options);
    for (const { text, line } of start.rows) begun.read(text, line);
    return begun;
  };
  const take = (text: string, line: number): void => {
    if (rows !== undefined) {
      rows.read(text, line);
    } else {
      const start = preamble.read({ text, line });
      rows = start && begin(start);
    }
  };
  const wrappedFrom = (text: string, line: number): WrappedRow | undefined => {
    if (!text.includes('"') || (rows && splitCells(text, rows.header.separator))) return undefined;
    const header = rows?.header ?? preamble.headerOverOpenCell(text);
    return header && new WrappedRow({ text, line }, header);
  };
  const visit = (text: string, line: number): void => {
    lastLine = line;
    if (wrapped) {
      const whole = wrapped.add(text);
      if (whole === undefined) return;
      wrapped = undefined;
      take(whole.text, whole.line);
      return;
    }
    if (rows?.readPlain(text, line) || EMPTY_ROW.test(text)) return;
    if (isComment(text)) {
      const isRow = rows ? isShapedLikeRow(text, rows.header) : preamble.headerOver(text) !== undefined;
      if (!isRow || !options.hashRows) {
        if (isRow && hashed.count++ === 0) hashed.line = line;
        comments.read(text, line);
        if (rows === undefined) preamble.comment({ text, line });
        return;
      }
    }
    wrapped = wrappedFrom(text, line);
    if (wrapped === undefined) take(text, line);
  };
  const { endsInLineBreak } = await forEachLine(source, visit, options).catch((error: unknown) => {
    throw error instanceof FormatError ? (unless ?? error) : error;
  });
  if (wrapped) throw wrapped.unclosed();
  if (hashed.count > 0) {
    options.onWarning?.(
      `line ${hashed.line}: Skipped ${counted(hashed.count, "comment")} shaped like a row, from here on. ` +
        'To read rows that start with "#", set `hashRows`.',
    );
  }

  rows ??= begin(preamble.finish());
  const { layout, ...cells } = rows.finish();
  if (unless) {
    if (!areLonLat(cells.columns)) throw unless;
    options.onWarning?.("The table has no header, and is read as longitude, latitude and value.");
  }
  const table = { ...cells, metadata: comments.metadata, saysDegrees: comments.inDegrees };
  const document = tableDocument(table, layout, options);
  if (comments.versioned && !endsInLineBreak && table.lines.at(-1) === lastLine) {
    options.onWarning?.(
      `line ${lastLine}: The last row has no line break. If the file was cut short, its last number is wrong.`,
    );
  }
  return { header: rows.header, table, layout, document };
}

/** Whether the first two columns can be longitude and latitude in degrees, and not the reverse. */
function areLonLat([first, second]: readonly Float64Array[]): boolean {
  const within = (column: Float64Array, most: number): boolean => column.every((angle) => Math.abs(angle) <= most);
  return within(first, 360) && !within(first, 90) && within(second, 90) && !within(second, 2 * Math.PI);
}

function checkChoice(option: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new FormatError(`${option} must be ${choices.join(" or ")}, but is ${excerpt(String(value))}.`);
}
