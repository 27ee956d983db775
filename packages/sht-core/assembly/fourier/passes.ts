// FFT passes in place. Forward passes decimate in frequency and inverse ones undo them, so nothing is ever reordered.
// Radix 8 is left out: with its twiddles it saves no arithmetic over radix 4, and it needs more than 16 registers.
// Hot loops are do-while: V8 rebuilds vector constants in every turn of a loop whose body might not run.
import { bytes, multiplyAdd, multiplySubtract } from "../../../legendre/assembly/simd";
import { PASS_LENGTH, PASS_NEXT, PASS_RADIX, PASS_TWIDDLES } from "../../src/fourier/records";
import { swap, turn } from "./complex";

const SIN_THIRD = 0.8660254037844386;
const COS_FIFTH = 0.30901699437494745;
const SIN_FIFTH = 0.9510565162951535;
const COS_TWO_FIFTHS = -0.8090169943749475;
const SIN_TWO_FIFTHS = 0.5877852522924731;

/** The bytes that one FFT starting with this pass covers. */
// @inline
export function spanOf(pass: usize): usize {
  return (load<i32>(pass, PASS_LENGTH * 4) as usize) << 4;
}

/** The pass after this one, or 0 if this is the innermost. */
// @inline
export function nextOf(pass: usize): usize {
  return bytes(load<i32>(pass, PASS_NEXT * 4));
}

/** A butterfly's input k > 0. An inverse pass multiplies it by the conjugate twiddle. */
// @inline
function input(inverse: bool, at: usize, twiddles: usize, k: usize): v128 {
  const z = v128.load(at);
  if (!inverse) return z;
  return multiplySubtract(
    swap(z),
    v128.load(twiddles + (k - 1) * 32, 16),
    f64x2.mul(z, v128.load(twiddles + (k - 1) * 32)),
  );
}

/** A butterfly's output k > 0. A forward pass multiplies it by the twiddle. */
// @inline
function output(inverse: bool, at: usize, twiddles: usize, k: usize, z: v128): void {
  if (inverse) v128.store(at, z);
  else {
    const straight = f64x2.mul(z, v128.load(twiddles + (k - 1) * 32));
    v128.store(at, multiplyAdd(swap(z), v128.load(twiddles + (k - 1) * 32, 16), straight));
  }
}

// @inline
function radix2(inverse: bool, data: usize, end: usize, stride: usize, table: usize): void {
  let at = data;
  do {
    const stop = at + stride;
    let twiddles = table;
    do {
      const a = v128.load(at);
      const b = input(inverse, at + stride, twiddles, 1);
      v128.store(at, f64x2.add(a, b));
      output(inverse, at + stride, twiddles, 1, f64x2.sub(a, b));
      at += 16;
      twiddles += 32;
    } while (at < stop);
    at += stride;
  } while (at < end);
}

// @inline
function radix3(inverse: bool, data: usize, end: usize, stride: usize, table: usize): void {
  const half = f64x2.splat(0.5);
  const sine = turn(inverse ? SIN_THIRD : -SIN_THIRD);
  let at = data;
  do {
    const stop = at + stride;
    let twiddles = table;
    do {
      const a = v128.load(at);
      const b = input(inverse, at + stride, twiddles, 1);
      const c = input(inverse, at + 2 * stride, twiddles, 2);
      const sum = f64x2.add(b, c);
      const even = multiplySubtract(sum, half, a);
      const odd = swap(f64x2.sub(b, c));
      v128.store(at, f64x2.add(a, sum));
      output(inverse, at + stride, twiddles, 1, multiplyAdd(odd, sine, even));
      output(inverse, at + 2 * stride, twiddles, 2, multiplySubtract(odd, sine, even));
      at += 16;
      twiddles += 64;
    } while (at < stop);
    at += 2 * stride;
  } while (at < end);
}

