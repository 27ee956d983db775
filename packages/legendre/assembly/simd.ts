// Vector helpers for all kernels. A vector is two doubles: two colatitudes, or one complex number.

/** Kernels are given addresses in doubles; this is the byte address. */
// @inline
export function bytes(address: i32): usize {
  return (address as usize) << 3;
}

/** a·b + c, with one rounding in the fused build. */
// @inline
export function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_madd(a, b, c) : f64x2.add(f64x2.mul(a, b), c);
}

/** c − a·b, with one rounding in the fused build. */
// @inline
export function multiplySubtract(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_nmadd(a, b, c) : f64x2.sub(c, f64x2.mul(a, b));
}
