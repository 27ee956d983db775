import type { Layout } from "@optisphere/legendre/engine";
import { checkWhole } from "@optisphere/legendre/engine";
import { type ConvolutionPlan, reserveConvolution } from "./convolution.js";
import { FftPlanner } from "./fft-planner.js";
import type { FourierBackend, FourierMachine } from "./kernels.js";
import { binCount, type RingPlan, type RingTables, reserveRingTables } from "./rings.js";

/** Plans ring transforms and convolutions in a layout. Plans share twiddles, and rings of equal count share tables. */
export class FourierPlanner {
  readonly #layout: Layout<FourierMachine>;
  readonly #ffts: FftPlanner;
  readonly #realTables = new Map<number, RingTables>();
  readonly #complexTables = new Map<number, RingTables>();

  constructor(layout: Layout<FourierMachine>, backend: FourierBackend) {
    this.#layout = layout;
    this.#ffts = new FftPlanner(layout, backend);
  }

  /** Doubles of work memory that each thread needs for the plans so far. */
  get workSize(): number {
    return 2 * this.#ffts.longest;
  }

  /** Plans the DFTs of rings with these numbers of samples. */
  rings(counts: readonly number[], real: boolean): RingPlan {
    const known = real ? this.#realTables : this.#complexTables;
    const sampleOffset = new Int32Array(counts.length + 1);
    const spectrumOffset = new Int32Array(counts.length + 1);
    const tables = new Int32Array(3 * counts.length);
    counts.forEach((count, ring) => {
      checkWhole("A ring's number of samples", count, 1);
      const ringTables = known.get(count) ?? reserveRingTables(this.#layout, this.#ffts, count, real);
      known.set(count, ringTables);
      tables.set(ringTables, 3 * ring);
      sampleOffset[ring + 1] = sampleOffset[ring] + (real ? count : 2 * count);
      spectrumOffset[ring + 1] = spectrumOffset[ring] + 2 * binCount(count, real);
    });
    return { real, counts: Int32Array.from(counts), sampleOffset, spectrumOffset, tables };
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
