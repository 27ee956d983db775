import { FormatError } from "../../format-error.js";
import { epochError, epochNear, requestedEpoch, warnOfUnusedEpoch, yearInWords } from "../epoch.js";
import { type HarmonicTable, placeOf, type Term } from "../harmonic-table.js";
import type { ModelReadOptions } from "../options.js";
import type { IcgemRow } from "./icgem-row.js";

/** Enough for a trend and two periods on every coefficient to degree 400. */
const MAX_TIME_TERMS = 2 ** 19;

/** The times that a coefficient's gfct rows cover. In version 1, `from` is the reference epoch. */
interface Span {
  readonly term: Term;
  readonly from: number;
  readonly to: number;
}

/** Gathers the rows that depend on time, keeping those valid at the epoch, and sums them into a table. */
export class TimeTerms {
  readonly #table: HarmonicTable;
  readonly #options: ModelReadOptions;
  readonly #requested: number | undefined;
  readonly #spans = new Map<number, Span>();
  readonly #variations = new Map<string, IcgemRow>();
  #hasIntervals = false;

  constructor(table: HarmonicTable, options: ModelReadOptions) {
    this.#table = table;
    this.#options = options;
    this.#requested = requestedEpoch(options);
  }

  add(row: IcgemRow): void {
    const { key, term, line, t0 = Number.NaN, t1 } = row;
    const place = placeOf(...term);
    if (this.#spans.size + this.#variations.size >= MAX_TIME_TERMS) {
      throw new FormatError(`The model is over the limit of ${MAX_TIME_TERMS} time terms at one epoch.`, { line });
    }
    if (key === "gfct") {
      const { from = t0, to = t0 } = this.#spans.get(place) ?? {};
      this.#spans.set(place, { term, from: Math.min(from, t0), to: Math.max(to, t1 ?? t0) });
    }
    if (t1 !== undefined) {
      this.#hasIntervals = true;
      if (this.#requested === undefined || this.#requested < t0 || this.#requested >= t1) return;
    }
    if (key === "gfct") {
      this.#table.setPair(term, row.c, row.s, line);
      return;
    }
    const name = `${key} ${place} ${row.period}`;
    const earlier = this.#variations.get(name);
    if (earlier) throw new FormatError(`This term repeats line ${earlier.line}. Remove one of the two.`, { line });
    this.#variations.set(name, row);
  }

  /** Adds trnd·Δ + acos·cos(2πΔ/p) + asin·sin(2πΔ/p) to the table. Returns the epoch, if the model has time terms. */
  apply(): number | undefined {
    if (!this.#hasIntervals && this.#spans.size + this.#variations.size === 0) {
      warnOfUnusedEpoch(this.#options);
      return undefined;
    }
    const epoch = this.#hasIntervals ? this.#epochInIntervals() : this.#epochNearReference();
    const { values } = this.#table;
    for (const { key, term, c, s, line, t0, period = 1 } of this.#variations.values()) {
      const [l, m] = term;
      const reference = t0 ?? this.#spans.get(placeOf(l, m))?.from;
      if (reference === undefined || !this.#table.has(l, m)) {
        throw new FormatError(`l = ${l}, m = ${m} has a time term, but no gfct row to start from. Add one.`, { line });
      }
      const years = (epoch ?? reference) - reference;
      const angle = (2 * Math.PI * years) / period;
      const factor = key === "trnd" ? years : key === "acos" ? Math.cos(angle) : Math.sin(angle);
      values[placeOf(l, m)] += factor * c;
      if (m > 0) values[placeOf(l, -m)] += factor * s;
    }
    return epoch;
  }

  #epochInIntervals(): number {
    const spans = [...this.#spans.values()];
    const from = spans.reduce((latest, span) => Math.max(latest, span.from), Number.NEGATIVE_INFINITY);
    const to = spans.reduce((earliest, span) => Math.min(earliest, span.to), Number.POSITIVE_INFINITY);
    const validity =
      spans.length === 0 ? "" : ` It is valid from ${yearInWords(from)} until before ${yearInWords(to)}.`;
    const epoch = this.#requested;
    if (epoch === undefined)
      throw epochError(`The model changes with time, and has no one reference epoch.${validity}`);
    if (epoch < from || epoch >= to) throw epochError(`The model does not cover ${yearInWords(epoch)}.${validity}`);
    const uncovered = spans.find(({ term }) => !this.#table.has(...term));
    if (uncovered === undefined) return epoch;
    throw epochError(`No interval of l = ${uncovered.term[0]}, m = ${uncovered.term[1]} covers ${yearInWords(epoch)}.`);
  }

  #epochNearReference(): number | undefined {
    const references = [...new Set([...this.#spans.values()].map(({ from }) => from))];
    const [reference] = references;
    if (reference === undefined) return undefined;
    const epoch = this.#requested;
    if (epoch === undefined && references.length > 1) {
      const examples = `${yearInWords(reference)} and ${yearInWords(references[1])}`;
      throw epochError(`The model changes with time, and its terms have different reference epochs: ${examples}.`);
    }
    return epochNear(reference, epoch, this.#options);
  }
}
