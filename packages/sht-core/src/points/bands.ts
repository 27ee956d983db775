/** Points of equal colatitude, from north to south: band k is `order` from `starts[k]` up to `starts[k + 1]`. */
export interface Bands {
  readonly order: Int32Array;
  readonly starts: Int32Array;
}

/** A few roundings of an angle near π. */
const COLATITUDE_ROUNDING = 4e-15;

/** Numbers the distinct colatitudes as they come, in a hash table with open addressing. */
class Colatitudes {
  readonly values: Float64Array;
  /** How many points have each. */
  readonly counts: Int32Array;
  length = 0;
  /** A colatitude's number plus 1, or 0. */
  readonly #slots: Int32Array;
  readonly #shift: number;

  constructor(capacity: number) {
    this.values = new Float64Array(capacity);
    this.counts = new Int32Array(capacity);
    this.#shift = Math.clz32(4 * capacity + 1);
    this.#slots = new Int32Array(2 ** (32 - this.#shift));
  }

  /** It is −1 for one too many. */
  numberOf(theta: number): number {
    const slots = this.#slots;
    const scaled = theta * 2 ** 28;
    const whole = scaled | 0;
    let slot = Math.imul(whole ^ ((scaled - whole) * 2 ** 30), 0x9e3779b1) >>> this.#shift;
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      if (this.values[slots[slot] - 1] === theta) return slots[slot] - 1;
    }
    if (this.length === this.values.length) return -1;
    this.values[this.length] = theta;
    slots[slot] = ++this.length;
    return this.length - 1;
  }
}

/** Where the points that repeat colatitude number `start` end. */
export function endOfRun(theta: Float64Array, start: number): number {
  const value = theta[start];
  let end = start + 1;
  while (end < theta.length && theta[end] === value) end++;
  return end;
}

/** Groups colatitudes that are equal to rounding, in linear time. It gives up at more than `most` distinct values. */
export function bandsOf(theta: Float64Array, most: number): Bands | undefined {
  const distinct = new Colatitudes(Math.min(Math.floor(most), theta.length));
  if (!countPoints(theta, distinct)) return undefined;
  const next = new Int32Array(distinct.length);
  const starts: number[] = [];
  let [edge, placed] = [Number.NEGATIVE_INFINITY, 0];
  for (const value of distinct.values.slice(0, distinct.length).sort()) {
    if (value - edge > COLATITUDE_ROUNDING) {
      edge = value;
      starts.push(placed);
    }
    const number = distinct.numberOf(value);
    next[number] = placed;
    placed += distinct.counts[number];
  }
  starts.push(placed);
  return { order: placePoints(theta, distinct, next), starts: Int32Array.from(starts) };
}

function countPoints(theta: Float64Array, distinct: Colatitudes): boolean {
  for (let start = 0, end = 0; start < theta.length; start = end) {
    const number = distinct.numberOf(theta[start]);
    if (number < 0) return false;
    end = endOfRun(theta, start);
    distinct.counts[number] += end - start;
  }
  return true;
}

function placePoints(theta: Float64Array, distinct: Colatitudes, next: Int32Array): Int32Array {
  const order = new Int32Array(theta.length);
  for (let i = 0; i < theta.length; ) {
    const value = theta[i];
    const number = distinct.numberOf(value);
    let place = next[number];
    do order[place++] = i++;
    while (i < theta.length && theta[i] === value);
    next[number] = place;
  }
  return order;
}
