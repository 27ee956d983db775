import { excerpt, FormatError } from "../format-error.js";
import { angleUnit, parseColumnName } from "../table/column-names.js";
import { findKeys, isIndexed, SKIP } from "../table/layout.js";
import type { TableReadOptions } from "../table/options.js";
import { cellToName, SEPARATORS, type Separator, splitCells, withoutPadding } from "./cells.js";
import { isComment } from "./comments.js";
import { type Header, isShapedLikeRow, type Line, rowNamesOf } from "./records.js";
import { isBlank, isNumeric } from "./spelling.js";

const MAX_TITLE_LINES = 1000;
const MAX_TITLE_LENGTH = 1 << 22;
const MAX_WRAPS = 16;
const MAX_COLUMNS = 1 << 16;
const COLUMNS_SETTING = ["columns", "with a name for each column, such as theta,phi,value or lat,lon,value"] as const;

/** Reads the lines before a table's first row: titles, Excel's `sep=`, the header and a row of units. */
export class Preamble {
  private separators = SEPARATORS;
  private header: Header | undefined;
  /** The lines since the header: titles if another header follows, and else rows with a fault. */
  private strays: Line[] = [];
  private titles = 0;
  private length = 0;

  constructor(private readonly options: TableReadOptions) {}

  /** NumPy and gnuplot put the header in a comment. It counts only if there is no other. */
  comment({ text, line }: Line): void {
    this.length += text.length;
    if (this.length > MAX_TITLE_LENGTH || (this.header?.source && !isComment(this.header.source.text))) return;
    const header = this.parseHeader(text.replace(/^[\s#]+(?:columns\s*:)?/i, ""), { text, line });
    if (header) [this.header, this.strays] = [header, []];
  }

  /** Takes the next line. At the first row, it returns the header and the lines that are rows. */
  read(current: Line): { header: Header; rows: Line[] } | undefined {
    const stated = /^\s*"?sep=(.)/i.exec(current.text)?.[1];
    if (stated !== undefined) {
      this.separators = [stated, ...SEPARATORS];
      return undefined;
    }
    this.length += current.text.length;
    const found = this.parseHeader(current.text, current) ?? this.parseWrappedHeader(current);
    if (found) {
      [this.header, this.strays] = [found, []];
    } else {
      const header = this.headerForRow(current);
      if (header) return { header, rows: [...(header.source ? this.strays : []), current] };
      if (!this.takeUnits(current.text) && /[^\s|:=+-]/.test(current.text)) this.strays.push(current);
    }
    return ++this.titles > MAX_TITLE_LINES || this.length > MAX_TITLE_LENGTH ? this.finish() : undefined;
  }

  /** The header so far, if this line would be a row under it. */
  headerOver(text: string): Header | undefined {
    const { columns } = this.options;
    if (this.header === undefined) {
      const headers = columns ? this.separators.map((separator) => ({ names: columns, separator })) : [];
      return headers.find((header) => isShapedLikeRow(text, header));
    }
    const header = this.renamed(this.header);
    return isShapedLikeRow(text, header) || rowNamesOf(text, header) ? header : undefined;
  }

  /** The header so far, if this line leaves a quoted cell of a row open. */
  headerOverOpenCell(text: string): Header | undefined {
    const { header } = this;
    const isSure = header?.source && !isComment(header.source.text);
    const found = isSure ? this.renamed(header) : this.headerOver(`${text}"`);
    return found && splitCells(text, found.separator) === undefined ? found : undefined;
  }

  /** The header of a file in which no line has looked like a row. */
  finish(): { header: Header; rows: Line[] } {
    if (this.header) return { header: this.renamed(this.header), rows: this.strays };
    const expected = "Expected a header such as theta,phi,value or l,m,re,im";
    if (this.strays.length === 0) throw new FormatError(`There is no table. ${expected}, then rows.`);
    // Rows with a column of text are not known for rows until the columns have names.
    const row = this.strays.findIndex(({ text }) => separatorOfNumbers(text) !== undefined);
    const { text, line } = this.strays[Math.max(0, row - 1)];
    throw new FormatError(`${expected}, but found ${excerpt(text)}.`, {
      line,
      setting: row < 0 ? undefined : COLUMNS_SETTING,
    });
  }

  private parseHeader(text: string, source: Line): Header | undefined {
    for (const separator of this.separators) {
      const cells = withoutPadding(splitCells(text, separator) ?? []);
      if (cells.length > MAX_COLUMNS) {
        throw new FormatError(`The line has over ${MAX_COLUMNS} cells. Split the table.`, { line: source.line });
      }
      if (cells.length < 2) continue;
      const names = (separator === " " ? withUnitsJoined(cells) : cells).map(cellToName);
      if (findKeys(names)) return { names, separator, source };
    }
    return undefined;
  }

  /** A spreadsheet's cell may hold a line break, as between a name and its unit. */
  private parseWrappedHeader(current: Line): Header | undefined {
    if (!current.text.includes('"')) return undefined;
    const recent = this.strays.slice(-MAX_WRAPS);
    const start = recent.findIndex(({ text }) => text.split('"').length % 2 === 0);
    if (start < 0) return undefined;
    return this.parseHeader([...recent.slice(start), current].map(({ text }) => text).join(" "), current);
  }

  /** Adds a row such as `deg,deg,K` to the names above it. */
  private takeUnits(text: string): boolean {
    if (this.header === undefined || this.strays.length > 0) return false;
    const { names, separator } = this.header;
    const units = splitCells(text, separator)?.map((cell) => cell.replace(/^[([](.*)[)\]]$/, "$1"));
    if (units === undefined) return false;
    const keys = findKeys(names) ?? [];
    const isUnit = (unit = ""): boolean =>
      keys.length === 3 ? /^[a-z]{1,2}$/i.test(unit) : angleUnit(unit.toLowerCase()) !== undefined;
    const isNone = (unit = ""): boolean => unit === "" || unit === "-";
    // CF writes 1 for no unit.
    const hasNumbers = units.some(isNumeric) && !keys.every(({ column }) => isUnit(units[column]));
    if (hasNumbers || !keys.every(({ column }) => isUnit(units[column]) || isNone(units[column]))) return false;
    const withUnit = (name: string, i: number): string =>
      keys.some(({ column }) => column === i) && isUnit(units[i]) && !parseColumnName(name).unit
        ? `${name} [${units[i]}]`
        : name;
    this.header = { ...this.header, names: names.map(withUnit) };
    return true;
  }

  /** The header, with the separator that this line uses, if the line is a row of numbers. */
  private headerForRow({ text, line }: Line): Header | undefined {
    const { columns } = this.options;
    const header = this.header ? this.renamed(this.header) : columns && { names: columns, separator: "\t" };
    // A comma comes last, as it also splits the numbers in "0,5 1,5".
    const separators = [...this.separators.filter((mark, i) => mark !== "," || i === 0), ","];
    const ways = [...(this.header ? [this.header.separator] : []), ...separators].map((separator) => ({
      separator,
      cells: withoutPadding(splitCells(text, separator) ?? []),
    }));
    const aligned = header && alignedByTabs(header, text);
    if (aligned) return aligned;
    const rowNames = header && this.header && rowNamesOf(text, header);
    if (rowNames) return { ...header, rowNames };
    const keys = header && findKeys(header.names);
    const keyed = keys && ways.find(({ cells }) => keys.every(({ column }) => isNumeric(cells[column] ?? "")));
    const row = keyed ?? ways.find(({ cells }) => cells.filter(isNumeric).length > 1 && cells.every(isValue));
    if (row === undefined) return undefined;
    if (header) return { ...header, separator: row.separator };

    const above = this.strays.at(-1) ?? { text, line };
    const refusal = new FormatError(
      `Expected a header such as theta,phi,value or l,m,re,im, but found ${excerpt(above.text)}. ` +
        "Add one, or name the columns.",
      { line: above.line, setting: COLUMNS_SETTING },
    );
    if (row.cells.length !== 3 || this.strays.length > 0) throw refusal;
    return { names: ["lon", "lat", "value"], separator: row.separator, unless: refusal };
  }

  /** `options.columns` serves every file of a command, so it replaces only a header that it could describe. */
  private renamed(header: Header): Header {
    const { columns } = this.options;
    if (columns?.length === header.names.length && isIndexed(columns) === isIndexed(header.names)) {
      return { ...header, names: columns.map((name, i) => withUnitOf(name, header.names[i])) };
    }
    // pandas and R write row labels under no name.
    const [first, ...rest] = header.names;
    return first === "" || first === "Unnamed: 0" ? { ...header, names: [SKIP, ...rest] } : header;
  }
}

/** The separator by which a line holds two numbers or more. A comma comes last, as it also splits "0,5 1,5". */
export function separatorOfNumbers(text: string): Separator | undefined {
  const marks = [...SEPARATORS.filter((mark) => mark !== ","), ","];
  return marks.find((mark) => (splitCells(text, mark) ?? []).filter(isNumeric).length > 1);
}

/** Runs of tabs that only line the columns up, as typed in an editor, separate cells as spaces do. */
function alignedByTabs(header: Header, row: string): Header | undefined {
  if (header.separator !== "\t" || !(header.names.includes("") || row.trim().includes("\t\t"))) return undefined;
  const names = header.names.filter((name) => name !== "");
  const cells = splitCells(row, " ") ?? [];
  const isAligned = cells.length === names.length && cells.every(isNumeric);
  return isAligned ? { ...header, names, separator: " " } : undefined;
}

function withUnitOf(name: string, original: string): string {
  const { unit } = parseColumnName(original);
  return unit && angleUnit(unit) && name !== SKIP && !parseColumnName(name).unit ? `${name} [${unit}]` : name;
}

/** Between spaces, `theta [deg]` is one name. */
function withUnitsJoined(cells: readonly string[]): string[] {
  return cells
    .join("\n")
    .replace(/\n(?=[([])/g, " ")
    .split("\n");
}

function isValue(cell: string): boolean {
  return isBlank(cell) || isNumeric(cell);
}
