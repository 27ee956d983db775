/** An index into the heap, in doubles. */
export type Address = number;

/** One block of memory, seen three ways. Kernels work on addresses in it, so threads can share it. */
export interface Heap {
  readonly doubles: Float64Array;
  readonly ints: Int32Array;
  readonly bytes: Uint8Array;
}

/** Writes a table once the heap exists. */
type Fill<Context> = (context: Context) => void;

export function heapOver(buffer: ArrayBufferLike): Heap {
  return { doubles: new Float64Array(buffer), ints: new Int32Array(buffer), bytes: new Uint8Array(buffer) };
}

const CACHE_LINE = 8;

/**
 * Hands out addresses before any memory exists. The total is then known and checked before allocating, the heap
 * never grows, and tables that a caller never needs are never computed.
 */
export class Layout<Context extends Heap = Heap> {
  /** Doubles reserved so far. Address 0 is left free to mean "none". */
  size = CACHE_LINE;
  readonly #fills: Fill<Context>[] = [];

  reserve(length: number): Address {
    const address = this.size;
    this.size += Math.ceil(length / CACHE_LINE) * CACHE_LINE;
    return address;
  }

  /** Reserves a table that `fill` writes later, after every table reserved before it. */
  table(length: number, fill: (table: Float64Array, context: Context, address: Address) => void): Address {
    const address = this.reserve(length);
    this.#fills.push((context) => fill(context.doubles.subarray(address, address + length), context, address));
    return address;
  }

  integers(values: readonly number[]): Address {
    return this.table(values.length / 2, (_, { ints }, address) => ints.set(values, 2 * address));
  }

  /** Writes the tables that were reserved since the last call. */
  writeTables(context: Context): void {
    for (const fill of this.#fills.splice(0)) fill(context);
  }
}
