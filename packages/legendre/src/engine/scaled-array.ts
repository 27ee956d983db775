import { LARGEST_MANTISSA, SCALE_DOWN, SCALE_UP, SMALLEST_MANTISSA } from "./records.js";

/** Products that leave the range of doubles, as mantissa · 2^(−400 · scale). Sums of logarithms would lose digits. */
export class ScaledArray {
  readonly mantissa: Float64Array;
  readonly scale: Int32Array;

  /** Starts as ones. */
  constructor(length: number) {
    this.mantissa = new Float64Array(length).fill(1);
    this.scale = new Int32Array(length);
  }

  set(index: number, mantissa: number, scale: number): void {
    this.mantissa[index] = mantissa;
    this.scale[index] = scale;
    const size = Math.abs(mantissa);
    if (size > LARGEST_MANTISSA || size <= SMALLEST_MANTISSA) this.#normalize(index);
  }

  multiply(index: number, factor: number): void {
    this.set(index, this.mantissa[index] * factor, this.scale[index]);
  }

  /** For a base in [0, 1]. */
  multiplyByPower(index: number, base: number, power: number): void {
    const safePower = Math.max(1, Math.floor(600 / Math.abs(Math.log2(base))));
    for (let left = power; left > 0; left -= safePower) this.multiply(index, base ** Math.min(left, safePower));
  }

  /** Whether entry `index` is closer to zero than entry `other`. */
  isSmaller(index: number, other: number): boolean {
    const { mantissa, scale } = this;
    if (scale[index] === scale[other] || mantissa[index] === 0 || mantissa[other] === 0) {
      return Math.abs(mantissa[index]) < Math.abs(mantissa[other]);
    }
    return scale[index] > scale[other];
  }

  /** Entry `index` over entry `other`, as a double. */
  ratio(index: number, other: number): number {
    return unscaled(this.mantissa[index] / this.mantissa[other], this.scale[index] - this.scale[other]);
  }

  value(index: number): number {
    return unscaled(this.mantissa[index], this.scale[index]);
  }

  #normalize(index: number): void {
    const { mantissa, scale } = this;
    if (mantissa[index] === 0 || !Number.isFinite(mantissa[index])) {
      scale[index] = 0;
      return;
    }
    for (; Math.abs(mantissa[index]) > LARGEST_MANTISSA; scale[index]--) mantissa[index] *= SCALE_DOWN;
    for (; Math.abs(mantissa[index]) <= SMALLEST_MANTISSA; scale[index]++) mantissa[index] *= SCALE_UP;
  }
}

function unscaled(mantissa: number, scale: number): number {
  if (scale === 0 || mantissa === 0) return mantissa;
  if (scale > 1) return 0;
  return scale === 1 ? mantissa * SCALE_DOWN : mantissa * SCALE_UP ** -scale;
}
