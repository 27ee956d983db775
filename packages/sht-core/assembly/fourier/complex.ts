// Complex numbers, one to a vector.
import { multiplyAdd } from "../../../legendre/assembly/simd";

/** (re, im) → (im, re). */
// @inline
export function swap(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

/** swap(z)·turn(1) is i·z, and swap(z)·turn(−1) is −i·z. */
// @inline
export function turn(sign: f64): v128 {
  return f64x2(-sign, sign);
}

/** z times the number at `factor` if `turning` is turn(1), or times its conjugate if it is turn(−1). */
// @inline
export function times(z: v128, factor: usize, turning: v128): v128 {
  const turned = f64x2.mul(swap(z), turning);
  return multiplyAdd(turned, v128.load64_splat(factor, 8), f64x2.mul(z, v128.load64_splat(factor)));
}
