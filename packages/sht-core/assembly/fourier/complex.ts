// Complex numbers, one to a vector. The other Fourier kernels touch vectors only through these helpers.
import { multiplyAdd } from "../../../legendre/assembly/simd";

/** The bytes of a real number, and of a complex one. */
export const REAL: usize = 8;
export const COMPLEX: usize = 16;

// @inline
export function complex(re: f64, im: f64): v128 {
  return f64x2(re, im);
}

/** (x, x), which `multiply` takes as a real factor. */
// @inline
export function both(x: f64): v128 {
  return f64x2.splat(x);
}

// @inline
export function loadComplex(at: usize): v128 {
  return v128.load(at);
}

/** The complex number after the one at `at`. */
// @inline
export function loadNext(at: usize): v128 {
  return v128.load(at, 16);
}

/** (x, 0) for the real number at `at`. */
// @inline
export function loadReal(at: usize): v128 {
  return v128.load64_zero(at);
}

/** (x, x) for the real number at `at`. */
// @inline
export function loadBoth(at: usize): v128 {
  return v128.load64_splat(at);
}

/** (im, im) for the complex number at `at`. */
// @inline
export function loadBothImaginary(at: usize): v128 {
  return v128.load64_splat(at, 8);
}

// @inline
export function storeComplex(at: usize, z: v128): void {
  v128.store(at, z);
}

// @inline
export function realPart(z: v128): f64 {
  return f64x2.extract_lane(z, 0);
}

// @inline
export function imaginaryPart(z: v128): f64 {
  return f64x2.extract_lane(z, 1);
}

// @inline
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

// @inline
export function subtract(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

/** Part by part: (Re a·Re b, Im a·Im b). `times` is the complex product. */
// @inline
export function multiply(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** (re, im) → (im, re). */
// @inline
export function swap(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

/** swap(z)·turn(1) is i·z, and swap(z)·turn(−1) is −i·z. */
// @inline
export function turn(sign: f64): v128 {
  return complex(-sign, sign);
}

/** z times the number at `factor` if `turning` is turn(1), or times its conjugate if it is turn(−1). */
// @inline
export function times(z: v128, factor: usize, turning: v128): v128 {
  return multiplyAdd(multiply(swap(z), turning), loadBothImaginary(factor), multiply(z, loadBoth(factor)));
}
