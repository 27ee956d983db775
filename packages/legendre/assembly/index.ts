// The Legendre kernels; src/engine/kernels.ts states their contract. Each block's recurrence is tabulated first and
// summed afterwards: together the two need more than the 16 vector registers that engines use.
import { BLOCK_COLUMNS, BLOCK_MIX, BLOCK_SIZE, START_SIZE } from "../src/engine/records";
import { rowAt, tabulate } from "./recurrence";
import { bytes, multiplyAdd } from "./simd";

// @inline
function valueAt(values: usize, block: usize, lane: usize, which: usize): usize {
  return values + ((load<i32>(block + (lane << 3) + (which << 2), BLOCK_COLUMNS * 8) as usize) << 4);
}

/** mix[first]·u + mix[second]·v for one lane. */
// @inline
function mixed(block: usize, lane: usize, first: usize, u: v128, second: usize, v: v128): v128 {
  const mix = block + BLOCK_MIX * 8 + (lane << 5);
  return multiplyAdd(v128.load64_splat(mix + (first << 3)), u, f64x2.mul(v128.load64_splat(mix + (second << 3)), v));
}

// @inline
function storeValues(values: usize, block: usize, lane: usize, u: v128, v: v128): void {
  v128.store(valueAt(values, block, lane, 0), mixed(block, lane, 0, u, 1, v));
  v128.store(valueAt(values, block, lane, 1), mixed(block, lane, 2, u, 3, v));
}

/** The transpose of storeValues, for one of the lane's two sums. */
// @inline
function loadSum(values: usize, block: usize, lane: usize, sum: usize): v128 {
  const first = v128.load(valueAt(values, block, lane, 0));
  return mixed(block, lane, sum, first, sum + 2, v128.load(valueAt(values, block, lane, 1)));
}

/** Sums over the steps, for four lanes. */
function synthesizeLanes(rows: usize, packed: usize, end: usize, values: usize, block: usize, lane: usize): void {
  let u0 = f64x2.splat(0);
  let u1 = u0;
  let u2 = u0;
  let u3 = u0;
  let v0 = u0;
  let v1 = u0;
  let v2 = u0;
  let v3 = u0;
  for (let at = packed, row = rows + (lane << 3); at < end; at += 32, row += 64) {
    const u = v128.load(at);
    const v = v128.load(at, 16);
    let p = v128.load64_splat(row);
    u0 = multiplyAdd(p, u, u0);
    v0 = multiplyAdd(p, v, v0);
    p = v128.load64_splat(row, 8);
    u1 = multiplyAdd(p, u, u1);
    v1 = multiplyAdd(p, v, v1);
    p = v128.load64_splat(row, 16);
    u2 = multiplyAdd(p, u, u2);
    v2 = multiplyAdd(p, v, v2);
    p = v128.load64_splat(row, 24);
    u3 = multiplyAdd(p, u, u3);
    v3 = multiplyAdd(p, v, v3);
  }
  storeValues(values, block, lane, u0, v0);
  storeValues(values, block, lane + 1, u1, v1);
  storeValues(values, block, lane + 2, u2, v2);
  storeValues(values, block, lane + 3, u3, v3);
}

/** Adds four lanes into every step. Their sums pass through `work`, or V8 would recompute them at each step. */
function analyzeLanes(
  rows: usize,
  packed: usize,
  end: usize,
  values: usize,
  block: usize,
  lane: usize,
  work: usize,
): void {
  for (let i: usize = 0; i < 8; i++) v128.store(work + (i << 4), loadSum(values, block, lane + (i >> 1), i & 1));
  const u0 = v128.load(work);
  const v0 = v128.load(work, 16);
  const u1 = v128.load(work, 32);
  const v1 = v128.load(work, 48);
  const u2 = v128.load(work, 64);
  const v2 = v128.load(work, 80);
  const u3 = v128.load(work, 96);
  const v3 = v128.load(work, 112);
  for (let at = packed, row = rows + (lane << 3); at < end; at += 32, row += 64) {
    let p = v128.load64_splat(row);
    let u = multiplyAdd(p, u0, v128.load(at));
    let v = multiplyAdd(p, v0, v128.load(at, 16));
    p = v128.load64_splat(row, 8);
    u = multiplyAdd(p, u1, u);
    v = multiplyAdd(p, v1, v);
    p = v128.load64_splat(row, 16);
    u = multiplyAdd(p, u2, u);
    v = multiplyAdd(p, v2, v);
    p = v128.load64_splat(row, 24);
    v128.store(at, multiplyAdd(p, u3, u));
    v128.store(at, multiplyAdd(p, v3, v), 16);
  }
}

export function sumOrder(
  transposed: bool,
  steps: i32,
  stepCount: i32,
  blocks: i32,
  blockCount: i32,
  starts: i32,
  packed: i32,
  sets: i32,
  values: i32,
  valueStride: i32,
  work: i32,
): void {
  for (let index = 0; index < blockCount; index++) {
    const block = bytes(blocks + index * BLOCK_SIZE);
    const first = tabulate(bytes(steps), stepCount, block, bytes(starts + index * START_SIZE), bytes(work));
    const rows = rowAt(bytes(work), first);
    for (let set = 0; set < sets; set++) {
      const from = bytes(packed + 4 * (set * stepCount + first));
      const end = bytes(packed + 4 * (set + 1) * stepCount);
      const setValues = bytes(values + set * valueStride);
      for (let lane: usize = 0; lane < 8; lane += 4) {
        if (transposed) analyzeLanes(rows, from, end, setValues, block, lane, bytes(work));
        else synthesizeLanes(rows, from, end, setValues, block, lane);
      }
    }
  }
}
