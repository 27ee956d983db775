// Direct FFTs of real rings of odd count = radix·n. With w = e^(−2πi/count), a real pass forms the n-point rows
//   y(k, j) = Σ x(j + q·n)·w^(k·(j + q·n)) over q < radix,
// and row k's DFT is the bins k + radix·m. Row 0 is a real ring again, and the rows past radix/2 would only give
// conjugates of the others' bins. `work` holds row 0 (n + 1 reals), then rows 1 to (radix − 1)/2 and one DFT (n complex each).
import { multiplyAdd } from "../../../legendre/assembly/simd";
import { RING_COUNT, RING_FFT, RING_ORDER, RING_REST, RING_TWIDDLES } from "../../src/fourier/records";
import {
  add,
  both,
  COMPLEX,
  complex,
  imaginaryPart,
  loadBoth,
  loadComplex,
  loadReal,
  multiply,
  REAL,
  realPart,
  storeComplex,
  times,
  turn,
} from "./complex";
import { addressIn, numberIn, sortedFft, sortedInverseFft, spanOf } from "./passes";

/** Adds up u(q) times e^(−2πi·kq/radix), part by part, for 0 < q < radix/2. */
// @inline
function mix(radix: usize, roots: usize, k: usize, u1: v128, u2: v128, u3: v128): v128 {
  let total = multiply(u1, loadComplex(roots + k * COMPLEX));
  if (radix > 3) total = multiplyAdd(u2, loadComplex(roots + ((2 * k) % radix) * COMPLEX), total);
  if (radix > 5) total = multiplyAdd(u3, loadComplex(roots + ((3 * k) % radix) * COMPLEX), total);
  return total;
}

/** (a + b, a − b) for the samples q and radix − q of a butterfly. */
// @inline
function loadPair(radix: usize, at: usize, stride: usize, q: usize): v128 {
  return multiplyAdd(loadBoth(at + (radix - q) * stride), complex(1, -1), loadBoth(at + q * stride));
}

/** The adjoint of loadPair. */
// @inline
function storePair(radix: usize, at: usize, stride: usize, q: usize, z: v128): void {
  store<f64>(at + q * stride, realPart(z) + imaginaryPart(z));
  store<f64>(at + (radix - q) * stride, realPart(z) - imaginaryPart(z));
}

/** Where the complex rows start, for rows of `span` bytes. */
// @inline
function rowsIn(work: usize, span: usize): usize {
  return work + span / 2 + REAL;
}

// @inline
function splitSweep(radix: usize, roots: usize, span: usize, samples: usize, work: usize): void {
  const turning = turn(1);
  const stride = span / 2;
  let twiddles = roots + radix * COMPLEX;
  let row = rowsIn(work, span);
  let offset: usize = 0;
  do {
    const at = samples + offset;
    const first = loadReal(at);
    const u1 = loadPair(radix, at, stride, 1);
    const u2 = radix > 3 ? loadPair(radix, at, stride, 2) : u1;
    const u3 = radix > 5 ? loadPair(radix, at, stride, 3) : u1;
    let total = add(first, u1);
    storeComplex(row, times(add(first, mix(radix, roots, 1, u1, u2, u3)), twiddles, turning));
    if (radix > 3) {
      total = add(total, u2);
      storeComplex(row + span, times(add(first, mix(radix, roots, 2, u1, u2, u3)), twiddles + COMPLEX, turning));
    }
    if (radix > 5) {
      total = add(total, u3);
      storeComplex(
        row + 2 * span,
        times(add(first, mix(radix, roots, 3, u1, u2, u3)), twiddles + 2 * COMPLEX, turning),
      );
    }
    store<f64>(work + offset, realPart(total));
    twiddles += (radix / 2) * COMPLEX;
    row += COMPLEX;
    offset += REAL;
  } while (offset < stride);
}

