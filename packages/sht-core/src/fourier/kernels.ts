import type { Address, Heap } from "@optisphere/legendre/engine";

/** The DFT of one ring, or its adjoint. `ring` is the address of a record of records.ts. */
type RingKernel = (ring: Address, normalized: boolean, samples: Address, spectrum: Address, work: Address) => void;

/**
 * The Fourier stage's inner loops. assembly/fourier/index.ts and portable-kernels.ts both provide them.
 * `fft` is the address of a record of records.ts, and `work` has room for that FFT.
 */
export interface FourierKernels {
  /** A forward FFT in place. The bins are left in an order that only the same back end's kernels know. */
  scrambledSpectrum(fft: Address, data: Address): void;
  ringToSpectrum: RingKernel;
  spectrumToRing: RingKernel;
  /**
   * Pads `length` numbers with zeros, and replaces their spectrum U(p) by
   * plus(p)·(U(p) + U(−p)) + minus(p)·(U(p) − U(−p)). Both are spectra of real sequences.
   */
  convolveInPlace(length: number, fft: Address, plus: Address, minus: Address, work: Address): void;
}

/** A heap, and the Fourier kernels that work on it. */
export type FourierMachine = Heap & { readonly fourier: FourierKernels };

/** Which kernels a plan is for. Their tables differ. */
export type FourierBackend = "simd" | "portable";

/** The Fourier kernels among the exports of this package's WebAssembly module. */
export function simdFourierKernels(exports: WebAssembly.Exports): FourierKernels {
  const { scrambledSpectrum, ringToSpectrum, spectrumToRing, convolveInPlace } = exports as unknown as FourierKernels;
  return { scrambledSpectrum, ringToSpectrum, spectrumToRing, convolveInPlace };
}
