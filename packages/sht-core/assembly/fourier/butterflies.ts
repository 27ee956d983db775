// DFTs of 2, 3, 4, 5 and 7 numbers. They are inlined with a constant mode, which says where the numbers come from and go.
// Radix 8 is left out: with its twiddles it saves no arithmetic over radix 4, and it needs more than 16 registers.
import { multiplyAdd, multiplySubtract } from "../../../legendre/assembly/simd";
import { add, both, COMPLEX, loadComplex, loadNext, multiply, storeComplex, subtract, swap, turn } from "./complex";

/** A forward DFT in place at `at`, then a product with the twiddles at `side`. */
export const SPLIT = 0;
/** The adjoint of SPLIT. */
export const JOIN = 1;
/** A forward DFT from adjacent numbers at `side` to `at`. */
export const SCATTER = 2;
/** The adjoint of SCATTER. */
export const GATHER = 3;

/** The bytes of a twiddle, (re, re, −im, im). */
export const TWIDDLE: usize = 32;

const SIN_THIRD = 0.8660254037844386;
const COS_FIFTH = 0.30901699437494745;
const SIN_FIFTH = 0.9510565162951535;
const COS_TWO_FIFTHS = -0.8090169943749475;
const SIN_TWO_FIFTHS = 0.5877852522924731;
const COS_SEVENTH = 0.6234898018587335;
const SIN_SEVENTH = 0.7818314824680298;
const COS_TWO_SEVENTHS = -0.2225209339563144;
const SIN_TWO_SEVENTHS = 0.9749279121818236;
const COS_THREE_SEVENTHS = -0.9009688679024191;
const SIN_THREE_SEVENTHS = 0.4338837391175581;

/** Multiplies a swapped number by ∓i·sine: − in the forward modes. */
// @inline
function turnOf(mode: i32, sine: f64): v128 {
  return turn(mode === JOIN || mode === GATHER ? sine : -sine);
}

// @inline
function input(mode: i32, at: usize, stride: usize, side: usize, k: usize): v128 {
  if (mode === SCATTER) return loadComplex(side + k * COMPLEX);
  const z = loadComplex(at + k * stride);
  if (mode !== JOIN || k === 0) return z;
  const twiddle = side + (k - 1) * TWIDDLE;
  return multiplySubtract(swap(z), loadNext(twiddle), multiply(z, loadComplex(twiddle)));
}

// @inline
function output(mode: i32, at: usize, stride: usize, side: usize, k: usize, z: v128): void {
  if (mode === GATHER) storeComplex(side + k * COMPLEX, z);
  else if (mode !== SPLIT || k === 0) storeComplex(at + k * stride, z);
  else {
    const twiddle = side + (k - 1) * TWIDDLE;
    storeComplex(at + k * stride, multiplyAdd(swap(z), loadNext(twiddle), multiply(z, loadComplex(twiddle))));
  }
}

// @inline
function radix2(mode: i32, at: usize, stride: usize, side: usize): void {
  const a = input(mode, at, stride, side, 0);
  const b = input(mode, at, stride, side, 1);
  output(mode, at, stride, side, 0, add(a, b));
  output(mode, at, stride, side, 1, subtract(a, b));
}

// @inline
function radix3(mode: i32, at: usize, stride: usize, side: usize): void {
  const sine = turnOf(mode, SIN_THIRD);
  const a = input(mode, at, stride, side, 0);
  const b = input(mode, at, stride, side, 1);
  const c = input(mode, at, stride, side, 2);
  const sum = add(b, c);
  const even = multiplySubtract(sum, both(0.5), a);
  const odd = swap(subtract(b, c));
  output(mode, at, stride, side, 0, add(a, sum));
  output(mode, at, stride, side, 1, multiplyAdd(odd, sine, even));
  output(mode, at, stride, side, 2, multiplySubtract(odd, sine, even));
}

// @inline
function radix4(mode: i32, at: usize, stride: usize, side: usize): void {
  const turning = turnOf(mode, 1);
  const a = input(mode, at, stride, side, 0);
  const b = input(mode, at, stride, side, 1);
  const c = input(mode, at, stride, side, 2);
  const d = input(mode, at, stride, side, 3);
  const sumAC = add(a, c);
  const sumBD = add(b, d);
  const even = subtract(a, c);
  const odd = swap(subtract(b, d));
  output(mode, at, stride, side, 0, add(sumAC, sumBD));
  output(mode, at, stride, side, 1, multiplyAdd(odd, turning, even));
  output(mode, at, stride, side, 2, subtract(sumAC, sumBD));
  output(mode, at, stride, side, 3, multiplySubtract(odd, turning, even));
}

