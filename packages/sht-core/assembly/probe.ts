import { multiplyAdd, multiplySubtract } from "../../legendre/assembly/simd";

/** a·b + c, as the kernels compute it. It lets the loader test the engine's fused instructions. */
export function probeMultiplyAdd(a: f64, b: f64, c: f64): f64 {
  return f64x2.extract_lane(multiplyAdd(f64x2.splat(a), f64x2.splat(b), f64x2.splat(c)), 1);
}

/** c − a·b, likewise. */
export function probeMultiplySubtract(a: f64, b: f64, c: f64): f64 {
  return f64x2.extract_lane(multiplySubtract(f64x2.splat(a), f64x2.splat(b), f64x2.splat(c)), 1);
}
