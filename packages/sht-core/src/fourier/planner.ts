import type { Layout } from "@optisphere/legendre/engine";
import { checkWhole } from "@optisphere/legendre/shared";
import type { Machine } from "../engine/machine.js";
import { type ConvolutionPlan, reserveConvolution } from "./convolution.js";
import { FftPlanner } from "./fft-planner.js";
import { PLACE_RECORD, PLACE_SAMPLES, PLACE_SIZE, PLACE_SPECTRUM } from "./records.js";
import { RingPlanner } from "./ring-planner.js";
import { binCount, type RingPlan } from "./rings.js";

/** Plans ring transforms and convolutions in a layout. Plans share twiddles, and rings of equal count share tables. */
export class FourierPlanner {
  readonly #layout: Layout<Machine>;
  readonly #ffts: FftPlanner;
  readonly #realRings: RingPlanner;
  readonly #complexRings: RingPlanner;

  constructor(layout: Layout<Machine>, width: number) {
    this.#layout = layout;
    this.#ffts = new FftPlanner(layout, width);
    this.#realRings = new RingPlanner(layout, this.#ffts, true);
    this.#complexRings = new RingPlanner(layout, this.#ffts, false);
  }

  /** Doubles of work memory that each thread needs for the plans so far. */
  get workSize(): number {
    return 2 * Math.max(this.#ffts.longest, this.#realRings.longest);
  }

  /** Plans the DFTs of rings with these numbers of samples. */
  rings(counts: readonly number[], real: boolean): RingPlan {
    const planner = real ? this.#realRings : this.#complexRings;
    const sampleOffset = new Int32Array(counts.length + 1);
    const spectrumOffset = new Int32Array(counts.length + 1);
    const places = new Array<number>(2 * PLACE_SIZE * counts.length).fill(0);
    counts.forEach((count, ring) => {
      checkWhole("A ring's number of samples", count, 1);
      const place = 2 * PLACE_SIZE * ring;
      places[place + PLACE_RECORD] = planner.recordOf(count);
      places[place + PLACE_SAMPLES] = sampleOffset[ring];
      places[place + PLACE_SPECTRUM] = spectrumOffset[ring];
      sampleOffset[ring + 1] = sampleOffset[ring] + (real ? count : 2 * count);
      spectrumOffset[ring + 1] = spectrumOffset[ring] + 2 * binCount(count, real);
    });
    return {
      real,
      counts: Int32Array.from(counts),
      sampleOffset,
      spectrumOffset,
      places: this.#layout.integers(places),
    };
  }

  /** Plans the product with the matrix toeplitz(i−j) + hankel(i+j). Both are called when the layout is filled. */
  convolution(
    length: number,
    toeplitz: (difference: number) => number,
    hankel: (sum: number) => number,
  ): ConvolutionPlan {
    checkWhole("A convolution's length", length, 1);
    return reserveConvolution(this.#layout, this.#ffts, length, toeplitz, hankel);
  }
}
