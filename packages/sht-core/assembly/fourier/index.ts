// The Fourier kernels; src/fourier/kernels.ts states their contract.
import { bytes } from "../../../legendre/assembly/simd";
import { chirpComplex, chirpRealBins, chirpRealSamples, unchirpRealSamples } from "./chirps";
import { applyFilter, applyMirroredFilter, forwardFft } from "./filters";
import { spanOf } from "./passes";

/** Clears all but the first `used` numbers, and returns where the FFT's data end. */
// @inline
function padWithZeros(fft: i32, work: i32, used: i32): usize {
  const end = bytes(work) + spanOf(bytes(fft));
  for (let at = bytes(work + 2 * used); at < end; at += 16) v128.store(at, f64x2.splat(0));
  return end;
}

export function scrambledSpectrum(fft: i32, data: i32): void {
  forwardFft(bytes(fft), bytes(data));
}

export function ringToSpectrum(
  count: i32,
  real: bool,
  normalized: bool,
  fft: i32,
  chirp: i32,
  filter: i32,
  samples: i32,
  spectrum: i32,
  work: i32,
): void {
  if (real) chirpRealSamples(count, bytes(chirp), bytes(samples), bytes(work));
  else chirpComplex(count, bytes(chirp), 1, 1, bytes(samples), bytes(work));
  applyFilter(bytes(fft), bytes(work), padWithZeros(fft, work, count), bytes(filter), 1);
  if (real) chirpRealBins(count, bytes(chirp), 1, normalized, bytes(work), bytes(spectrum));
  else chirpComplex(count, bytes(chirp), 1, normalized ? 1 / (count as f64) : 1, bytes(work), bytes(spectrum));
}

export function spectrumToRing(
  count: i32,
  real: bool,
  normalized: bool,
  fft: i32,
  chirp: i32,
  filter: i32,
  samples: i32,
  spectrum: i32,
  work: i32,
): void {
  if (real) chirpRealBins(count, bytes(chirp), -1, normalized, bytes(spectrum), bytes(work));
  else chirpComplex(count, bytes(chirp), -1, normalized ? 1 / (count as f64) : 1, bytes(spectrum), bytes(work));
  applyFilter(bytes(fft), bytes(work), padWithZeros(fft, work, real ? (count >> 1) + 1 : count), bytes(filter), -1);
  if (real) unchirpRealSamples(count, bytes(chirp), bytes(work), bytes(samples));
  else chirpComplex(count, bytes(chirp), -1, 1, bytes(work), bytes(samples));
}

export function convolveInPlace(length: i32, fft: i32, plus: i32, minus: i32, work: i32): void {
  padWithZeros(fft, work, length);
  applyMirroredFilter(bytes(fft), bytes(work), bytes(plus), bytes(minus));
}
