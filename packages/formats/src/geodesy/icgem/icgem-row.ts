import { excerpt, FormatError } from "../../format-error.js";
import { parseCompactDate } from "../epoch.js";
import { numberIn } from "../fields.js";
import { checkTerm, type Term } from "../harmonic-table.js";

/** A row `key l m C S [σ …] [extras]`. Times are decimal years. */
export interface IcgemRow {
  readonly key: "gfc" | "gfct" | "trnd" | "acos" | "asin";
  readonly term: Term;
  readonly c: number;
  readonly s: number;
  readonly line: number;
  readonly t0?: number;
  readonly t1?: number;
  readonly period?: number;
}

type Extra = "t0" | "t1" | "period";

/** The columns after the standard deviations, in version 1 and in version 2. */
const EXTRAS: Readonly<Record<IcgemRow["key"], readonly [readonly Extra[], readonly Extra[]]>> = {
  gfc: [[], []],
  gfct: [["t0"], ["t0", "t1"]],
  trnd: [[], ["t0", "t1"]],
  acos: [["period"], ["t0", "t1", "period"]],
  asin: [["period"], ["t0", "t1", "period"]],
};

/** Parses a row. `intervals` is true in version 2. */
export function parseIcgemRow(fields: readonly string[], line: number, intervals: boolean): IcgemRow {
  const word = fields[0].toLowerCase();
  const key = (word === "dot" ? "trnd" : word) as IcgemRow["key"];
  if (!Object.hasOwn(EXTRAS, key)) {
    const hint = fields.length === 1 ? " Is the file cut short?" : "";
    throw new FormatError(`Expected gfc, gfct, trnd, dot, acos or asin, but found ${excerpt(fields[0])}.${hint}`, {
      line,
    });
  }
  const term = [numberIn(fields[1], "l", line), numberIn(fields[2], "m", line)] as const;
  checkTerm(...term, line);
  const row = { key, term, c: numberIn(fields[3], "C", line), s: numberIn(fields[4], "S", line), line };
  if (key === "gfc") return row;

  const names = EXTRAS[key][intervals ? 1 : 0];
  // Counted from the end, since files have columns of zeros that their "errors" key does not announce.
  const start = fields.length - names.length;
  if (![5, 7, 9].includes(start)) {
    throw new FormatError(
      `Expected ${[word, "l m C S [σC σS]", ...names].join(" ")}, as in format icgem${intervals ? 2 : 1}.0, but found ` +
        `${fields.length} fields. Check the header's format key, and that the file is whole.`,
      { line },
    );
  }
  return { ...row, ...Object.fromEntries(names.map((name, i) => [name, parseExtra(name, fields[start + i], line)])) };
}

function parseExtra(name: Extra, field: string, line: number): number {
  const value = name === "period" ? numberIn(field, name, line) : parseCompactDate(field);
  if (value !== undefined && value > 0) return value;
  const expected =
    name === "period" ? "a period in years, above 0" : `a date for ${name}, as yyyymmdd or yyyymmdd.hhmm`;
  throw new FormatError(`Expected ${expected}, but found ${excerpt(field)}.`, { line });
}
