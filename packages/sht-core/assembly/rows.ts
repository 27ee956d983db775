// Real weights times a row of complex numbers; src/engine/kernels.ts states the contract.
import { bytes, multiplyAdd } from "../../legendre/assembly/simd";

export function scaleRow(to: i32, from: i32, weights: i32, count: i32, add: bool): void {
  const end = bytes(to + 2 * count);
  let source = bytes(from);
  let weight = bytes(weights);
  if (add) {
    for (let at = bytes(to); at < end; at += 16, source += 16, weight += 8) {
      v128.store(at, multiplyAdd(v128.load64_splat(weight), v128.load(source), v128.load(at)));
    }
  } else {
    for (let at = bytes(to); at < end; at += 16, source += 16, weight += 8) {
      v128.store(at, f64x2.mul(v128.load64_splat(weight), v128.load(source)));
    }
  }
}

export function blendRow(to: i32, from: i32, weights: i32, flags: i32, count: i32, chosen: i32, add: bool): void {
  const chosenFlag = i8x16.splat(chosen as i8);
  const kept = i32x4.splat(add ? -1 : 0);
  const end = bytes(to + 2 * count);
  let source = bytes(from);
  let weight = bytes(weights);
  for (let at = bytes(to), flag = bytes(flags); at < end; at += 16, source += 16, weight += 8, flag++) {
    const old = v128.and(v128.load(at), kept);
    const blended = multiplyAdd(v128.load64_splat(weight), v128.load(source), old);
    v128.store(at, v128.bitselect(blended, old, i8x16.eq(v128.load8_splat(flag), chosenFlag)));
  }
}