/** The adjoint of splitSweep. */
// @inline
function joinSweep(radix: usize, roots: usize, span: usize, samples: usize, work: usize): void {
  const turning = turn(-1);
  const stride = span / 2;
  let twiddles = roots + radix * COMPLEX;
  let row = rowsIn(work, span);
  let offset: usize = 0;
  do {
    const at = samples + offset;
    const first = loadReal(work + offset);
    const u1 = times(loadComplex(row), twiddles, turning);
    const u2 = radix > 3 ? times(loadComplex(row + span), twiddles + COMPLEX, turning) : u1;
    const u3 = radix > 5 ? times(loadComplex(row + 2 * span), twiddles + 2 * COMPLEX, turning) : u1;
    let total = add(first, u1);
    storePair(radix, at, stride, 1, add(first, mix(radix, roots, 1, u1, u2, u3)));
    if (radix > 3) {
      total = add(total, u2);
      storePair(radix, at, stride, 2, add(first, mix(radix, roots, 2, u1, u2, u3)));
    }
    if (radix > 5) {
      total = add(total, u3);
      storePair(radix, at, stride, 3, add(first, mix(radix, roots, 3, u1, u2, u3)));
    }
    store<f64>(at, realPart(total));
    twiddles += (radix / 2) * COMPLEX;
    row += COMPLEX;
    offset += REAL;
  } while (offset < stride);
}

function splitReal(radix: usize, roots: usize, span: usize, samples: usize, work: usize): void {
  if (radix === 3) splitSweep(3, roots, span, samples, work);
  if (radix === 5) splitSweep(5, roots, span, samples, work);
  if (radix === 7) splitSweep(7, roots, span, samples, work);
}

function joinReal(radix: usize, roots: usize, span: usize, samples: usize, work: usize): void {
  if (radix === 3) joinSweep(3, roots, span, samples, work);
  if (radix === 5) joinSweep(5, roots, span, samples, work);
  if (radix === 7) joinSweep(7, roots, span, samples, work);
}

/** Copies `count` numbers, times `factor` part by part. A step may be negative. */
// @inline
function copySpaced(count: usize, factor: v128, from: usize, fromStep: isize, to: usize, toStep: isize): void {
  let source = from;
  let target = to;
  for (let left = count; left > 0; left--) {
    storeComplex(target, multiply(loadComplex(source), factor));
    source += fromStep;
    target += toStep;
  }
}

/**
 * Writes a ring's bins, times `scale`, `step` bytes apart. Bin 0 is not scaled. The first (n + 1)/2 bins of row k lie
 * below count/2, and the conjugates of the rest are the bins radix − k + radix·m, backwards.
 */
export function oddToSpectrum(ring: usize, scale: f64, samples: usize, bins: usize, step: usize, work: usize): void {
  if (numberIn(ring, RING_COUNT) === 1) {
    storeComplex(bins, loadReal(samples));
    return;
  }
  const fft = addressIn(ring, RING_FFT);
  const span = spanOf(fft);
  const n = span / COMPLEX;
  const radix = numberIn(ring, RING_COUNT) / n;
  const rows = rowsIn(work, span);
  const dft = rows + (radix / 2) * span;
  const next = COMPLEX as isize;
  const leap = (radix * step) as isize;
  splitReal(radix, addressIn(ring, RING_TWIDDLES), span, samples, work);
  for (let k: usize = 1; k <= radix / 2; k++) {
    sortedFft(fft, addressIn(ring, RING_ORDER), rows + (k - 1) * span, rows + k * span, dft);
    copySpaced((n + 1) / 2, both(scale), dft, next, bins + k * step, leap);
    copySpaced(n / 2, complex(scale, -scale), dft + span - COMPLEX, -next, bins + (radix - k) * step, leap);
  }
  oddToSpectrum(addressIn(ring, RING_REST), scale, work, bins, radix * step, rows);
}

/** The adjoint of oddToSpectrum, but bin 0 is the real number that the caller has stored at `samples`. */
export function spectrumToOdd(ring: usize, scale: f64, samples: usize, bins: usize, step: usize, work: usize): void {
  if (numberIn(ring, RING_COUNT) === 1) return;
  const fft = addressIn(ring, RING_FFT);
  const span = spanOf(fft);
  const n = span / COMPLEX;
  const radix = numberIn(ring, RING_COUNT) / n;
  const rows = rowsIn(work, span);
  const dft = rows + (radix / 2) * span;
  const next = COMPLEX as isize;
  const leap = (radix * step) as isize;
  store<f64>(work, load<f64>(samples));
  spectrumToOdd(addressIn(ring, RING_REST), scale, work, bins, radix * step, rows);
  for (let k: usize = 1; k <= radix / 2; k++) {
    copySpaced((n + 1) / 2, both(scale), bins + k * step, leap, dft, next);
    copySpaced(n / 2, complex(scale, -scale), bins + (radix - k) * step, leap, dft + span - COMPLEX, -next);
    sortedInverseFft(fft, addressIn(ring, RING_ORDER), rows + (k - 1) * span, rows + k * span, dft);
  }
  joinReal(radix, addressIn(ring, RING_TWIDDLES), span, samples, work);
}
