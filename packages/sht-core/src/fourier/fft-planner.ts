import type { Address, Layout } from "@optisphere/legendre/engine";
import type { FourierBackend, FourierMachine } from "./kernels.js";
import { INNERMOST, PASS_LENGTH, PASS_NEXT, PASS_RADIX, PASS_TWIDDLES } from "./records.js";
import { Roots } from "./roots.js";

/** An FFT's length, and the address of its first pass's record. */
export interface Fft {
  readonly length: number;
  readonly record: Address;
}

/** Measured relative time per point of a pass of each radix, and of the innermost pass with its product. */
const PASS_COST: Readonly<Record<number, number>> = { 2: 0.7, 3: 1.1, 4: 1, 5: 1.6 };
const FIXED_COST = 2;

function firstRadix(length: number): number {
  if (length % 5 === 0) return 5;
  if (length % 3 === 0) return 3;
  return Math.clz32(length / INNERMOST) % 2 === 0 ? 2 : 4;
}

function costOf(length: number): number {
  let perPoint = FIXED_COST;
  for (let rest = length; rest > INNERMOST; rest /= firstRadix(rest)) perPoint += PASS_COST[firstRadix(rest)];
  return perPoint * length;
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
  let bestCost = costOf(limit);
  for (let fives = INNERMOST; fives < limit; fives *= 5) {
    for (let start = fives; start < limit; start *= 3) {
      const length = doubledUpTo(start, least);
      if (length < limit && costOf(length) < bestCost) {
        best = length;
        bestCost = costOf(length);
      }
    }
  }
  return best;
}

function fillTwiddles(table: Float64Array, length: number, radix: number): void {
  const roots = new Roots(length);
  for (let j = 0, at = 0; j < length / radix; j++) {
    for (let k = 1; k < radix; k++, at += 4) {
      roots.write(j * k, table, at + 2);
      table[at] = table[at + 1] = table[at + 2];
      table[at + 2] = -table[at + 3];
    }
  }
}

/** Chooses FFT lengths for a back end, and reserves each pass's record and twiddles once. */
export class FftPlanner {
  readonly #layout: Layout<FourierMachine>;
  readonly #backend: FourierBackend;
  readonly #records = new Map<number, Address>();
  /** The longest FFT so far. */
  longest = 0;

  constructor(layout: Layout<FourierMachine>, backend: FourierBackend) {
    this.#layout = layout;
    this.#backend = backend;
  }

  atLeast(least: number): Fft {
    const length = this.#backend === "simd" ? smoothLength(least) : doubledUpTo(INNERMOST, least);
    this.longest = Math.max(this.longest, length);
    return { length, record: this.#recordOf(length) };
  }

  #recordOf(length: number): Address {
    const known = this.#records.get(length);
    if (known !== undefined) return known;
    const fields = [0, 0, 0, 0];
    fields[PASS_LENGTH] = length;
    if (this.#backend === "simd" && length > INNERMOST) {
      const radix = firstRadix(length);
      const size = 4 * (radix - 1) * (length / radix);
      fields[PASS_RADIX] = radix;
      fields[PASS_TWIDDLES] = this.#layout.table(size, (table) => fillTwiddles(table, length, radix));
      fields[PASS_NEXT] = this.#recordOf(length / radix);
    }
    const record = this.#layout.integers(fields);
    this.#records.set(length, record);
    return record;
  }
}
