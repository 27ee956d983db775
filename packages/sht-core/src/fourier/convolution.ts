import type { Address, Layout } from "@optisphere/legendre/engine";
import type { Machine } from "../engine/machine.js";
import type { FftPlanner } from "./fft-planner.js";

/** A real Toeplitz-plus-Hankel matrix, held as two spectra. Plain data, so it can be sent to a worker. */
export interface ConvolutionPlan {
  readonly length: number;
  readonly fft: Address;
  /** The spectra of (toeplitz ± hankel)/2, divided by the FFT's length. */
  readonly plus: Address;
  readonly minus: Address;
}

export function reserveConvolution(
  layout: Layout<Machine>,
  ffts: FftPlanner,
  length: number,
  toeplitz: (difference: number) => number,
  hankel: (sum: number) => number,
): ConvolutionPlan {
  const fft = ffts.atLeast(2 * length - 1);
  const size = 2 * fft.length;
  const plus = layout.table(2 * size, (table, { kernels }, address) => {
    table.fill(0);
    for (let difference = 1 - length; difference < length; difference++) {
      const at = difference < 0 ? size + 2 * difference : 2 * difference;
      table[at] = table[size + at] = toeplitz(difference) / size;
    }
    for (let sum = 0; sum < 2 * length - 1; sum++) {
      const value = hankel(sum) / size;
      table[2 * sum] += value;
      table[size + 2 * sum] -= value;
    }
    kernels.scrambledSpectrum(fft.record, address);
    kernels.scrambledSpectrum(fft.record, address + size);
  });
  return { length, fft: fft.record, plus, minus: plus + size };
}

/** Replaces the complex numbers u at `work` by y(i) = Σ (toeplitz(i−j) + hankel(i+j))·u(j). The rest is scratch. */
export function convolve(machine: Machine, plan: ConvolutionPlan, work: Address): void {
  machine.kernels.convolveInPlace(plan.length, plan.fft, plan.plus, plan.minus, work);
}
