import { FormatError } from "../../format-error.js";
import { epochNear, requestedEpoch, warnOfUnusedEpoch, yearInWords } from "../epoch.js";
import { HarmonicTable, placeOf, type Term } from "../harmonic-table.js";
import type { ModelReadOptions } from "../options.js";

/** Yearly rates of some coefficients, all from one reference epoch. */
export class Drift {
  readonly #rates: HarmonicTable;
  readonly #options: ModelReadOptions;
  #reference: number | undefined;

  constructor(options: ModelReadOptions) {
    this.#rates = new HarmonicTable(options);
    this.#options = options;
  }

  add(term: Term, [c, s]: readonly number[], reference: number | undefined, line: number): void {
    if (reference === undefined) throw new FormatError("This rate has no reference date to start from.", { line });
    this.#reference ??= reference;
    if (reference !== this.#reference) {
      const dates = `${yearInWords(reference)}, but those above from ${yearInWords(this.#reference)}`;
      throw new FormatError(`This rate starts from ${dates}. Expected one reference date.`, { line });
    }
    this.#rates.setPair(term, c, s, line);
  }

  /** Moves `table` to the epoch of the options. Returns that epoch, if there are rates. */
  apply(table: HarmonicTable): number | undefined {
    if (this.#reference === undefined) {
      warnOfUnusedEpoch(this.#options);
      return undefined;
    }
    const epoch = epochNear(this.#reference, requestedEpoch(this.#options), this.#options);
    const [values, rates] = [table.values, this.#rates.values];
    for (let l = 0; l <= this.#rates.degree; l++) {
      for (let m = -l; m <= l; m++) {
        if (!this.#rates.has(l, m)) continue;
        if (!table.has(l, m)) throw new FormatError(`l = ${l}, m = ${Math.abs(m)} has a rate, but no value. Add one.`);
        values[placeOf(l, m)] += (epoch - this.#reference) * rates[placeOf(l, m)];
      }
    }
    return epoch;
  }
}
