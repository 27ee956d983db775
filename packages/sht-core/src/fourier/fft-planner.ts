import type { Address, Layout } from "@optisphere/legendre/engine";
import type { Machine } from "../engine/machine.js";
import { INNERMOST, PASS_FIELDS, PASS_LANES, PASS_LENGTH, PASS_NEXT, PASS_RADIX, PASS_TWIDDLES } from "./records.js";
import { Roots } from "./roots.js";

/** An FFT's length, and the address of its first pass's record. */
export interface Fft {
  readonly length: number;
  readonly record: Address;
}

/** An FFT that leaves its bins in order, by the table of RING_ORDER. */
export interface SortedFft {
  readonly record: Address;
  readonly order: Address;
}

// Measured times per point, in passes of radix 4. The fixed part is the innermost pass and its product.
const RADIX_2_COST = 0.7;
const RADIX_3_COST = 1.1;
const RADIX_5_COST = 1.6;
const FIXED_COST = 2;

const PRIMES = [2, 3, 5, 7];

/** The innermost pass needs no twiddles, so it is left with INNERMOST or else the largest prime. */
function firstRadix(length: number): number {
  if (length % INNERMOST !== 0) return PRIMES.find((prime) => length % prime === 0) ?? 1;
  const odd = [7, 5, 3].find((prime) => length % prime === 0);
  return odd ?? (Math.clz32(length / INNERMOST) % 2 === 0 ? 2 : 4);
}

/** The radices of all passes but the innermost. */
function outerRadices(length: number): number[] {
  const radix = firstRadix(length);
  return radix === length ? [] : [radix, ...outerRadices(length / radix)];
}

/** Each pass splits a block into `radix` blocks, by the next digit of the bin from the lowest up. */
function fillOrder(order: Int32Array, radices: readonly number[]): void {
  order[0] = 0;
  let blocks = 1;
  for (const radix of radices) {
    for (let block = blocks - 1; block >= 0; block--) {
      for (let digit = radix - 1; digit >= 0; digit--) order[block * radix + digit] = order[block] + digit * blocks;
    }
    blocks *= radix;
  }
}

function doubledUpTo(start: number, least: number): number {
  let length = start;
  while (length < least) length *= 2;
  return length;
}

/** The cheapest length INNERMOST·2^a·3^b·5^c that is long enough. */
function smoothLength(least: number): number {
  const limit = doubledUpTo(INNERMOST, least);
  let best = limit;
  let bestCost = Number.POSITIVE_INFINITY;
  for (let fives = INNERMOST, fivesCost = FIXED_COST; fives <= limit; fives *= 5, fivesCost += RADIX_5_COST) {
    for (let odd = fives, oddCost = fivesCost; odd <= limit; odd *= 3, oddCost += RADIX_3_COST) {
      const length = doubledUpTo(odd, least);
      const twos = Math.clz32(odd) - Math.clz32(length);
      const cost = length * (oddCost + (twos >> 1) + (twos & 1) * RADIX_2_COST);
      if (cost < bestCost) {
        best = length;
        bestCost = cost;
      }
    }
  }
  return best;
}

function fillTwiddles(table: Float64Array, length: number, radix: number, lanes: number): void {
  const roots = new Roots(length);
  for (let j = 0; j < length / radix; j++) {
    const lane = (2 * j) % lanes;
    for (let k = 1, at = 2 * (2 * j - lane) * (radix - 1) + lane; k < radix; k++, at += 2 * lanes) {
      roots.write(j * k, table, at + lanes);
      table[at] = table[at + 1] = table[at + lanes];
      table[at + lanes] = -table[at + lanes + 1];
    }
  }
}

/** Chooses FFT lengths, and reserves each pass's record and twiddles once. */
export class FftPlanner {
  readonly #layout: Layout<Machine>;
  readonly #width: number;
  readonly #records = new Map<number, Address>();
  readonly #sorted = new Map<number, SortedFft>();
  /** The longest FFT so far. */
  longest = 0;

  constructor(layout: Layout<Machine>, width: number) {
    this.#layout = layout;
    this.#width = width;
  }

  atLeast(least: number): Fft {
    const length = smoothLength(least);
    this.longest = Math.max(this.longest, length);
    return { length, record: this.#recordOf(length) };
  }

  /** Whether there is an FFT of exactly this length. */
  isDirect(length: number): boolean {
    let rest = length;
    for (const prime of PRIMES) while (rest % prime === 0) rest /= prime;
    return rest === 1;
  }

  /** The FFT of a length that is direct. */
  sorted(length: number): SortedFft {
    const known = this.#sorted.get(length);
    if (known !== undefined) return known;
    const radices = outerRadices(length);
    const blocks = radices.reduce((product, radix) => product * radix, 1);
    const order = this.#layout.table(Math.ceil(blocks / 2), (_, { ints }, address) =>
      fillOrder(ints.subarray(2 * address), radices),
    );
    const fft = { record: this.#recordOf(length), order };
    this.#sorted.set(length, fft);
    this.longest = Math.max(this.longest, length);
    return fft;
  }

  #recordOf(length: number): Address {
    const known = this.#records.get(length);
    if (known !== undefined) return known;
    const fields = new Array<number>(PASS_FIELDS).fill(0);
    fields[PASS_LENGTH] = length;
    const radix = firstRadix(length);
    if (radix < length) {
      const size = 4 * (radix - 1) * (length / radix);
      const lanes = this.#width > 2 && ((2 * length) / radix) % this.#width === 0 ? this.#width : 2;
      fields[PASS_LANES] = lanes;
      fields[PASS_RADIX] = radix;
      fields[PASS_TWIDDLES] = this.#layout.table(size, (table) => fillTwiddles(table, length, radix, lanes));
      fields[PASS_NEXT] = this.#recordOf(length / radix);
    }
    const record = this.#layout.integers(fields);
    this.#records.set(length, record);
    return record;
  }
}
