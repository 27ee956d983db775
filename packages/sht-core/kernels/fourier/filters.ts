// Cyclic convolutions: forward passes, a product with a stored spectrum, and inverse passes.
import { INNERMOST } from "../../src/fourier/records.js";
import {
  type Address,
  type Complex,
  clear,
  type Int,
  load,
  loadComplex,
  type Real,
  registers,
  spread,
  store,
  swap,
  times,
  turn,
} from "../language.js";
import { butterfly, FORWARD, INVERSE } from "./butterflies.js";
import { forwardPass, inversePass, isInnermost, nextOf, spanOf } from "./passes.js";

function innermost(sign: Int, input: (j: Int) => Complex, output: (k: Int, z: Complex) => void): void {
  butterfly({ radix: INNERMOST, sign, lanes: 2, input, output });
}

function innermostPass(sign: Int, data: Address, end: Address): void {
  for (let at = data; at < end; at += 2 * INNERMOST) {
    innermost(
      sign,
      (j) => loadComplex(at + 2 * j),
      (k, z) => store(at + 2 * k, z),
    );
  }
}

/** The innermost forward pass, the product and the innermost inverse pass, in one sweep. */
function filterInnermost(data: Address, end: Address, filter: Address, sign: Real): void {
  const turning = turn(sign);
  for (let at = data, factors = filter; at < end; at += 2 * INNERMOST, factors += 2 * INNERMOST) {
    const bins = registers(INNERMOST, () => spread(0, 2));
    innermost(
      FORWARD,
      (j) => loadComplex(at + 2 * j),
      (k, z) => {
        bins[k] = times(z, factors + 2 * k, turning);
      },
    );
    innermost(
      INVERSE,
      (k) => bins[k],
      (j, z) => store(at + 2 * j, z),
    );
  }
}

/**
 * Convolves each FFT's worth from `data` to `end` with the filter, or with its adjoint if `sign` is −1.
 * @noinline
 */
export function applyFilter(pass: Address, data: Address, end: Address, filter: Address, sign: Real): void {
  if (isInnermost(pass)) filterInnermost(data, end, filter, sign);
  else {
    forwardPass(pass, data, end);
    applyFilter(nextOf(pass), data, end, filter, sign);
    inversePass(pass, data, end);
  }
}

/** A forward FFT in place, which leaves the bins in digit-reversed order. */
export function scrambledSpectrum(fft: Address, data: Address): void {
  const end = data + spanOf(fft);
  for (let pass = fft; !isInnermost(pass); pass = nextOf(pass)) forwardPass(pass, data, end);
  innermostPass(FORWARD, data, end);
}

/** @noinline */
function inverseFft(pass: Address, data: Address, end: Address): void {
  if (isInnermost(pass)) innermostPass(INVERSE, data, end);
  else {
    inverseFft(nextOf(pass), data, end);
    inversePass(pass, data, end);
  }
}

/** Clears all but the first `used` numbers, and returns where the FFT's data end. */
export function padWithZeros(fft: Address, work: Address, used: Int): Address {
  clear(work + 2 * used, spanOf(fft) - 2 * used, 2);
  return work + spanOf(fft);
}

/**
 * Mixes the bins from offset `from` to offset `to`, which hold each other's opposites in reverse order. The spectra P
 * and Q are those of real sequences, so with s, d = U(p) ± U(−p) both results share their products:
 * Y(±p) = (s·Re P + i·d·Im Q) ± (d·Re Q + i·s·Im P).
 * @noinline
 */
function mixSegment(data: Address, plus: Address, minus: Address, from: Int, to: Int): void {
  for (let low = from, high = to - 2; low <= high; low += 2, high -= 2) {
    const [u, v] = [loadComplex(data + low), loadComplex(data + high)];
    const [s, d, p, q] = [u + v, u - v, plus + low, minus + low];
    const even = s * load(p) + swap(d) * turn(1) * load(q + 1);
    const odd = d * load(q) + swap(s) * turn(1) * load(p + 1);
    store(data + low, even + odd);
    store(data + high, even - odd);
  }
}

/**
 * Pads `length` numbers with zeros, and replaces their spectrum U(p) by
 * plus(p)·(U(p) + U(−p)) + minus(p)·(U(p) − U(−p)). Negating p keeps its low zero digits and complements the rest, so
 * it reverses the bins between the spans of two successive passes.
 */
export function convolveInPlace(length: Int, fft: Address, plus: Address, minus: Address, work: Address): void {
  const end = padWithZeros(fft, work, length);
  scrambledSpectrum(fft, work);
  for (let pass = fft; !isInnermost(pass); pass = nextOf(pass))
    mixSegment(work, plus, minus, spanOf(nextOf(pass)), spanOf(pass));
  mixSegment(work, plus, minus, 2, 2 * INNERMOST);
  mixSegment(work, plus, minus, 0, 2);
  inverseFft(fft, work, end);
}
