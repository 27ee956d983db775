import { checkBandLimit } from "@optisphere/sampling";
import { checkNumberCount } from "../bytes/limits.js";
import { asFormatError, FormatError } from "../format-error.js";
import type { ModelReadOptions } from "./options.js";

/** A degree and an order. */
export type Term = readonly [l: number, m: number];

/** Where C(l, m) goes in a full set, and with −m where S(l, m) goes. */
export function placeOf(l: number, m: number): number {
  return l * l + l + m;
}

/** Refuses a degree and order that no row can have. */
export function checkTerm(l: number, m: number, line: number): void {
  if (!Number.isInteger(l) || !Number.isInteger(m) || m < 0 || m > l) {
    throw new FormatError(`l and m must be whole numbers with 0 ≤ m ≤ l, but are ${l} and ${m}.`, { line });
  }
  asFormatError(() => checkBandLimit(l + 1), line);
}

/** A full real set that fills from rows in any order. It grows with the rows, whatever a header claims. */
export class HarmonicTable {
  /** The highest degree and order so far, and the lowest degree. */
  degree = -1;
  order = -1;
  lowestDegree = Number.POSITIVE_INFINITY;
  /** The term of the row furthest down the file. */
  last: Term = [0, 0];
  #lastLine = 0;
  #values = new Float64Array(0);
  #lines = new Uint32Array(0);
  readonly #options: ModelReadOptions;

  constructor(options: ModelReadOptions) {
    this.#options = options;
  }

  /** Whether a row has given C(l, m), or S for a negative m. */
  has(l: number, m: number): boolean {
    return l <= this.degree && this.#lines[placeOf(l, m)] !== 0;
  }

  /** Stores C(l, m), or S for a negative m, which no earlier row may have given. The term must be valid. */
  set(l: number, m: number, value: number, line: number): void {
    const place = placeOf(l, m);
    if (l > this.degree) this.#growTo(l);
    if (this.#lines[place] !== 0) {
      throw new FormatError(`l = ${l}, m = ${m} repeats line ${this.#lines[place]}. Remove one of the two.`, { line });
    }
    this.#values[place] = value;
    this.#lines[place] = line;
    this.order = Math.max(this.order, m);
    this.lowestDegree = Math.min(this.lowestDegree, l);
    if (line <= this.#lastLine) return;
    this.#lastLine = line;
    this.last = [l, Math.abs(m)];
  }

  /** Stores a row. S(l, 0) multiplies sin 0, so it has no place. */
  setPair([l, m]: Term, c: number, s: number, line: number): void {
    this.set(l, m, c, line);
    if (m > 0) this.set(l, -m, s, line);
  }

  /** The L² values, zero where no row gave one. They are not a copy. */
  get values(): Float64Array<ArrayBuffer> {
    return this.#values.subarray(0, (this.degree + 1) ** 2);
  }

  #growTo(degree: number): void {
    const length = (degree + 1) ** 2;
    checkNumberCount(length, this.#options);
    this.degree = degree;
    if (length <= this.#values.length) return;
    const capacity = 2 ** Math.ceil(Math.log2(length));
    const [values, lines] = [new Float64Array(capacity), new Uint32Array(capacity)];
    values.set(this.#values);
    lines.set(this.#lines);
    [this.#values, this.#lines] = [values, lines];
  }
}
