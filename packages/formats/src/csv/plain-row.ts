import { parseDecimal } from "../text/words.js";
import type { Separator } from "./cells.js";

/** Parses rows that are exactly so many plain numbers, with one separator between each two. */
export class PlainRow {
  readonly values: Float64Array;
  /** The text that `values[0]` came from, with its separator. */
  private firstCell = "\n";

  constructor(
    private readonly separator: Separator,
    width: number,
  ) {
    this.values = new Float64Array(width);
  }

  /** Fills `values`, or returns false if the row is anything else. */
  parse(text: string): boolean {
    const { values, separator } = this;
    // A ring's rows share their colatitude, and a degree's rows their degree.
    const repeats = text.startsWith(this.firstCell);
    let start = repeats ? this.firstCell.length : 0;
    for (let column = repeats ? 1 : 0; column < values.length; column++) {
      const end = column === values.length - 1 ? text.length : text.indexOf(separator, start);
      if (end < 0) return false;
      const cell = text.slice(start, end);
      const value = Number(cell);
      // What `Number` takes beyond decimals, such as "", "0x10" and "Infinity", is never a fraction.
      if (!(Math.abs(value % 1) > 0) && parseDecimal(cell) !== value) return false;
      values[column] = value;
      start = end + 1;
      if (column === 0) this.firstCell = text.slice(0, start);
    }
    return true;
  }
}
