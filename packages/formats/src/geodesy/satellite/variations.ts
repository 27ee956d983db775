import { FormatError } from "../../format-error.js";
import { epochNear, requestedEpoch, warnOfUnusedEpoch, yearInWords } from "../epoch.js";
import { HarmonicTable, placeOf, type Term } from "../harmonic-table.js";
import type { ModelReadOptions } from "../options.js";

/** What a time term is multiplied by at an epoch, which is `years` after the reference epoch. */
export type Law = (years: number, epoch: number) => number;

/** The law of a yearly rate. */
export const DRIFT: Law = (years) => years;

/** The time terms of some coefficients, all from one reference epoch. */
export class Variations {
  readonly #amplitudes = new Map<Law, HarmonicTable>();
  readonly #options: ModelReadOptions;
  #reference: number | undefined;

  constructor(options: ModelReadOptions) {
    this.#options = options;
  }

  add(law: Law, term: Term, [c, s]: readonly number[], reference: number | undefined, line: number): void {
    if (reference === undefined) throw new FormatError("This rate has no reference date to start from.", { line });
    this.#reference ??= reference;
    if (reference !== this.#reference) {
      const dates = `${yearInWords(reference)}, but those above from ${yearInWords(this.#reference)}`;
      throw new FormatError(`This rate starts from ${dates}. Expected one reference date.`, { line });
    }
    const amplitudes = this.#amplitudes.get(law) ?? new HarmonicTable(this.#options);
    this.#amplitudes.set(law, amplitudes);
    amplitudes.setPair(term, c, s, line);
  }

  /** Moves `table` to the epoch of the options. Returns that epoch, if there are time terms. */
  apply(table: HarmonicTable): number | undefined {
    if (this.#reference === undefined) {
      warnOfUnusedEpoch(this.#options);
      return undefined;
    }
    const epoch = epochNear(this.#reference, requestedEpoch(this.#options), this.#options);
    for (const [law, amplitudes] of this.#amplitudes)
      addMultiple(table, law(epoch - this.#reference, epoch), amplitudes);
    return epoch;
  }
}

function addMultiple(table: HarmonicTable, factor: number, amplitudes: HarmonicTable): void {
  const [values, added] = [table.values, amplitudes.values];
  for (let l = 0; l <= amplitudes.degree; l++) {
    for (let m = -l; m <= l; m++) {
      if (!amplitudes.has(l, m)) continue;
      if (!table.has(l, m))
        throw new FormatError(`l = ${l}, m = ${Math.abs(m)} has a time term, but no value. Add one.`);
      values[placeOf(l, m)] += factor * added[placeOf(l, m)];
    }
  }
}
