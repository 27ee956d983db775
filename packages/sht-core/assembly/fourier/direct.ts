// Direct FFTs of complex rings, and of real rings of even count as complex ones of half the length.
import { RING_FFT, RING_ORDER, RING_TWIDDLES } from "../../src/fourier/records";
import {
  add,
  both,
  COMPLEX,
  complex,
  loadComplex,
  multiply,
  REAL,
  storeComplex,
  subtract,
  times,
  turn,
} from "./complex";
import { addressIn, sortedFft, sortedInverseFft, spanOf } from "./passes";

function copyScaled(from: usize, to: usize, span: usize, scale: f64): void {
  const factor = both(scale);
  let at: usize = 0;
  do {
    storeComplex(to + at, multiply(loadComplex(from + at), factor));
    at += COMPLEX;
  } while (at < span);
}

/** bins = scale·DFT(samples), both of the length of the ring's FFT, as is `work`. */
export function complexToSpectrum(ring: usize, scale: f64, samples: usize, bins: usize, work: usize): void {
  const fft = addressIn(ring, RING_FFT);
  copyScaled(samples, work, spanOf(fft), scale);
  sortedFft(fft, addressIn(ring, RING_ORDER), work, work + spanOf(fft), bins);
}

/** The adjoint of complexToSpectrum. */
export function spectrumToComplex(ring: usize, scale: f64, samples: usize, bins: usize, work: usize): void {
  const fft = addressIn(ring, RING_FFT);
  sortedInverseFft(fft, addressIn(ring, RING_ORDER), work, work + spanOf(fft), bins);
  copyScaled(work, samples, spanOf(fft), scale);
}

/**
 * Turns the DFT Z of x(2j) + i·x(2j+1), of length n, into the bins 0 < k < n of x. With s, d = Z(k) ± conj Z(n−k) and
 * the twiddle t, X(k) = (s + t·d)/2 and X(n−k) = conj(s − t·d)/2. A `sign` of −1 conjugates t, which gives the adjoint.
 */
function untangle(ring: usize, sign: f64, scale: f64, from: usize, to: usize): void {
  const turning = turn(sign);
  const conjugating = complex(1, -1);
  const lowScale = both(scale / 2);
  const highScale = multiply(lowScale, conjugating);
  const twiddles = addressIn(ring, RING_TWIDDLES);
  let low = COMPLEX;
  let high = spanOf(addressIn(ring, RING_FFT)) - COMPLEX;
  if (high === 0) return;
  do {
    const u = loadComplex(from + low);
    const v = multiply(loadComplex(from + high), conjugating);
    const even = add(u, v);
    const odd = times(subtract(u, v), twiddles + low, turning);
    storeComplex(to + low, multiply(add(even, odd), lowScale));
    storeComplex(to + high, multiply(subtract(even, odd), highScale));
    low += COMPLEX;
    high -= COMPLEX;
  } while (low <= high);
}

/** A real ring of even count. Bin 0 and the Nyquist bin are multiplied by `edgeScale`, and the others by `scale`. */
export function evenToSpectrum(
  ring: usize,
  edgeScale: f64,
  scale: f64,
  samples: usize,
  bins: usize,
  work: usize,
): void {
  complexToSpectrum(ring, 1, samples, bins, work);
  const evens = load<f64>(bins);
  const odds = load<f64>(bins + REAL);
  storeComplex(bins, complex(edgeScale * (evens + odds), 0));
  storeComplex(bins + spanOf(addressIn(ring, RING_FFT)), complex(edgeScale * (evens - odds), 0));
  untangle(ring, 1, scale, bins, bins);
}

/** The adjoint of evenToSpectrum. `work` has room for twice the ring's FFT. */
export function spectrumToEven(
  ring: usize,
  edgeScale: f64,
  scale: f64,
  samples: usize,
  bins: usize,
  work: usize,
): void {
  const span = spanOf(addressIn(ring, RING_FFT));
  const mean = edgeScale * load<f64>(bins);
  const nyquist = edgeScale * load<f64>(bins + span);
  storeComplex(work, complex(mean + nyquist, mean - nyquist));
  untangle(ring, -1, scale, bins, work);
  spectrumToComplex(ring, 1, samples, work, work + span);
}
