// Direct FFTs of complex rings, and of real rings of even count as complex ones of half the length.
import { RING_FFT, RING_ORDER, RING_TWIDDLES } from "../../src/fourier/records.js";
import {
  type Address,
  type Complex,
  complex,
  type Int,
  load,
  loadAddress,
  loadComplex,
  type Real,
  store,
  times,
  turn,
} from "../language.js";
import type { BinScales } from "./chirps.js";
import { sortedFft, sortedInverseFft, spanOf } from "./passes.js";

function copyScaled(from: Address, to: Address, span: Int, scale: Complex): void {
  for (let source = from, target = to; source < from + span; source += 2, target += 2)
    store(target, loadComplex(source) * scale);
}

/** bins = scale·DFT(samples), both of the length of the ring's FFT, as is `work`. */
export function complexToSpectrum(ring: Address, scale: Real, samples: Address, bins: Address, work: Address): void {
  const fft = loadAddress(ring, RING_FFT);
  copyScaled(samples, work, spanOf(fft), scale);
  sortedFft(fft, loadAddress(ring, RING_ORDER), work, work + spanOf(fft), bins);
}

/** The adjoint of complexToSpectrum, but for the scale. */
export function spectrumToComplex(ring: Address, samples: Address, bins: Address): void {
  const fft = loadAddress(ring, RING_FFT);
  sortedInverseFft(fft, loadAddress(ring, RING_ORDER), samples, samples + spanOf(fft), bins);
}

export function scaleComplex(ring: Address, scale: Real, samples: Address): void {
  if (scale !== 1) copyScaled(samples, samples, spanOf(loadAddress(ring, RING_FFT)), scale);
}

/**
 * Turns the DFT Z of x(2j) + i·x(2j+1), of length n, into the bins 0 < k < n of x. With s, d = Z(k) ± conj Z(n−k) and
 * the twiddle t, X(k) = (s + t·d)/2 and X(n−k) = conj(s − t·d)/2. A `sign` of −1 conjugates t, which gives the adjoint.
 */
function untangle(ring: Address, sign: Int, scale: Real, from: Address, to: Address): void {
  const conjugating = complex(1, -1);
  const lowScale: Complex = scale / 2;
  const highScale = lowScale * conjugating;
  const twiddles = loadAddress(ring, RING_TWIDDLES);
  for (let low = 2, high = spanOf(loadAddress(ring, RING_FFT)) - 2; low <= high; low += 2, high -= 2) {
    const [u, v] = [loadComplex(from + low), loadComplex(from + high) * conjugating];
    const [even, odd] = [u + v, times(u - v, twiddles + low, turn(sign))];
    store(to + low, (even + odd) * lowScale);
    store(to + high, (even - odd) * highScale);
  }
}

/** A real ring of even count. */
export function evenToSpectrum(ring: Address, scales: BinScales, samples: Address, bins: Address, work: Address): void {
  complexToSpectrum(ring, 1, samples, bins, work);
  const [evens, odds] = [load(bins), load(bins + 1)];
  store(bins, complex(scales.edge * (evens + odds), 0));
  store(bins + spanOf(loadAddress(ring, RING_FFT)), complex(scales.edge * (evens - odds), 0));
  untangle(ring, 1, scales.inner, bins, bins);
}

/** The adjoint of evenToSpectrum. */
export function spectrumToEven(ring: Address, scales: BinScales, samples: Address, bins: Address, work: Address): void {
  const mean = scales.edge * load(bins);
  const nyquist = scales.edge * load(bins + spanOf(loadAddress(ring, RING_FFT)));
  store(work, complex(mean + nyquist, mean - nyquist));
  untangle(ring, -1, scales.inner, bins, work);
  spectrumToComplex(ring, samples, work);
}
