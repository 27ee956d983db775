import type { Colatitude } from "./colatitude.js";
import { ScaledArray } from "./scaled-array.js";

/**
 * The factor that all harmonics of an order share, for orders m = 0, 1, 2 … in turn:
 * sin^|m+s|(θ/2) · cos^|m−s|(θ/2) · 2^min(|m+s|, |m−s|). For order −m, negate the spin.
 */
export class Envelope {
  readonly #colatitudes: readonly Colatitude[];
  readonly #spin: number;
  readonly #values: ScaledArray;
  #order = -1;

  constructor(colatitudes: readonly Colatitude[], spin: number) {
    this.#colatitudes = colatitudes;
    this.#spin = spin;
    this.#values = new ScaledArray(colatitudes.length);
  }

  /** Moves to the next order, at the first `count` colatitudes. The others must not be asked for again. */
  advance(count: number): void {
    const order = ++this.#order;
    const spinSize = Math.abs(this.#spin);
    const values = this.#values;
    for (let i = 0; i < count; i++) {
      const colatitude = this.#colatitudes[i];
      if (order > spinSize) {
        values.multiply(i, colatitude.sin);
      } else if (spinSize > 0) {
        values.set(i, 1, 0);
        values.multiplyByPower(i, colatitude.sin, spinSize - order);
        values.multiplyByPower(i, this.#spin > 0 ? colatitude.sinHalf : colatitude.cosHalf, 2 * order);
      }
    }
  }

  /** Sets `out[index]` to the envelope there times mantissa · 2^(−400 · scale). */
  timesInto(out: ScaledArray, index: number, mantissa: number, scale: number): void {
    const sinPower = Math.abs(this.#order - Math.abs(this.#spin));
    const product = mantissa * this.#values.mantissa[index];
    out.set(index, product + product * sinPower * this.#colatitudes[index].sinError, scale + this.#values.scale[index]);
  }
}
