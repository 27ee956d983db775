import type { Address, Layout } from "@optisphere/legendre/engine";
import type { Fft } from "./fft-planner.js";
import type { FourierMachine } from "./kernels.js";

/** A real Toeplitz-plus-Hankel matrix, held as two spectra. Plain data, so it can be sent to a worker. */
export interface ConvolutionPlan {
  readonly length: number;
  readonly fft: Address;
  readonly toeplitz: Address;
  readonly hankel: Address;
}

/** Reserves the spectrum of value(first), …, value(last), placed cyclically and divided by the FFT's length. */
export function reserveSpectrum(
  layout: Layout<FourierMachine>,
  fft: Fft,
  first: number,
  last: number,
  value: (index: number) => number,
): Address {
  return layout.table(2 * fft.length, (table, { fourier }, address) => {
    table.fill(0);
    for (let index = first; index <= last; index++) {
      table[2 * (index < 0 ? index + fft.length : index)] = value(index) / fft.length;
    }
    fourier.scrambledSpectrum(fft.record, address);
  });
}

/** Replaces the complex numbers u at `work` by y(i) = Σ (toeplitz(i−j) + hankel(i+j))·u(j). The rest is scratch. */
export function convolve(machine: FourierMachine, plan: ConvolutionPlan, work: Address): void {
  machine.fourier.convolveInPlace(plan.length, plan.fft, plan.toeplitz, plan.hankel, work);
}
