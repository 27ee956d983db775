import { excerpt, FormatError } from "../format-error.js";
import { BlockColumn } from "../table/block-column.js";
import type { Role } from "../table/column-names.js";
import { isUnread, type Key, type Layout, requireKeys, SKIP, tableLayout } from "../table/layout.js";
import type { TableReadOptions } from "../table/options.js";
import type { Table } from "../table/table.js";
import { splitCells, withoutPadding } from "./cells.js";
import { type Cell, DecimalMarks } from "./decimal-marks.js";
import { PlainRow } from "./plain-row.js";
import type { Header } from "./preamble.js";
import { isBlank, parseSpelling, withoutDegreeSign } from "./spelling.js";

/** Enough for a complex signal at L = 4096, and few enough that a larger table is refused within 1 GB. */
const DEFAULT_MAX_NUMBERS = 70_000_000;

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
  private readonly keys: readonly Key[];
  /** Absent for a column that is not read. */
  private readonly columns: (BlockColumn<Float64Array> | undefined)[];
  private readonly lines = new BlockColumn(Uint32Array);
  private readonly marks: DecimalMarks;
  private readonly plain: PlainRow | undefined;
  private readonly maxNumbers: number;
  /** The first cell of text in each column that has one. */
  private readonly texts = new Map<number, Cell>();
  /** The columns with a cell such as NaN, which stands for a number. */
  private readonly withGaps = new Set<number>();
  private count = 0;
  private hasDegreeSigns = false;

  constructor(
    private readonly header: Header,
    private readonly options: TableReadOptions,
  ) {
    const { names, separator, source } = header;
    this.keys = requireKeys(names, source?.line);
    this.columns = names.map((name) => (isUnread(name) ? undefined : new BlockColumn(Float64Array)));
    this.marks = new DecimalMarks(options, separator === ";");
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

  finish(): Omit<Table, "metadata"> & { readonly layout: Layout } {
    const columns = this.columns.map((column) => column?.take() ?? new Float64Array(0));
    const header = this.withoutLabels(columns);
    this.marks.settle(columns);
    const layout = tableLayout(header, this.header.source?.line, this.options);
    return { header, columns, layout, lines: this.lines.take(), hasDegreeSigns: this.hasDegreeSigns };
  }

  /** The column names, with `skip` for a column of remarks or one that is empty. Text among numbers is refused. */
  private withoutLabels(columns: readonly Float64Array[]): string[] {
    const { names } = this.header;
    const isValue = (column: number): boolean =>
      !isUnread(names[column]) && !this.keys.some((key) => key.column === column);
    const numeric = columns.map((values, column) => isValue(column) && values.some((value) => !Number.isNaN(value)));
    const hasValues = numeric.includes(true);
    return names.map((name, column) => {
      const cell = this.texts.get(column);
      // Weights that were asked for are never spare.
      if (this.options.weights && name.toLowerCase() === "weight" && cell === undefined) return name;
      if (cell && (numeric[column] || (!hasValues && !/^\p{L}/u.test(cell.text)))) throw this.notANumber(cell);
      const isSpare =
        cell !== undefined || (hasValues && isValue(column) && !numeric[column] && !this.withGaps.has(column));
      if (isSpare) this.options.onWarning?.(`Column ${excerpt(name)} holds no numbers, and was left out.`);
      return isSpare ? SKIP : name;
    });
  }

  private endRow(line: number): void {
    if (++this.count * this.columns.length > this.maxNumbers) {
      throw new FormatError(
        `The table is over the limit of ${this.maxNumbers} numbers. Split it, or raise the limit.`,
        {
          line,
          setting:
            this.options.maxNumbers === undefined
              ? ["maxNumbers", "N if you have 24 bytes of memory for each"]
              : undefined,
        },
      );
    }
    this.lines.push(line);
  }

  private parseCell(text: string, column: number, line: number): number {
    const spelling = parseSpelling(text) ?? parseSpelling(this.angleIn(text, column) ?? "");
    if (spelling !== undefined) return this.marks.read(spelling, { text, line, row: this.count, column });
    const cell = { text, line, row: this.count, column };
    if (isBlank(text)) {
      if (text !== "") this.withGaps.add(column);
    } else if (this.keys.some((key) => key.column === column)) {
      throw this.notANumber(cell);
    } else if (!this.texts.has(column)) {
      this.texts.set(column, cell);
    }
    return Number.NaN;
  }

  private notANumber({ text, line, column }: Cell): FormatError {
    const message = `Column ${excerpt(this.header.names[column])} holds ${excerpt(text)}. Expected a finite decimal number, such as -1.5e-3.`;
    return new FormatError(message, { line });
  }

  private angleIn(text: string, column: number): string | undefined {
    const role = this.keys.find((key) => key.column === column)?.role;
    const letters = role && HEMISPHERES[role];
    const digits = letters === undefined ? undefined : withoutDegreeSign(text, letters);
    this.hasDegreeSigns ||= digits !== undefined;
    return digits;
  }
}