// @inline
function radix5(mode: i32, at: usize, stride: usize, side: usize): void {
  const cos1 = both(COS_FIFTH);
  const cos2 = both(COS_TWO_FIFTHS);
  const sin1 = turnOf(mode, SIN_FIFTH);
  const sin2 = turnOf(mode, SIN_TWO_FIFTHS);
  const b = input(mode, at, stride, side, 1);
  const e = input(mode, at, stride, side, 4);
  const sum1 = add(b, e);
  const difference1 = swap(subtract(b, e));
  const c = input(mode, at, stride, side, 2);
  const d = input(mode, at, stride, side, 3);
  const sum2 = add(c, d);
  const difference2 = swap(subtract(c, d));
  const a = input(mode, at, stride, side, 0);
  output(mode, at, stride, side, 0, add(a, add(sum1, sum2)));
  const even1 = multiplyAdd(sum2, cos2, multiplyAdd(sum1, cos1, a));
  const odd1 = multiplyAdd(difference2, sin2, multiply(difference1, sin1));
  output(mode, at, stride, side, 1, add(even1, odd1));
  output(mode, at, stride, side, 4, subtract(even1, odd1));
  const even2 = multiplyAdd(sum2, cos1, multiplyAdd(sum1, cos2, a));
  const odd2 = multiplySubtract(difference2, sin1, multiply(difference1, sin2));
  output(mode, at, stride, side, 2, add(even2, odd2));
  output(mode, at, stride, side, 3, subtract(even2, odd2));
}

// @inline
function radix7(mode: i32, at: usize, stride: usize, side: usize): void {
  const cos1 = both(COS_SEVENTH);
  const cos2 = both(COS_TWO_SEVENTHS);
  const cos3 = both(COS_THREE_SEVENTHS);
  const sin1 = turnOf(mode, SIN_SEVENTH);
  const sin2 = turnOf(mode, SIN_TWO_SEVENTHS);
  const sin3 = turnOf(mode, SIN_THREE_SEVENTHS);
  const b = input(mode, at, stride, side, 1);
  const g = input(mode, at, stride, side, 6);
  const sum1 = add(b, g);
  const difference1 = swap(subtract(b, g));
  const c = input(mode, at, stride, side, 2);
  const f = input(mode, at, stride, side, 5);
  const sum2 = add(c, f);
  const difference2 = swap(subtract(c, f));
  const d = input(mode, at, stride, side, 3);
  const e = input(mode, at, stride, side, 4);
  const sum3 = add(d, e);
  const difference3 = swap(subtract(d, e));
  const a = input(mode, at, stride, side, 0);
  output(mode, at, stride, side, 0, add(add(a, sum1), add(sum2, sum3)));
  const even1 = multiplyAdd(sum3, cos3, multiplyAdd(sum2, cos2, multiplyAdd(sum1, cos1, a)));
  const odd1 = multiplyAdd(difference3, sin3, multiplyAdd(difference2, sin2, multiply(difference1, sin1)));
  output(mode, at, stride, side, 1, add(even1, odd1));
  output(mode, at, stride, side, 6, subtract(even1, odd1));
  const even2 = multiplyAdd(sum3, cos1, multiplyAdd(sum2, cos3, multiplyAdd(sum1, cos2, a)));
  const odd2 = multiplySubtract(difference3, sin1, multiplySubtract(difference2, sin3, multiply(difference1, sin2)));
  output(mode, at, stride, side, 2, add(even2, odd2));
  output(mode, at, stride, side, 5, subtract(even2, odd2));
  const even3 = multiplyAdd(sum3, cos2, multiplyAdd(sum2, cos1, multiplyAdd(sum1, cos3, a)));
  const odd3 = multiplyAdd(difference3, sin2, multiplySubtract(difference2, sin1, multiply(difference1, sin3)));
  output(mode, at, stride, side, 3, add(even3, odd3));
  output(mode, at, stride, side, 4, subtract(even3, odd3));
}

/** One DFT of `radix` numbers, which lie `stride` bytes apart from `at`. */
// @inline
export function butterfly(radix: usize, mode: i32, at: usize, stride: usize, side: usize): void {
  if (radix === 2) radix2(mode, at, stride, side);
  else if (radix === 3) radix3(mode, at, stride, side);
  else if (radix === 4) radix4(mode, at, stride, side);
  else if (radix === 5) radix5(mode, at, stride, side);
  else radix7(mode, at, stride, side);
}
