import type { ReadOptions } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import { type SignalColumns, signalColumns } from "./signal-columns.js";

/** What a table's columns mean. */
export interface Layout {
  readonly kind: "points" | "samples" | "coefficients";
  /** The columns of theta and phi, or of l and m. */
  readonly keys: readonly [number, number];
  readonly signals: SignalColumns;
  /** The column of the samples' weights. */
  readonly weight?: number;
}

/** Works out the meaning of each column from the header, in any order and letter case. */
export function tableLayout(header: readonly string[], line: number, options: ReadOptions = {}): Layout {
  const names = header.map((name) => name.toLowerCase());
  const pair = (first: string, second: string): [number, number] | undefined =>
    names.includes(first) && names.includes(second) ? [names.indexOf(first), names.indexOf(second)] : undefined;
  const position = pair("theta", "phi");
  const keys = position ?? pair("l", "m");
  if (keys === undefined) {
    throw new FormatError(
      `Expected a header such as theta,phi,value or l,m,re,im, but found ${excerpt(header.join(","))}.`,
      { line },
    );
  }
  checkColumnNames(header, line);

  const weight = options.weights && position && names.includes("weight") ? names.indexOf("weight") : undefined;
  const valueColumns = [...header.keys()].filter((column) => !keys.includes(column) && column !== weight);
  const signals = signalColumns(header, valueColumns, line);
  if (position !== undefined) return { kind: valueColumns.length === 0 ? "points" : "samples", keys, signals, weight };
  if (valueColumns.length === 0) {
    throw new FormatError("The header has l and m but no values. Expected l,m,re,im or l,m,value.", { line });
  }
  return { kind: "coefficients", keys, signals };
}

function checkColumnNames(header: readonly string[], line: number): void {
  const seen = new Set<string>();
  header.forEach((name, column) => {
    if (name === "") throw new FormatError(`Column ${column + 1} has no name. Name it or remove it.`, { line });
    if (seen.has(name.toLowerCase())) {
      throw new FormatError(`Two columns are named ${excerpt(name)}. Rename or remove one.`, { line });
    }
    seen.add(name.toLowerCase());
  });
}
