import { ScaledArray } from "@optisphere/legendre/engine";
import { type Abscissas, gap } from "../angles.js";

/** Π (x − xⱼ) at every column, over the sources j other than the column itself. Orders share most of the factors. */
export class GapProducts {
  readonly #x: Abscissas;
  readonly #gaps: Float64Array;
  readonly #products: ScaledArray;
  #isFactor: Uint8Array;

  constructor(x: Abscissas) {
    const columns = x.high.length;
    this.#x = x;
    this.#gaps = new Float64Array(columns);
    this.#products = new ScaledArray(columns);
    this.#isFactor = new Uint8Array(columns);
  }

  /** The result holds until the next call. */
  over(sources: readonly number[]): ScaledArray {
    const was = this.#isFactor;
    const is = new Uint8Array(was.length);
    for (const source of sources) is[source] = 1;
    for (let column = 0; column < is.length; column++) {
      if (is[column] > was[column]) this.#products.multiplyEach(this.#gapsTo(column));
      else if (is[column] < was[column]) this.#products.divideEach(this.#gapsTo(column));
    }
    this.#isFactor = is;
    return this.#products;
  }

  #gapsTo(source: number): Float64Array {
    const x = this.#x;
    const gaps = this.#gaps;
    for (let i = 0; i < gaps.length; i++) gaps[i] = gap(x, i, x, source);
    gaps[source] = 1;
    return gaps;
  }
}
