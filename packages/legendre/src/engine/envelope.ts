import type { Colatitude } from "./colatitude.js";
import { ScaledArray } from "./scaled-array.js";

/**
 * The factor that all harmonics of an order share, for orders m = 0, 1, 2 … in turn:
 * sin^|m+s|(θ/2) · cos^|m−s|(θ/2) · 2^min(|m+s|, |m−s|). For order −m, negate the spin.
 */
export class Envelope {
  readonly #colatitudes: readonly Colatitude[];
  readonly #sines: Float64Array;
  readonly #sineErrors: Float64Array;
  readonly #spin: number;
  readonly #values: ScaledArray;
  readonly #factors: Float64Array;
  #order = -1;
  #count = 0;

  constructor(colatitudes: readonly Colatitude[], spin: number) {
    this.#colatitudes = colatitudes;
    this.#sines = Float64Array.from(colatitudes, ({ sin }) => sin);
    this.#sineErrors = Float64Array.from(colatitudes, ({ sinError }) => sinError);
    this.#spin = spin;
    this.#values = new ScaledArray(colatitudes.length);
    this.#factors = new Float64Array(colatitudes.length);
  }

  /** Moves to the next order, at the first `count` colatitudes. The others must not be asked for again. */
  advance(count: number): void {
    const order = ++this.#order;
    const spinSize = Math.abs(this.#spin);
    const values = this.#values;
    this.#count = count;
    if (order > spinSize) {
      values.multiplyEach(this.#sines.subarray(0, count));
      return;
    }
    for (const [i, { sin, sinHalf, cosHalf }] of this.#colatitudes.entries()) {
      values.set(i, 1, 0);
      values.multiplyByPower(i, sin, spinSize - order);
      values.multiplyByPower(i, this.#spin > 0 ? sinHalf : cosHalf, 2 * order);
    }
  }

  /** Multiplies the first `count` entries of `target` by the envelope. */
  applyTo(target: ScaledArray): void {
    const sinPower = Math.abs(this.#order - Math.abs(this.#spin));
    const { mantissa, scale } = this.#values;
    const errors = this.#sineErrors;
    const factors = this.#factors.subarray(0, this.#count);
    const targetScale = target.scale;
    for (let i = 0; i < factors.length; i++) {
      factors[i] = mantissa[i] + mantissa[i] * sinPower * errors[i];
      targetScale[i] += scale[i];
    }
    target.multiplyEach(factors);
  }
}
