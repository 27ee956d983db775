import { DEFAULT_MAX_NUMBERS } from "../bytes/limits.js";
import type { ReadOptions } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import type { Role } from "../table/column-names.js";
import { GrowableColumn } from "../table/growable-column.js";
import { type Layout, tableLayout } from "../table/layout.js";
import type { Table } from "../table/table.js";
import { splitCells, withoutPadding } from "./cells.js";
import { DecimalMarks } from "./decimal-marks.js";
import { PlainRow } from "./plain-row.js";
import type { Header } from "./preamble.js";
import { isBlank, parseSpelling, withoutDegreeSign } from "./spelling.js";

/** The hemispheres that each angle can name, the positive one first. */
const HEMISPHERES: Partial<Record<Role, string>> = {
  latitude: "NS",
  longitude: "EW",
  theta: "",
  phi: "",
  colatitude: "",
  elevation: "",
  azimuth: "",
};

/** Collects the rows under a header, holding only their numbers. */
export class Rows {
  readonly layout: Layout;
  /** Absent for a column that is not read. */
  private readonly columns: (GrowableColumn | undefined)[];
  private readonly lines = new GrowableColumn();
  private readonly marks: DecimalMarks;
  private readonly plain: PlainRow | undefined;
  private readonly maxNumbers: number;
  private count = 0;
  private hasDegreeSigns = false;

  constructor(
    private readonly header: Header,
    options: ReadOptions,
  ) {
    const { names, separator, source } = header;
    this.layout = tableLayout(names, source?.line, options);
    const { keys, signals, weight } = this.layout;
    const read = new Set([...keys.map(({ column }) => column), ...signals.columns.flat(), weight]);
    this.columns = names.map((_, column) => (read.has(column) ? new GrowableColumn() : undefined));
    this.marks = new DecimalMarks(options);
    this.plain = names.includes("") ? undefined : new PlainRow(separator, names.length);
    this.maxNumbers = options.maxNumbers ?? DEFAULT_MAX_NUMBERS;
  }

  /** Takes a line if it is nothing but plain numbers. Nearly all are, and this way is several times quicker. */
  readPlain(text: string, line: number): boolean {
    const { plain, columns } = this;
    if (plain === undefined || !this.marks.pointIsSettled || !plain.parse(text)) return false;
    for (let i = 0; i < columns.length; i++) columns[i]?.push(plain.values[i]);
    this.endRow(line);
    return true;
  }

  read(text: string, line: number): void {
    const { names, separator, source } = this.header;
    // Tables that were joined end to end repeat their header.
    if (text === source?.text) return;
    const split = splitCells(text, separator);
    if (split === undefined) throw new FormatError("A double quote is opened and not closed on this line.", { line });
    const cells = withoutPadding(split, names.length);
    if (cells.length !== names.length) {
      const hint =
        separator === "," && cells.length > names.length
          ? " Decimal commas need quotes, or semicolons between cells."
          : "";
      const expected = `${names.length} cells, for ${excerpt(names.join(","))}`;
      throw new FormatError(`Expected ${expected}, but found ${cells.length} in ${excerpt(text)}.${hint}`, { line });
    }
    for (let column = 0; column < cells.length; column++) {
      this.columns[column]?.push(this.parseCell(cells[column], column, line));
      if (names[column] === "" && cells[column] !== "") {
        throw new FormatError(
          `Column ${column + 1} has no name, but holds ${excerpt(cells[column])}. Name it or remove it.`,
          { line },
        );
      }
    }
    this.endRow(line);
  }

  finish(): Omit<Table, "metadata"> {
    const columns = this.columns.map((column) => column?.view() ?? new Float64Array(0));
    this.marks.settle(columns);
    const { header, hasDegreeSigns } = this;
    return { header: header.names, columns, lines: new Uint32Array(this.lines.view()), hasDegreeSigns };
  }

  private endRow(line: number): void {
    if (++this.count * this.columns.length > this.maxNumbers) {
      throw new FormatError(`The table is over the limit of ${this.maxNumbers} numbers. Split it.`, { line });
    }
    this.lines.push(line);
  }

  private parseCell(text: string, column: number, line: number): number {
    const spelling = parseSpelling(text) ?? parseSpelling(this.angleIn(text, column) ?? "");
    if (spelling !== undefined) return this.marks.read(spelling, { text, line, row: this.count, column });
    if (isBlank(text)) return Number.NaN;
    // Text from the first row on is a column of labels, not a slip.
    const isLabel = this.count === 0 && !this.layout.keys.some((key) => key.column === column);
    const names = this.header.names.map((name, i) => (i === column ? "skip" : name)).join(",");
    throw new FormatError(
      `Column ${excerpt(this.header.names[column])} holds ${excerpt(text)}. Expected a finite decimal number, such as -1.5e-3.`,
      { line, setting: isLabel ? ["columns", `${excerpt(names)} to leave the column unread`] : undefined },
    );
  }

  private angleIn(text: string, column: number): string | undefined {
    const role = this.layout.keys.find((key) => key.column === column)?.role;
    const letters = role && HEMISPHERES[role];
    const digits = letters === undefined ? undefined : withoutDegreeSign(text, letters);
    this.hasDegreeSigns ||= digits !== undefined;
    return digits;
  }
}
