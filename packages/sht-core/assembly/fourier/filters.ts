// Cyclic convolutions: forward passes, a product with a stored spectrum, and inverse passes.
import { multiplyAdd, multiplySubtract } from "../../../legendre/assembly/simd";
import {
  add,
  loadBoth,
  loadBothImaginary,
  loadComplex,
  loadNext,
  multiply,
  storeComplex,
  subtract,
  swap,
  times,
  turn,
} from "./complex";
import { forwardPass, inversePass, nextOf, spanOf } from "./passes";

/** Stores the DFT of four numbers: forward if `turning` is turn(−1), inverse if it is turn(1). */
// @inline
function storeDft(at: usize, a: v128, b: v128, c: v128, d: v128, turning: v128): void {
  const sumAC = add(a, c);
  const sumBD = add(b, d);
  const even = subtract(a, c);
  const odd = swap(subtract(b, d));
  storeComplex(at, add(sumAC, sumBD));
  storeComplex(at + 16, multiplyAdd(odd, turning, even));
  storeComplex(at + 32, subtract(sumAC, sumBD));
  storeComplex(at + 48, multiplySubtract(odd, turning, even));
}

function innermostPass(data: usize, end: usize, sign: f64): void {
  const turning = turn(sign);
  let at = data;
  do {
    storeDft(at, loadComplex(at), loadNext(at), loadComplex(at + 32), loadNext(at + 32), turning);
    at += 64;
  } while (at < end);
}

/** The innermost forward pass, the product and the innermost inverse pass, in one sweep. */
function filterInnermost(data: usize, end: usize, filter: usize, sign: f64): void {
  const turning = turn(1);
  const filterTurning = turn(sign);
  let at = data;
  let factors = filter;
  do {
    const a = loadComplex(at);
    const b = loadNext(at);
    const c = loadComplex(at + 32);
    const d = loadNext(at + 32);
    const sumAC = add(a, c);
    const sumBD = add(b, d);
    const even = subtract(a, c);
    const odd = swap(subtract(b, d));
    const bin0 = times(add(sumAC, sumBD), factors, filterTurning);
    const bin1 = times(multiplySubtract(odd, turning, even), factors + 16, filterTurning);
    const bin2 = times(subtract(sumAC, sumBD), factors + 32, filterTurning);
    const bin3 = times(multiplyAdd(odd, turning, even), factors + 48, filterTurning);
    storeDft(at, bin0, bin1, bin2, bin3, turning);
    at += 64;
    factors += 64;
  } while (at < end);
}

/** Convolves each FFT's worth from `data` to `end` with the filter, or with its adjoint if `sign` is −1. */
export function applyFilter(pass: usize, data: usize, end: usize, filter: usize, sign: f64): void {
  const next = nextOf(pass);
  if (next === 0) filterInnermost(data, end, filter, sign);
  else {
    forwardPass(pass, data, end);
    applyFilter(next, data, end, filter, sign);
    inversePass(pass, data, end);
  }
}

/** Leaves the bins in digit-reversed order. */
export function forwardFft(fft: usize, data: usize): void {
  const end = data + spanOf(fft);
  for (let pass = fft; nextOf(pass) !== 0; pass = nextOf(pass)) forwardPass(pass, data, end);
  innermostPass(data, end, -1);
}

function inverseFft(pass: usize, data: usize, end: usize): void {
  if (nextOf(pass) === 0) innermostPass(data, end, 1);
  else {
    inverseFft(nextOf(pass), data, end);
    inversePass(pass, data, end);
  }
}

/**
 * Mixes the bins from byte `from` to byte `to`, which hold each other's opposites in reverse order. The spectra P and
 * Q are those of real sequences, so with s, d = U(p) ± U(−p) both results share their products:
 * Y(±p) = (s·Re P + i·d·Im Q) ± (d·Re Q + i·s·Im P).
 */
function mixSegment(data: usize, plus: usize, minus: usize, from: i32, to: i32): void {
  const turning = turn(1);
  let low = from;
  let high = to - 16;
  do {
    const u = loadComplex(data + low);
    const v = loadComplex(data + high);
    const s = add(u, v);
    const d = subtract(u, v);
    const turnedS = multiply(swap(s), turning);
    const turnedD = multiply(swap(d), turning);
    const even = multiplyAdd(turnedD, loadBothImaginary(minus + low), multiply(s, loadBoth(plus + low)));
    const odd = multiplyAdd(turnedS, loadBothImaginary(plus + low), multiply(d, loadBoth(minus + low)));
    storeComplex(data + low, add(even, odd));
    storeComplex(data + high, subtract(even, odd));
    low += 16;
    high -= 16;
  } while (low <= high);
}

/**
 * Replaces the spectrum U(p) by (plus + minus)(p)·U(p) + (plus − minus)(p)·U(−p). Negating p keeps its low zero
 * digits and complements the rest, so it reverses the bins between the spans of two successive passes.
 */
export function applyMirroredFilter(fft: usize, data: usize, plus: usize, minus: usize): void {
  forwardFft(fft, data);
  for (let pass = fft; pass !== 0; pass = nextOf(pass)) {
    const from = nextOf(pass) === 0 ? 16 : (spanOf(nextOf(pass)) as i32);
    mixSegment(data, plus, minus, from, spanOf(pass) as i32);
  }
  mixSegment(data, plus, minus, 0, 16);
  inverseFft(fft, data, data + spanOf(fft));
}
