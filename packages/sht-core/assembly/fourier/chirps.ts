// Products with a ring's chirp. Only c(j) for j ≤ count/2 is stored, and c(count − j) = (−1)^count·c(j).
import { multiplyAdd } from "../../../legendre/assembly/simd";
import { swap, times, turn } from "./complex";

// @inline
function parityOf(count: usize): f64 {
  return count & 1 ? -1 : 1;
}

/** to(j) = scale·from(j)·c(j) for j < count, with c conjugated if `sign` is −1. */
export function chirpComplex(count: usize, chirp: usize, sign: f64, scale: f64, from: usize, to: usize): void {
  const turning = turn(sign);
  const lowScale = f64x2.splat(scale);
  const highScale = f64x2.splat(scale * parityOf(count));
  v128.store(to, f64x2.mul(v128.load(from), lowScale));
  if (count === 1) return;
  let low: usize = 16;
  let high = (count - 1) << 4;
  do {
    const re = v128.load64_splat(chirp + low);
    const im = f64x2.mul(v128.load64_splat(chirp + low, 8), turning);
    const u = f64x2.mul(v128.load(from + low), lowScale);
    const v = f64x2.mul(v128.load(from + high), highScale);
    v128.store(to + low, multiplyAdd(swap(u), im, f64x2.mul(u, re)));
    v128.store(to + high, multiplyAdd(swap(v), im, f64x2.mul(v, re)));
    low += 16;
    high -= 16;
  } while (low <= high);
}

/** to(j) = samples(j)·c(j) for real samples. */
export function chirpRealSamples(count: usize, chirp: usize, samples: usize, to: usize): void {
  const parity = f64x2.splat(parityOf(count));
  v128.store(to, v128.load64_zero(samples));
  if (count === 1) return;
  let low: usize = 8;
  let high = (count - 1) << 3;
  do {
    const factor = v128.load(chirp + 2 * low);
    v128.store(to + 2 * low, f64x2.mul(v128.load64_splat(samples + low), factor));
    v128.store(to + 2 * high, f64x2.mul(v128.load64_splat(samples + high), f64x2.mul(factor, parity)));
    low += 8;
    high -= 8;
  } while (low <= high);
}

/** samples(j) = Re(from(j)·conj c(j)): the adjoint of chirpRealSamples. */
export function unchirpRealSamples(count: usize, chirp: usize, from: usize, samples: usize): void {
  const signs = f64x2(1, parityOf(count));
  store<f64>(samples, load<f64>(from));
  if (count === 1) return;
  let low: usize = 8;
  let high = (count - 1) << 3;
  do {
    const factor = v128.load(chirp + 2 * low);
    const u = f64x2.mul(v128.load(from + 2 * low), factor);
    const v = f64x2.mul(v128.load(from + 2 * high), factor);
    const both = f64x2.mul(f64x2.add(v128.shuffle<f64>(u, v, 0, 2), v128.shuffle<f64>(u, v, 1, 3)), signs);
    v128.store64_lane(samples + low, both, 0);
    v128.store64_lane(samples + high, both, 1);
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
  const edgeScale = f64x2.splat(normalized ? 1 / (count as f64) : 1);
  const scale = f64x2.splat(normalized ? 2 / (count as f64) : 1);
  const end = ((count + 1) >> 1) << 4;
  v128.store(to, f64x2.mul(v128.load64_zero(from), edgeScale));
  if (count > 2) {
    let at: usize = 16;
    do {
      v128.store(to + at, f64x2.mul(times(v128.load(from + at), chirp + at, turning), scale));
      at += 16;
    } while (at < end);
  }
  if (count & 1) return;
  const nyquist = sign > 0 ? v128.load(from + end) : v128.load64_zero(from + end);
  v128.store(to + end, f64x2.mul(times(nyquist, chirp + end, turning), edgeScale));
  if (sign > 0) store<f64>(to + end, 0, 8);
}