// @inline
function radix4(inverse: bool, data: usize, end: usize, stride: usize, table: usize): void {
  const turning = turn(inverse ? 1 : -1);
  let at = data;
  do {
    const stop = at + stride;
    let twiddles = table;
    do {
      const a = v128.load(at);
      const b = input(inverse, at + stride, twiddles, 1);
      const c = input(inverse, at + 2 * stride, twiddles, 2);
      const d = input(inverse, at + 3 * stride, twiddles, 3);
      const sumAC = f64x2.add(a, c);
      const sumBD = f64x2.add(b, d);
      const even = f64x2.sub(a, c);
      const odd = swap(f64x2.sub(b, d));
      v128.store(at, f64x2.add(sumAC, sumBD));
      output(inverse, at + stride, twiddles, 1, multiplyAdd(odd, turning, even));
      output(inverse, at + 2 * stride, twiddles, 2, f64x2.sub(sumAC, sumBD));
      output(inverse, at + 3 * stride, twiddles, 3, multiplySubtract(odd, turning, even));
      at += 16;
      twiddles += 96;
    } while (at < stop);
    at += 3 * stride;
  } while (at < end);
}

// @inline
function radix5(inverse: bool, data: usize, end: usize, stride: usize, table: usize): void {
  const cos1 = f64x2.splat(COS_FIFTH);
  const cos2 = f64x2.splat(COS_TWO_FIFTHS);
  const sin1 = turn(inverse ? SIN_FIFTH : -SIN_FIFTH);
  const sin2 = turn(inverse ? SIN_TWO_FIFTHS : -SIN_TWO_FIFTHS);
  let at = data;
  do {
    const stop = at + stride;
    let twiddles = table;
    do {
      const b = input(inverse, at + stride, twiddles, 1);
      const e = input(inverse, at + 4 * stride, twiddles, 4);
      const sum1 = f64x2.add(b, e);
      const difference1 = swap(f64x2.sub(b, e));
      const c = input(inverse, at + 2 * stride, twiddles, 2);
      const d = input(inverse, at + 3 * stride, twiddles, 3);
      const sum2 = f64x2.add(c, d);
      const difference2 = swap(f64x2.sub(c, d));
      const a = v128.load(at);
      v128.store(at, f64x2.add(a, f64x2.add(sum1, sum2)));
      const even1 = multiplyAdd(sum2, cos2, multiplyAdd(sum1, cos1, a));
      const odd1 = multiplyAdd(difference2, sin2, f64x2.mul(difference1, sin1));
      output(inverse, at + stride, twiddles, 1, f64x2.add(even1, odd1));
      output(inverse, at + 4 * stride, twiddles, 4, f64x2.sub(even1, odd1));
      const even2 = multiplyAdd(sum2, cos1, multiplyAdd(sum1, cos2, a));
      const odd2 = multiplySubtract(difference2, sin1, f64x2.mul(difference1, sin2));
      output(inverse, at + 2 * stride, twiddles, 2, f64x2.add(even2, odd2));
      output(inverse, at + 3 * stride, twiddles, 3, f64x2.sub(even2, odd2));
      at += 16;
      twiddles += 128;
    } while (at < stop);
    at += 4 * stride;
  } while (at < end);
}

// @inline
function runPass(inverse: bool, pass: usize, data: usize, end: usize): void {
  const radix = load<i32>(pass, PASS_RADIX * 4);
  const table = bytes(load<i32>(pass, PASS_TWIDDLES * 4));
  const stride = spanOf(nextOf(pass));
  if (radix === 4) radix4(inverse, data, end, stride, table);
  else if (radix === 3) radix3(inverse, data, end, stride, table);
  else if (radix === 5) radix5(inverse, data, end, stride, table);
  else radix2(inverse, data, end, stride, table);
}

/** Runs a pass, other than the innermost, on each of the FFTs that lie back to back from `data` to `end`. */
export function forwardPass(pass: usize, data: usize, end: usize): void {
  runPass(false, pass, data, end);
}

/** The adjoint of forwardPass. */
export function inversePass(pass: usize, data: usize, end: usize): void {
  runPass(true, pass, data, end);
}
