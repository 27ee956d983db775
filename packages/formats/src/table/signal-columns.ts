import type { Signals } from "../document.js";
import { excerpt, FormatError } from "../format-error.js";

/** Which columns of a table hold which signal. */
export interface SignalColumns {
  readonly complex: boolean;
  /** For each signal its column, or its re and im columns. */
  readonly columns: readonly (readonly number[])[];
  readonly names?: readonly string[];
}

/** `re` and `im`, or `NAME_re` and `NAME_im`. */
const COMPLEX_PART = /^(?:(.+)_)?(re|im)$/is;

/** Groups value columns into signals: one a column, or one a pair where they are named re and im. */
export function signalColumns(
  header: readonly string[],
  valueColumns: readonly number[],
  line?: number,
): SignalColumns {
  const plain = valueColumns.filter((column) => !COMPLEX_PART.test(header[column]));
  if (plain.length === valueColumns.length) {
    const names = plain.map((column) => header[column]);
    const unnamed = names.length === 1 && names[0].toLowerCase() === "value";
    return { complex: false, columns: plain.map((column) => [column]), ...(unnamed ? {} : { names }) };
  }
  if (plain.length > 0) {
    throw new FormatError(
      `Column ${excerpt(header[plain[0]])} is real, but others are re and im pairs. ` +
        "A table holds real or complex signals: remove the column, or make it a pair.",
      { line },
    );
  }

  const columnOf = new Map(valueColumns.map((column) => [header[column].toLowerCase(), column]));
  const columns: number[][] = [];
  const names: string[] = [];
  for (const column of valueColumns) {
    const prefix = header[column].slice(0, -2);
    const isRealPart = header[column].slice(-2).toLowerCase() === "re";
    const partnerName = prefix + (isRealPart ? "im" : "re");
    const partner = columnOf.get(partnerName.toLowerCase());
    if (partner === undefined) {
      throw new FormatError(
        `Column ${excerpt(header[column])} has no partner ${excerpt(partnerName)}. Add it, or name a real column "value".`,
        { line },
      );
    }
    if (!isRealPart) continue;
    columns.push([column, partner]);
    names.push(prefix.slice(0, -1));
  }
  return { complex: true, columns, ...(names.length === 1 && names[0] === "" ? {} : { names }) };
}

/** The value columns' names that {@link signalColumns} reads back as these signals. */
export function signalHeader({ complex, signals, names }: Signals): string[] {
  const labels = names ?? Array.from({ length: signals }, (_, signal) => (signals === 1 ? "" : `value${signal + 1}`));
  return labels.flatMap((name) => {
    if (!complex) return [name === "" ? "value" : name];
    return name === "" ? ["re", "im"] : [`${name}_re`, `${name}_im`];
  });
}

/** Where the rows of a table go in signals of `length` entries. Entries that no row goes to are zero. */
export interface Placing {
  readonly places: Uint32Array;
  readonly length: number;
}

/** Lays a table's signals back to back. Without `placing`, the rows stay in their order. */
export function gatherSignals(
  table: readonly Float64Array[],
  layout: SignalColumns,
  placing?: Placing,
): Signals<ArrayBuffer> {
  const { columns, ...description } = layout;
  const rows = table[columns[0][0]].length;
  const { places, length = rows } = placing ?? {};
  const width = layout.complex ? 2 : 1;
  const values = new Float64Array(columns.length * length * width);
  columns.forEach((parts, signal) => {
    parts.forEach((column, part) => {
      const source = table[column];
      const start = signal * length * width + part;
      for (let row = 0; row < rows; row++) values[start + width * (places ? places[row] : row)] = source[row];
    });
  });
  return { ...description, values, signals: columns.length };
}
