// The Fourier kernels; src/fourier/kernels.ts states their contract.
import { bytes } from "../../../legendre/assembly/simd";
import { RING_CHIRP, RING_COUNT, RING_FFT, RING_FILTER, RING_REAL } from "../../src/fourier/records";
import { chirpComplex, chirpRealBins, chirpRealSamples, unchirpRealSamples } from "./chirps";
import { both, COMPLEX, storeComplex } from "./complex";
import { complexToSpectrum, evenToSpectrum, spectrumToComplex, spectrumToEven } from "./direct";
import { applyFilter, applyMirroredFilter, forwardFft } from "./filters";
import { oddToSpectrum, spectrumToOdd } from "./odd-rings";
import { addressIn, numberIn, spanOf } from "./passes";

/** Clears all but the first `used` numbers, and returns where the FFT's data end. */
// @inline
function padWithZeros(fft: usize, work: usize, used: usize): usize {
  const end = work + spanOf(fft);
  for (let at = work + used * COMPLEX; at < end; at += COMPLEX) storeComplex(at, both(0));
  return end;
}

function analyze(ring: usize, normalized: bool, samples: usize, bins: usize, work: usize): void {
  const count = numberIn(ring, RING_COUNT);
  const real = numberIn(ring, RING_REAL) !== 0;
  const chirp = addressIn(ring, RING_CHIRP);
  const scale: f64 = normalized ? 1 / (count as f64) : 1;
  const innerScale: f64 = normalized ? 2 * scale : 1;
  if (chirp !== 0) {
    const fft = addressIn(ring, RING_FFT);
    if (real) chirpRealSamples(count, chirp, samples, work);
    else chirpComplex(count, chirp, 1, 1, samples, work);
    applyFilter(fft, work, padWithZeros(fft, work, count), addressIn(ring, RING_FILTER), 1);
    if (real) chirpRealBins(count, chirp, 1, normalized, work, bins);
    else chirpComplex(count, chirp, 1, scale, work, bins);
  } else if (!real) complexToSpectrum(ring, scale, samples, bins, work);
  else if (count % 2 === 0) evenToSpectrum(ring, scale, innerScale, samples, bins, work);
  else {
    oddToSpectrum(ring, innerScale, samples, bins, COMPLEX, work);
    store<f64>(bins, scale * load<f64>(bins));
  }
}

function synthesize(ring: usize, normalized: bool, samples: usize, bins: usize, work: usize): void {
  const count = numberIn(ring, RING_COUNT);
  const real = numberIn(ring, RING_REAL) !== 0;
  const chirp = addressIn(ring, RING_CHIRP);
  const scale: f64 = normalized ? 1 / (count as f64) : 1;
  const innerScale: f64 = normalized ? 2 * scale : 1;
  if (chirp !== 0) {
    const fft = addressIn(ring, RING_FFT);
    if (real) chirpRealBins(count, chirp, -1, normalized, bins, work);
    else chirpComplex(count, chirp, -1, scale, bins, work);
    applyFilter(fft, work, padWithZeros(fft, work, real ? count / 2 + 1 : count), addressIn(ring, RING_FILTER), -1);
    if (real) unchirpRealSamples(count, chirp, work, samples);
    else chirpComplex(count, chirp, -1, 1, work, samples);
  } else if (!real) spectrumToComplex(ring, scale, samples, bins, work);
  else if (count % 2 === 0) spectrumToEven(ring, scale, innerScale, samples, bins, work);
  else {
    store<f64>(samples, scale * load<f64>(bins));
    spectrumToOdd(ring, innerScale, samples, bins, COMPLEX, work);
  }
}

export function scrambledSpectrum(fft: i32, data: i32): void {
  forwardFft(bytes(fft), bytes(data));
}

export function ringToSpectrum(ring: i32, normalized: bool, samples: i32, spectrum: i32, work: i32): void {
  analyze(bytes(ring), normalized, bytes(samples), bytes(spectrum), bytes(work));
}

export function spectrumToRing(ring: i32, normalized: bool, samples: i32, spectrum: i32, work: i32): void {
  synthesize(bytes(ring), normalized, bytes(samples), bytes(spectrum), bytes(work));
}

export function convolveInPlace(length: i32, fft: i32, plus: i32, minus: i32, work: i32): void {
  padWithZeros(bytes(fft), bytes(work), length);
  applyMirroredFilter(bytes(fft), bytes(work), bytes(plus), bytes(minus));
}
