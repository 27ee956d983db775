import type { Address, Heap } from "@optisphere/legendre/engine";
import FFT from "fft.js";
import type { FourierKernels } from "./kernels.js";
import { PASS_LENGTH, RING_CHIRP, RING_COUNT, RING_FFT, RING_FILTER, RING_REAL } from "./records.js";
import { binCount } from "./rings.js";

/** fft.js does not work in place, so each length has an array for its spectrum. */
interface Transformer {
  readonly fft: FFT;
  readonly spectrum: Float64Array;
}

function binWeight(bin: number, count: number, real: boolean): number {
  return (real && bin > 0 && 2 * bin < count ? 2 : 1) / count;
}

/** The Fourier kernels in plain TypeScript, on FFTs whose lengths are powers of two and whose bins are in order. */
export function portableFourierKernels({ doubles: heap, ints }: Heap): FourierKernels {
  const transformers = new Map<number, Transformer>();

  /** The FFT of the first `used` numbers at `data`, padded with zeros. */
  function forward(record: Address, data: Address, used: number): Transformer {
    const length = ints[2 * record + PASS_LENGTH];
    const transformer = transformers.get(length) ?? { fft: new FFT(length), spectrum: new Float64Array(2 * length) };
    transformers.set(length, transformer);
    transformer.fft.transform(transformer.spectrum, heap.subarray(data, data + 2 * length).fill(0, 2 * used));
    return transformer;
  }

  /** Transforms the spectrum at `work` back. It is stored at −p, which makes a forward FFT an inverse one. */
  function backward({ fft, spectrum }: Transformer, work: Address): void {
    fft.transform(spectrum, heap.subarray(work, work + spectrum.length));
    heap.set(spectrum, work);
  }

  /** Convolves the first `used` numbers at `work` with the filter, or with its adjoint if `sign` is −1. */
  function applyFilter(record: Address, used: number, filter: Address, sign: number, work: Address): void {
    const transformer = forward(record, work, used);
    const { spectrum } = transformer;
    for (let at = 0; at < spectrum.length; at += 2) {
      const opposite = -at & (spectrum.length - 1);
      const re = heap[filter + at];
      const im = sign * heap[filter + at + 1];
      heap[work + opposite] = re * spectrum[at] - im * spectrum[at + 1];
      heap[work + opposite + 1] = re * spectrum[at + 1] + im * spectrum[at];
    }
    backward(transformer, work);
  }

  /** Multiplies the first `used` numbers at `work` by the chirp, conjugated if `sign` is −1. */
  function applyChirp(count: number, chirp: Address, sign: number, used: number, work: Address): void {
    for (let j = 0; j < used; j++) {
      const mirrored = 2 * j > count;
      const at = chirp + 2 * (mirrored ? count - j : j);
      const parity = mirrored && count % 2 === 1 ? -1 : 1;
      const re = parity * heap[work + 2 * j];
      const im = parity * heap[work + 2 * j + 1];
      heap[work + 2 * j] = re * heap[at] - sign * im * heap[at + 1];
      heap[work + 2 * j + 1] = im * heap[at] + sign * re * heap[at + 1];
    }
  }

  /** Copies bins with their weights. In a real ring, bin 0 and the Nyquist bin have no imaginary part. */
  function copyBins(count: number, real: boolean, normalized: boolean, from: Address, to: Address): void {
    for (let bin = 0, bins = binCount(count, real); bin < bins; bin++) {
      const weight = normalized ? binWeight(bin, count, real) : 1;
      heap[to + 2 * bin] = weight * heap[from + 2 * bin];
      heap[to + 2 * bin + 1] = real && (bin === 0 || 2 * bin === count) ? 0 : weight * heap[from + 2 * bin + 1];
    }
  }

  function readRing(ring: Address): { count: number; real: boolean; fft: Address; chirp: Address; filter: Address } {
    const at = 2 * ring;
    return {
      count: ints[at + RING_COUNT],
      real: ints[at + RING_REAL] === 1,
      fft: ints[at + RING_FFT],
      chirp: ints[at + RING_CHIRP],
      filter: ints[at + RING_FILTER],
    };
  }

  return {
    scrambledSpectrum(fft, data) {
      heap.set(forward(fft, data, ints[2 * fft + PASS_LENGTH]).spectrum, data);
    },
    ringToSpectrum(ring, normalized, samples, spectrum, work) {
      const { count, real, fft, chirp, filter } = readRing(ring);
      for (let j = 0; j < count; j++) {
        heap[work + 2 * j] = heap[samples + (real ? j : 2 * j)];
        heap[work + 2 * j + 1] = real ? 0 : heap[samples + 2 * j + 1];
      }
      applyChirp(count, chirp, 1, count, work);
      applyFilter(fft, count, filter, 1, work);
      applyChirp(count, chirp, 1, binCount(count, real), work);
      copyBins(count, real, normalized, work, spectrum);
    },
    spectrumToRing(ring, normalized, samples, spectrum, work) {
      const { count, real, fft, chirp, filter } = readRing(ring);
      copyBins(count, real, normalized, spectrum, work);
      applyChirp(count, chirp, -1, binCount(count, real), work);
      applyFilter(fft, binCount(count, real), filter, -1, work);
      applyChirp(count, chirp, -1, count, work);
      if (real) for (let j = 0; j < count; j++) heap[samples + j] = heap[work + 2 * j];
      else heap.copyWithin(samples, work, work + 2 * count);
    },
    convolveInPlace(length, fft, plus, minus, work) {
      const transformer = forward(fft, work, length);
      const { spectrum } = transformer;
      for (let at = 0; at < spectrum.length; at += 2) {
        const opposite = -at & (spectrum.length - 1);
        const sumRe = spectrum[at] + spectrum[opposite];
        const sumIm = spectrum[at + 1] + spectrum[opposite + 1];
        const differenceRe = spectrum[at] - spectrum[opposite];
        const differenceIm = spectrum[at + 1] - spectrum[opposite + 1];
        const p = plus + at;
        const q = minus + at;
        heap[work + opposite] =
          heap[p] * sumRe - heap[p + 1] * sumIm + heap[q] * differenceRe - heap[q + 1] * differenceIm;
        heap[work + opposite + 1] =
          heap[p] * sumIm + heap[p + 1] * sumRe + heap[q] * differenceIm + heap[q + 1] * differenceRe;
      }
      backward(transformer, work);
    },
  };
}
