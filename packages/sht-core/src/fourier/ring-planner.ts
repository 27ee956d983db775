import type { Address, Layout } from "@optisphere/legendre/engine";
import type { Machine } from "../engine/machine.js";
import type { FftPlanner } from "./fft-planner.js";
import {
  RING_CHIRP,
  RING_COUNT,
  RING_FFT,
  RING_FIELDS,
  RING_FILTER,
  RING_ORDER,
  RING_REAL,
  RING_REST,
  RING_TWIDDLES,
} from "./records.js";
import { binCount } from "./rings.js";
import { Roots } from "./roots.js";

/** c(j) = e^(−πij²/count) for j ≤ count/2. The rest follows from c(count − j) = (−1)^count·c(j). */
function fillChirp(table: Float64Array, count: number): void {
  const roots = new Roots(2 * count);
  for (let j = 0, square = 0; 2 * j <= count; j++) {
    roots.write(square, table, 2 * j);
    square += 2 * j + 1;
    if (square >= 2 * count) square -= 2 * count;
  }
}

/** conj c(d)/length at d mod length, for −count < d < bins. */
function fillFilter(table: Float64Array, chirp: Float64Array, count: number, bins: number): void {
  const scale = 2 / table.length;
  const mirrorScale = count % 2 === 0 ? scale : -scale;
  table.fill(0, 2 * bins, table.length - 2 * (count - 1));
  for (let d = 0; d < count; d++) {
    const mirrored = 2 * d > count;
    const from = 2 * (mirrored ? count - d : d);
    const re = (mirrored ? mirrorScale : scale) * chirp[from];
    const im = -(mirrored ? mirrorScale : scale) * chirp[from + 1];
    if (d < bins) {
      table[2 * d] = re;
      table[2 * d + 1] = im;
    }
    if (d > 0) {
      table[table.length - 2 * d] = re;
      table[table.length - 2 * d + 1] = im;
    }
  }
}

function fillEvenTwiddles(table: Float64Array, count: number): void {
  const roots = new Roots(count);
  for (let at = 0; at < table.length; at += 2) {
    roots.write(at / 2, table, at);
    const re = table[at];
    table[at] = table[at + 1];
    table[at + 1] = -re;
  }
}

function fillOddTwiddles(table: Float64Array, count: number, radix: number): void {
  const roots = new Roots(count);
  for (let j = 0, at = 0; j < count / radix; j++) {
    for (let k = 1; 2 * k < radix; k++, at += 2) roots.write(j * k, table, at);
  }
}

/** Chooses how real or complex rings are transformed, and reserves each count's record and tables once. */
export class RingPlanner {
  readonly #layout: Layout<Machine>;
  readonly #ffts: FftPlanner;
  readonly #real: boolean;
  readonly #records = new Map<number, Address>();
  /** The largest count so far. */
  longest = 0;

  constructor(layout: Layout<Machine>, ffts: FftPlanner, real: boolean) {
    this.#layout = layout;
    this.#ffts = ffts;
    this.#real = real;
  }

  recordOf(count: number): Address {
    const known = this.#records.get(count);
    if (known !== undefined) return known;
    const fields = new Array<number>(RING_FIELDS).fill(0);
    fields[RING_COUNT] = count;
    fields[RING_REAL] = Number(this.#real);
    if (this.#ffts.isDirect(count)) this.#planDirect(count, fields);
    else this.#planBluestein(count, fields);
    const record = this.#layout.integers(fields);
    this.#records.set(count, record);
    this.longest = Math.max(this.longest, count);
    return record;
  }

  #planDirect(count: number, fields: number[]): void {
    const radix = this.#real ? ([2, 7, 5, 3].find((factor) => count % factor === 0) ?? 1) : 1;
    const length = count / radix;
    const { record, order } = this.#ffts.sorted(length);
    fields[RING_FFT] = record;
    fields[RING_ORDER] = order;
    if (radix === 2) {
      fields[RING_TWIDDLES] = this.#layout.table(2 * ((count >> 2) + 1), (table) => fillEvenTwiddles(table, count));
    } else if (radix > 2) {
      const size = (radix - 1) * length;
      fields[RING_TWIDDLES] = this.#layout.table(size, (table) => fillOddTwiddles(table, count, radix));
      fields[RING_REST] = this.recordOf(length);
    }
  }

  #planBluestein(count: number, fields: number[]): void {
    const bins = binCount(count, this.#real);
    const fft = this.#ffts.atLeast(count + bins - 1);
    const chirp = this.#layout.table(2 * ((count >> 1) + 1), (table) => fillChirp(table, count));
    fields[RING_FFT] = fft.record;
    fields[RING_CHIRP] = chirp;
    fields[RING_FILTER] = this.#layout.table(2 * fft.length, (table, { doubles, kernels }, address) => {
      fillFilter(table, doubles.subarray(chirp), count, bins);
      kernels.scrambledSpectrum(fft.record, address);
    });
  }
}
