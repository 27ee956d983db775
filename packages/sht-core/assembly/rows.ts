// Real matrices times a row of complex numbers; src/engine/kernels.ts states the contract.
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

export function blendRow(
  to: i32,
  from: i32,
  weights: i32,
  flags: i32,
  count: i32,
  chosen: i32,
  keepChosen: bool,
  keepOthers: bool,
): void {
  const chosenFlag = i8x16.splat(chosen as i8);
  const keptIfChosen = i32x4.splat(keepChosen ? -1 : 0);
  const keptOtherwise = i32x4.splat(keepOthers ? -1 : 0);
  const end = bytes(to + 2 * count);
  let source = bytes(from);
  let weight = bytes(weights);
  for (let at = bytes(to), flag = bytes(flags); at < end; at += 16, source += 16, weight += 8, flag++) {
    const old = v128.load(at);
    const blended = multiplyAdd(v128.load64_splat(weight), v128.load(source), v128.and(old, keptIfChosen));
    v128.store(at, v128.bitselect(blended, v128.and(old, keptOtherwise), i8x16.eq(v128.load8_splat(flag), chosenFlag)));
  }
}

export function multiplyRow(
  to: i32,
  toCount: i32,
  from: i32,
  fromCount: i32,
  matrix: i32,
  toStride: i32,
  fromStride: i32,
): void {
  const next = bytes(toStride);
  const end = bytes(from + 2 * fromCount);
  for (let i = 0; i < toCount; i += 4) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let entry = bytes(matrix + i * toStride);
    for (let at = bytes(from); at < end; at += 16, entry += bytes(fromStride)) {
      const value = v128.load(at);
      sum0 = multiplyAdd(v128.load64_splat(entry), value, sum0);
      sum1 = multiplyAdd(v128.load64_splat(entry + next), value, sum1);
      sum2 = multiplyAdd(v128.load64_splat(entry + 2 * next), value, sum2);
      sum3 = multiplyAdd(v128.load64_splat(entry + 3 * next), value, sum3);
    }
    const out = bytes(to + 2 * i);
    v128.store(out, sum0);
    v128.store(out, sum1, 16);
    v128.store(out, sum2, 32);
    v128.store(out, sum3, 48);
  }
}
