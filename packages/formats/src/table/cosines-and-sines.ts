import type { Signals } from "../document.js";
import { excerpt, FormatError } from "../format-error.js";
import { isMissing } from "../signals.js";
import type { CoefficientPlaces } from "./coefficient-places.js";
import type { SignalColumns } from "./signal-columns.js";
import { fullColumn, type Table } from "./table.js";

/** A signal's column of cosine terms, and its column of sine terms. */
export interface TermColumns {
  readonly name: string;
  readonly cosine: number;
  readonly sine: number;
}

/** `C` and `S`, `Clm` and `Slm`, or `NAME_C` and `NAME_S`. */
const TERM = /^(?:(.+)_)?([cs])(?:_?[ln]m)?$/i;

/** The value columns as pairs of C and S, or undefined if they are named otherwise. */
export function termColumns({ complex, names = [], columns }: SignalColumns): TermColumns[] | undefined {
  const terms = complex ? [] : names.map((name) => TERM.exec(name));
  const sines = new Map<string, number>();
  const cosines = new Map<string, number>();
  terms.forEach((term, signal) => {
    if (term) (term[2].toLowerCase() === "c" ? cosines : sines).set(term[1] ?? "", columns[signal][0]);
  });
  const pairs = [...cosines].flatMap(([name, cosine]) => {
    const sine = sines.get(name);
    return sine === undefined ? [] : [{ name, cosine, sine }];
  });
  if (pairs.length === 0) return undefined;
  if (2 * pairs.length === names.length) return pairs;
  const paired = new Set(pairs.flatMap(({ cosine, sine }) => [cosine, sine]));
  const extra = names[columns.findIndex(([column]) => !paired.has(column))];
  throw new FormatError(`Column ${excerpt(extra)} is neither C nor S. Remove it, or leave it unread.`, {
    setting: ["columns", 'with "skip" for it, such as l,m,C,S,skip,skip'],
  });
}

/** Lays out real sets with C at +m and S at −m, and notes the lines of the sines in `set.lines`. */
export function gatherTerms(
  table: Table,
  orders: Float64Array,
  pairs: readonly TermColumns[],
  set: CoefficientPlaces,
): Signals<ArrayBuffer> {
  const length = set.bandLimit ** 2;
  const values = new Float64Array(pairs.length * length);
  pairs.forEach(({ cosine, sine }, signal) => {
    const cosines = fullColumn(table, cosine);
    // sin 0φ is 0, so its cell is often left empty.
    for (const [row, value] of table.columns[sine].entries())
      if (orders[row] === 0 && isMissing(value)) table.columns[sine][row] = 0;
    const sines = fullColumn(table, sine);
    set.places.forEach((place, row) => {
      if (orders[row] === 0 && sines[row] !== 0) {
        throw new FormatError(`S is ${sines[row]} at m = 0, where there is no sine. Expected 0. Are C and S swapped?`, {
          line: table.lines[row],
        });
      }
      values[signal * length + place - 2 * orders[row]] = sines[row];
      values[signal * length + place] = cosines[row];
      set.lines[place - 2 * orders[row]] = table.lines[row];
    });
  });
  const named = pairs.some(({ name }) => name !== "") ? { names: pairs.map(({ name }) => name) } : {};
  return { values, complex: false, signals: pairs.length, ...named };
}
