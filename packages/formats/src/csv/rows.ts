import { excerpt, FormatError } from "../format-error.js";
import { BlockColumn } from "../table/block-column.js";
import type { Role } from "../table/column-names.js";
import { isUnread, type Key, type Layout, requireKeys, SKIP, tableLayout } from "../table/layout.js";
import type { TableReadOptions } from "../table/options.js";
import { isLabelName } from "../table/suspicions.js";
import type { Table } from "../table/table.js";
import { counted } from "../text/words.js";
import { addMinutesAndSeconds, HemisphereColumns, parseSexagesimal } from "./angle-cells.js";
import { splitCells, withoutPadding } from "./cells.js";
import { type Cell, DecimalMarks } from "./decimal-marks.js";
import { PlainRow } from "./plain-row.js";
import type { Header } from "./records.js";
import { isBlank, isNumeric, parseSpelling, withoutDegreeSign } from "./spelling.js";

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

/** What a spreadsheet calls a row that sums up the others. */
const SUMMARY =
  /^(?:(?:grand |sub-?)?totals?|sum(?:me)?|gesamt|mean|average|avg|median|min|max|st\.?d(?:ev)?|count):?$/i;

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
  private readonly hemispheres = new HemisphereColumns();
  private readonly summaries = { count: 0, line: 0, label: "" };
  /** Whether such words as "mean" describe the measurements themselves, as the first row shows. */
  private labelsAreData = false;
  private count = 0;
  private hasDegreeSigns = false;

  constructor(
    readonly header: Header,
    private readonly options: TableReadOptions,
  ) {
    const { names, separator, source } = header;
    this.keys = requireKeys(names, source?.line);
    this.columns = names.map((name) => (isUnread(name) ? undefined : new BlockColumn(Float64Array)));
    this.marks = new DecimalMarks(options, separator === ";");
    this.plain = names.includes("") || header.rowNames ? undefined : new PlainRow(separator, names.length);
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
    const { names, separator, source, rowNames } = this.header;
    // Tables that were joined end to end repeat their header.
    if (text === source?.text) return;
    const split = splitCells(text, separator);
    if (split === undefined) throw new FormatError("A double quote is opened and not closed on this line.", { line });
    const isNamed = rowNames === "any" || (rowNames === "counted" && split[0] === String(this.count + 1));
    const cells = withoutPadding(isNamed ? split.slice(1) : split, names.length);
    if (this.skipsSummary(split, cells, line)) return;
    if (rowNames && !isNamed) {
      throw new FormatError(
        "The rows above have one cell more than the header, which numbers them, but this one does not go on " +
          "counting. Name every column in the header.",
        { line },
      );
    }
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
    const lines = this.lines.take();
    const { names } = this.header;
    this.marks.settle(columns);
    const merged = [
      ...addMinutesAndSeconds(names, this.keys, columns),
      ...this.hemispheres.apply(names, this.keys, columns, lines),
    ];
    this.hasDegreeSigns ||= merged.length > 0;
    const header = this.withoutLabels(
      names.map((name, column) => (merged.includes(column) ? SKIP : name)),
      columns,
    );
    const { count, line, label } = this.summaries;
    if (count > 0) {
      const more = count > 1 ? `, and ${counted(count - 1, "more such row")}` : "";
      this.options.onWarning?.(`line ${line}: Left out the row ${excerpt(label)}, which sums up others${more}.`);
    }
    const layout = tableLayout(header, this.header.source?.line, this.options);
    return {
      header,
      columns,
      layout,
      lines,
      typedHeader: names,
      angleParts: merged,
      hasDegreeSigns: this.hasDegreeSigns,
    };
  }

  /** Whether a row is a total or the like, and so no measurement. */
  private skipsSummary(all: readonly string[], cells: readonly string[], line: number): boolean {
    const label = all.find((cell) => SUMMARY.test(cell));
    if (label === undefined) return false;
    const hasPlace = this.keys.every(({ column }) => isNumeric(cells[column] ?? ""));
    this.labelsAreData ||= hasPlace && this.count === 0;
    // With a position, only the row's name counts: "max" may be a remark on a measurement.
    if (hasPlace && (this.labelsAreData || (label !== all[0] && !/total/i.test(label)))) return false;
    if (hasPlace && !/total|sum|gesamt|mean|av/i.test(label)) return false;
    if (this.summaries.count++ === 0) Object.assign(this.summaries, { line, label });
    return true;
  }

  /** The column names, with `skip` for a column of remarks or one that is empty. Text among numbers is refused. */
  private withoutLabels(names: readonly string[], columns: readonly Float64Array[]): string[] {
    const isValue = (column: number): boolean =>
      !isUnread(names[column]) && !this.keys.some((key) => key.column === column);
    const numeric = columns.map((values, column) => isValue(column) && values.some((value) => !Number.isNaN(value)));
    const hasValues = numeric.includes(true);
    return names.map((name, column) => {
      if (isUnread(name)) return name;
      const cell = this.texts.get(column);
      const hasOthers = (): boolean => numeric.some((isSo, other) => isSo && other !== column);
      if (cell && isLabelName(name) && (!numeric[column] || hasOthers())) {
        const kind = numeric[column] ? "labels" : "no numbers";
        this.options.onWarning?.(`Column ${excerpt(name)} holds ${kind}, and was left out.`);
        return SKIP;
      }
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
      const letters = this.lettersOf(column);
      const degrees = letters === undefined ? undefined : parseSexagesimal(text, letters);
      if (degrees === undefined) throw this.notANumber(cell);
      this.hasDegreeSigns = true;
      return degrees;
    } else {
      this.hemispheres.read(text, this.count, column);
      if (!this.texts.has(column)) this.texts.set(column, cell);
    }
    return Number.NaN;
  }

  private notANumber({ text, line, column }: Cell): FormatError {
    const message = `Column ${excerpt(this.header.names[column])} holds ${excerpt(text)}. Expected a finite decimal number, such as -1.5e-3.`;
    return new FormatError(message, { line });
  }

  private lettersOf(column: number): string | undefined {
    const role = this.keys.find((key) => key.column === column)?.role;
    return role && HEMISPHERES[role];
  }

  private angleIn(text: string, column: number): string | undefined {
    const letters = this.lettersOf(column);
    const digits = letters === undefined ? undefined : withoutDegreeSign(text, letters);
    this.hasDegreeSigns ||= digits !== undefined;
    return digits;
  }
}
