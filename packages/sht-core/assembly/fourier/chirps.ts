// Products with a ring's chirp. Only c(j) for j ≤ count/2 is stored, and c(count − j) = (−1)^count·c(j).
import { multiplyAdd } from "../../../legendre/assembly/simd";
import {
  both,
  imaginaryPart,
  loadBoth,
  loadBothImaginary,
  loadComplex,
  loadReal,
  multiply,
  REAL,
  realPart,
  storeComplex,
  swap,
  times,
  turn,
} from "./complex";

// @inline
function parityOf(count: usize): f64 {
  return count & 1 ? -1 : 1;
}

/** to(j) = scale·from(j)·c(j) for j < count, with c conjugated if `sign` is −1. */
export function chirpComplex(count: usize, chirp: usize, sign: f64, scale: f64, from: usize, to: usize): void {
  const turning = turn(sign);
  const lowScale = both(scale);
  const highScale = both(scale * parityOf(count));
  storeComplex(to, multiply(loadComplex(from), lowScale));
  if (count === 1) return;
  let low: usize = 16;
  let high = (count - 1) << 4;
  do {
    const re = loadBoth(chirp + low);
    const im = multiply(loadBothImaginary(chirp + low), turning);
    const u = multiply(loadComplex(from + low), lowScale);
    const v = multiply(loadComplex(from + high), highScale);
    storeComplex(to + low, multiplyAdd(swap(u), im, multiply(u, re)));
    storeComplex(to + high, multiplyAdd(swap(v), im, multiply(v, re)));
    low += 16;
    high -= 16;
  } while (low <= high);
}

/** to(j) = samples(j)·c(j) for real samples. */
export function chirpRealSamples(count: usize, chirp: usize, samples: usize, to: usize): void {
  const parity = both(parityOf(count));
  storeComplex(to, loadReal(samples));
  if (count === 1) return;
  let low: usize = 8;
  let high = (count - 1) << 3;
  do {
    const factor = loadComplex(chirp + 2 * low);
    storeComplex(to + 2 * low, multiply(loadBoth(samples + low), factor));
    storeComplex(to + 2 * high, multiply(loadBoth(samples + high), multiply(factor, parity)));
    low += 8;
    high -= 8;
  } while (low <= high);
}

/** samples(j) = Re(from(j)·conj c(j)): the adjoint of chirpRealSamples. */
export function unchirpRealSamples(count: usize, chirp: usize, from: usize, samples: usize): void {
  const parity = parityOf(count);
  store<f64>(samples, load<f64>(from));
  if (count === 1) return;
  let low: usize = 8;
  let high = (count - 1) << 3;
  do {
    const factor = loadComplex(chirp + 2 * low);
    const u = multiply(loadComplex(from + 2 * low), factor);
    const v = multiply(loadComplex(from + 2 * high), factor);
    store<f64>(samples + low, realPart(u) + imaginaryPart(u));
    store<f64>(samples + high, parity * (realPart(v) + imaginaryPart(v)));
    low += 8;
    high -= 8;
  } while (low <= high);
}

/**
 * to(k) = from(k)·c(k) for a real ring's bins, with c conjugated if `sign` is −1. Bin 0 and the Nyquist bin are real
 * on the spectrum's side: in `to` when `sign` is 1, and in `from` when it is −1.
 */
export function chirpRealBins(count: usize, chirp: usize, sign: f64, normalized: bool, from: usize, to: usize): void {
  const turning = turn(sign);
  const edgeScale = both(normalized ? 1 / (count as f64) : 1);
  const scale = both(normalized ? 2 / (count as f64) : 1);
  const end = ((count + 1) >> 1) << 4;
  storeComplex(to, multiply(loadReal(from), edgeScale));
  if (count > 2) {
    let at: usize = 16;
    do {
      storeComplex(to + at, multiply(times(loadComplex(from + at), chirp + at, turning), scale));
      at += 16;
    } while (at < end);
  }
  if (count & 1) return;
  const nyquist = sign > 0 ? loadComplex(from + end) : loadReal(from + end);
  storeComplex(to + end, multiply(times(nyquist, chirp + end, turning), edgeScale));
  if (sign > 0) store<f64>(to + end + REAL, 0);
}
