// How a table was understood, for an app that shows it and lets its user correct it.
import type { DataDocument } from "../document.js";
import { FormatError } from "../format-error.js";
import { type Role, roleOf } from "../table/column-names.js";
import { findKeys, isUnread, SKIP } from "../table/layout.js";
import type { TableReadOptions } from "../table/options.js";
import { labelColumns, labelWarning, listedName } from "../table/suspicions.js";
import { forEachLine } from "../text/lines.js";
import { cellToName, type Separator, splitCells, withoutPadding } from "./cells.js";
import { isComment } from "./comments.js";
import { separatorOfNumbers } from "./preamble.js";
import { EMPTY_ROW, type ParsedTable, parseTable } from "./read-csv.js";
import { isShapedLikeRow, type Line } from "./records.js";

const LINES_GUESSED_FROM = 200;

/** `"angle part"` is the minutes, the seconds or the hemisphere of another column. */
export type ColumnUse = Role | "values" | "weight" | "angle part" | "none";

/** One column of a table. */
export interface ColumnOutline {
  /** What the file calls it, or "". */
  readonly heading: string;
  /** Its cell in the first row. */
  readonly example: string;
  /** Its entry in a `columns` option that changes nothing. */
  readonly name: string;
  readonly use: ColumnUse;
  /** The signal that it belongs to, counted from 0. */
  readonly signal?: number;
  /** Whether that signal looks like an id or a time. */
  readonly isLabel?: boolean;
}

/** A table's columns, and its document or else why there is none. The columns of a refused table are a guess. */
export type TableOutline = { readonly columns: readonly ColumnOutline[] } & (
  | { readonly document: DataDocument<ArrayBuffer>; readonly skipped: readonly Line[] }
  | { readonly refusal: FormatError; readonly lacksPosition: boolean }
);

/** Reads a table that is in memory, as `csvFormat` does. Ids and times are marked in place of a warning. */
export async function outlineTable(bytes: Uint8Array, options: TableReadOptions = {}): Promise<TableOutline> {
  const lines: Line[] = [];
  const warnings: string[] = [];
  const keep = (text: string, line: number): void => void (EMPTY_ROW.test(text) || lines.push({ text, line }));
  try {
    await forEachLine([bytes], keep, { encoding: options.encoding });
    const parsed = await parseTable([bytes], { ...options, onWarning: (text) => warnings.push(text) });
    const ofLabels = labelWarning(parsed.table, parsed.layout);
    for (const text of warnings) if (text !== ofLabels) options.onWarning?.(text);
    return { document: parsed.document, columns: columnsOf(parsed, lines), skipped: skippedLines(parsed, lines) };
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const columns = guessedColumns(lines, options);
    // A guess must not hide a refusal that has another cause.
    const isOfNames = error.setting?.[0] === "columns" || options.columns?.length === columns.length;
    const lacksPosition = isOfNames && columns.length > 0 && !findKeys(columns.map(({ name }) => name));
    return { refusal: error, columns, lacksPosition };
  }
}

function cellsOf(text: string, separator: Separator): string[] {
  return withoutPadding(splitCells(text, separator) ?? []).map(cellToName);
}

/** Of these lines, the header of `count` columns with its cells: one with known names, or else the last that fits. */
function headerAmong(
  lines: readonly Line[],
  separator: Separator,
  count: number,
): { line: number; cells: string[] } | undefined {
  const fitting = lines
    .map(({ text, line }) => ({ line, cells: cellsOf(text.replace(/^\s*#\s+/, ""), separator) }))
    .filter(({ cells }) => cells.length === count);
  return fitting.findLast(({ cells }) => findKeys(cells)) ?? fitting.at(-1);
}

/** The header as the file has it, even if the reader did not know its names. */
function headerOf(
  { header: { names, separator, source }, table }: ParsedTable,
  lines: readonly Line[],
): ReturnType<typeof headerAmong> {
  const candidates = source ? [source] : lines.filter(({ line }) => line < table.lines[0]);
  return headerAmong(candidates, separator, names.length) ?? (source && { line: source.line, cells: [...names] });
}

function columnsOf(parsed: ParsedTable, lines: readonly Line[]): ColumnOutline[] {
  const { header, table, layout } = parsed;
  const { names, separator, rowNames } = header;
  const first = lines.findIndex(({ line }) => line === table.lines[0]);
  const headings = headerOf(parsed, lines)?.cells;
  const examples = cellsOf(lines[first].text, separator).slice(rowNames ? 1 : 0);
  const labels = new Set(labelColumns(table, layout));
  const signals = new Map(layout.signals.columns.flatMap((parts, signal) => parts.map((part) => [part, signal])));
  const useOf = (column: number): ColumnUse => {
    if (signals.has(column)) return "values";
    if (column === layout.weight) return "weight";
    if (table.angleParts?.includes(column)) return "angle part";
    return layout.keys.find((key) => key.column === column)?.role ?? "none";
  };
  return names.map((name, column) => ({
    heading: headings?.[column] ?? "",
    example: examples[column] ?? "",
    name: useOf(column) === "none" ? SKIP : listedName(name),
    use: useOf(column),
    signal: signals.get(column),
    isLabel: labels.has(column),
  }));
}

/** The lines that gave no row, but for comments, the header, its units, and the rest of a row that wraps. */
function skippedLines(parsed: ParsedTable, lines: readonly Line[]): Line[] {
  const { header, table } = parsed;
  const rows = new Set(table.lines);
  const top = headerOf(parsed, lines)?.line ?? table.lines[0];
  let isInCell = false;
  return lines.filter(({ text, line }) => {
    if (isInCell || rows.has(line)) {
      isInCell = splitCells(isInCell ? `"${text}` : text, header.separator) === undefined;
      return false;
    }
    return isComment(text) ? isShapedLikeRow(text, header) : line < top || line > table.lines[0];
  });
}

/** The first line of numbers that has the shape of most, as a title may hold numbers too. */
function firstRowOf(lines: readonly Line[]): { first: number; separator: Separator; cells: string[] } | undefined {
  const rows = lines.slice(0, LINES_GUESSED_FROM).flatMap(({ text }, first) => {
    const separator = isComment(text) ? undefined : separatorOfNumbers(text);
    return separator === undefined ? [] : [{ first, separator, cells: cellsOf(text, separator) }];
  });
  const votes = rows.map(
    (row) =>
      rows.filter(({ separator, cells }) => separator === row.separator && cells.length === row.cells.length).length,
  );
  return rows[votes.indexOf(Math.max(...votes))];
}

function guessedColumns(lines: readonly Line[], { columns }: TableReadOptions): ColumnOutline[] {
  const row = firstRowOf(lines);
  if (row === undefined) return [];
  const { first, separator, cells: examples } = row;
  const headings = headerAmong(lines.slice(0, first), separator, examples.length)?.cells;
  return examples.map((example, column) => {
    const heading = headings?.[column] ?? "";
    const own = heading ? listedName(heading) : `value${column + 1}`;
    const name = columns?.length === examples.length ? columns[column] : own;
    const use = isUnread(name) ? "none" : (roleOf(name) ?? (name.toLowerCase() === "weight" ? "weight" : "values"));
    return { heading, example, name, use };
  });
}
