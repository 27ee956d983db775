// A scaled number is mantissa · 2^(−400 · scale), with the mantissa's size in (2^−300, 2^100].
const SCALE_UP = 2.5822498780869086e120;
export const SCALE_DOWN = 3.8725919148493183e-121;
export const LARGEST_MANTISSA = 1.2676506002282294e30;
const SMALLEST_MANTISSA = 4.909093465297727e-91;

/** Steps of a recurrence between checks for rescaling. Values grow by less than 2^200 in them, so scaled ones stay negligible. */
export const RAMP_STEPS = 16;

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
    if (isOutOfRange(mantissa)) this.#normalize(index);
  }

  multiply(index: number, factor: number): void {
    this.set(index, this.mantissa[index] * factor, this.scale[index]);
  }

  /** Multiplies the first entries, one for each factor. */
  multiplyEach(factors: Float64Array): void {
    const { mantissa } = this;
    for (let i = 0; i < factors.length; i++) {
      mantissa[i] *= factors[i];
      if (isOutOfRange(mantissa[i])) this.#normalize(i);
    }
  }

  divideEach(divisors: Float64Array): void {
    const { mantissa } = this;
    for (let i = 0; i < divisors.length; i++) {
      mantissa[i] /= divisors[i];
      if (isOutOfRange(mantissa[i])) this.#normalize(i);
    }
  }

  copy(other: ScaledArray): void {
    this.mantissa.set(other.mantissa);
    this.scale.set(other.scale);
  }

  /** For a base in [0, 1]. */
  multiplyByPower(index: number, base: number, power: number): void {
    const safePower = Math.max(1, Math.floor(600 / Math.abs(Math.log2(base))));
    for (let left = power; left > 0; left -= safePower) this.multiply(index, base ** Math.min(left, safePower));
  }

  /** The one of these entries that is farthest from zero. */
  largest(indices: readonly number[]): number {
    const { mantissa, scale } = this;
    let best = indices[0];
    for (const i of indices) {
      if (mantissa[i] === 0) continue;
      const isLarger =
        scale[i] === scale[best] ? Math.abs(mantissa[i]) > Math.abs(mantissa[best]) : scale[i] < scale[best];
      if (isLarger || mantissa[best] === 0) best = i;
    }
    return best;
  }

  /** Writes each entry over entry `reference`, as a double. */
  ratiosInto(out: Float64Array, reference: number): void {
    const { mantissa, scale } = this;
    const factor = 1 / mantissa[reference];
    for (let i = 0; i < out.length; i++) out[i] = unscaled(mantissa[i] * factor, scale[i] - scale[reference]);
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

function isOutOfRange(mantissa: number): boolean {
  const size = Math.abs(mantissa);
  return size > LARGEST_MANTISSA || size <= SMALLEST_MANTISSA;
}

function unscaled(mantissa: number, scale: number): number {
  if (scale === 0 || mantissa === 0) return mantissa;
  if (scale > 1) return 0;
  return scale === 1 ? mantissa * SCALE_DOWN : mantissa * SCALE_UP ** -scale;
}
