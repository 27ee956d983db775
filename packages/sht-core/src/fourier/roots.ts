/** Writes e^(−2πi·index/order), from an angle of at most π/4: the rounding of a larger angle would show. */
function writeRoot(index: number, order: number, table: Float64Array, at: number): void {
  const quarters = Math.round((4 * index) / order);
  const angle = ((Math.PI / 2) * (4 * index - quarters * order)) / order;
  const sign = quarters & 2 ? -1 : 1;
  const cos = sign * Math.cos(angle);
  const sin = sign * Math.sin(angle);
  table[at] = quarters & 1 ? -sin : cos;
  table[at + 1] = quarters & 1 ? -cos : -sin;
}

/**
 * The powers of e^(−2πi/order), from about 2√order sines and cosines. Each is coarse + coarse·(fine − 1), whose
 * second term is small, so it is nearly as exact as the coarse root.
 */
export class Roots {
  readonly #shift: number;
  readonly #coarse: Float64Array;
  readonly #fineLessOne: Float64Array;

  constructor(order: number) {
    // Fine angles stay below 2π/32.
    this.#shift = Math.max(0, Math.floor(Math.log2(Math.min(Math.sqrt(order), order / 32))));
    const step = 1 << this.#shift;
    this.#coarse = new Float64Array(2 * Math.ceil(order / step));
    for (let index = 0; index * step < order; index++) writeRoot(index * step, order, this.#coarse, 2 * index);
    this.#fineLessOne = new Float64Array(2 * step);
    for (let index = 0; index < step; index++) {
      const half = (Math.PI * index) / order;
      this.#fineLessOne[2 * index] = -2 * Math.sin(half) ** 2;
      this.#fineLessOne[2 * index + 1] = -Math.sin(2 * half);
    }
  }

  /** Writes the real and imaginary parts of a power, 0 ≤ power < order. */
  write(power: number, table: Float64Array, at: number): void {
    const coarse = power >> this.#shift;
    const fine = power - (coarse << this.#shift);
    const re = this.#coarse[2 * coarse];
    const im = this.#coarse[2 * coarse + 1];
    const fineRe = this.#fineLessOne[2 * fine];
    const fineIm = this.#fineLessOne[2 * fine + 1];
    table[at] = re + (re * fineRe - im * fineIm);
    table[at + 1] = im + (re * fineIm + im * fineRe);
  }
}
