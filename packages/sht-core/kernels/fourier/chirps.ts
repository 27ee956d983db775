// Products with a ring's chirp. Only c(j) for j ≤ count/2 is stored, and c(count − j) = (−1)^count·c(j).
import {
  type Address,
  type Complex,
  complex,
  type Int,
  laneOf,
  load,
  loadComplex,
  type Real,
  store,
  swap,
  times,
  turn,
} from "../language.js";

function parityOf(count: Int): Real {
  return 1 - 2 * (count & 1);
}

/** Visits j and count − j together, for 0 < j ≤ count/2. */
function forEachCouple(count: Int, visit: (low: Int, high: Int) => void): void {
  for (let low = 1, high = count - 1; low <= high; low++, high--) visit(low, high);
}

/**
 * to(j) = scale·from(j)·c(j) for j < count, with c conjugated if `sign` is −1.
 * @noinline
 */
export function chirpComplex(count: Int, chirp: Address, sign: Real, scale: Real, from: Address, to: Address): void {
  const turning = turn(sign);
  const lowScale: Complex = scale;
  const highScale: Complex = scale * parityOf(count);
  store(to, loadComplex(from) * lowScale);
  forEachCouple(count, (low, high) => {
    const re: Complex = load(chirp + 2 * low);
    const im = load(chirp + 2 * low + 1) * turning;
    const [u, v] = [loadComplex(from + 2 * low) * lowScale, loadComplex(from + 2 * high) * highScale];
    store(to + 2 * low, u * re + swap(u) * im);
    store(to + 2 * high, v * re + swap(v) * im);
  });
}

/** to(j) = samples(j)·c(j) for real samples. */
export function chirpRealSamples(count: Int, chirp: Address, samples: Address, to: Address): void {
  const parity: Complex = parityOf(count);
  store(to, complex(load(samples), 0));
  forEachCouple(count, (low, high) => {
    const factor = loadComplex(chirp + 2 * low);
    store(to + 2 * low, load(samples + low) * factor);
    store(to + 2 * high, load(samples + high) * (factor * parity));
  });
}

/** samples(j) = Re(from(j)·conj c(j)): the adjoint of chirpRealSamples. */
export function unchirpRealSamples(count: Int, chirp: Address, from: Address, samples: Address): void {
  const parity = parityOf(count);
  store(samples, load(from));
  forEachCouple(count, (low, high) => {
    const factor = loadComplex(chirp + 2 * low);
    const [u, v] = [loadComplex(from + 2 * low) * factor, loadComplex(from + 2 * high) * factor];
    store(samples + low, laneOf(u, 0) + laneOf(u, 1));
    store(samples + high, parity * (laneOf(v, 0) + laneOf(v, 1)));
  });
}

/**
 * to(k) = from(k)·c(k) for a real ring's bins, with c conjugated if `sign` is −1. Bin 0 and the Nyquist bin are real
 * on the spectrum's side: in `to` when `sign` is 1, and in `from` when it is −1.
 */
export function chirpRealBins(
  count: Int,
  chirp: Address,
  sign: Int,
  scales: BinScales,
  from: Address,
  to: Address,
): void {
  const scale: Complex = scales.inner;
  const end = 2 * ((count + 1) >> 1);
  store(to, complex(load(from) * scales.edge, 0));
  for (let at = 2; at < end; at += 2) store(to + at, times(loadComplex(from + at), chirp + at, turn(sign)) * scale);
  if ((count & 1) === 1) return;
  const nyquist = sign > 0 ? loadComplex(from + end) : complex(load(from + end), 0);
  store(to + end, times(nyquist, chirp + end, turn(sign)) * scales.edge);
  if (sign > 0) store(to + end + 1, 0);
}

/** What a real ring's bins are multiplied by: bin 0 and the Nyquist bin, and the others. */
export interface BinScales {
  readonly edge: Real;
  readonly inner: Real;
}
