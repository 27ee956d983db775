import { BLOCK_SHIFT, LARGEST_MANTISSA, NEGLIGIBLE, RAMP_STEPS, SCALE_DOWN, WORK_ROWS } from "../src/engine/records";
import { multiplyAdd } from "./simd";

// Byte offsets in the work area.
const PREVIOUS = 0;
const CURRENT = 64;
const SCALE = 128;

// @inline
export function rowAt(work: usize, step: i32): usize {
  return work + WORK_ROWS * 8 + ((step as usize) << 6);
}

/** One step for two lanes. Storing the result at once keeps V8 from loading far ahead and running out of registers. */
// @inline
function step(row: usize, a: v128, b: v128, x: v128, current: v128, previous: v128): v128 {
  const next = f64x2.sub(f64x2.mul(multiplyAdd(a, x, b), current), previous);
  v128.store(row, next, 64);
  return next;
}

/** Runs p(k+1) = (a(k)·x + b(k))·p(k) − p(k−1) over an even number of steps. Four vectors hide its latency. */
function advance(steps: usize, from: i32, to: i32, block: usize, work: usize): void {
  let p0 = v128.load(work, PREVIOUS);
  let p1 = v128.load(work, PREVIOUS + 16);
  let p2 = v128.load(work, PREVIOUS + 32);
  let p3 = v128.load(work, PREVIOUS + 48);
  let q0 = v128.load(work, CURRENT);
  let q1 = v128.load(work, CURRENT + 16);
  let q2 = v128.load(work, CURRENT + 32);
  let q3 = v128.load(work, CURRENT + 48);
  const end = rowAt(work, to);
  let at = steps + ((from as usize) << 4);
  for (let lane: usize = 0; lane < 64; lane += 16)
    v128.store(rowAt(work, from) + lane, v128.load(work + lane, CURRENT));
  // Two steps a turn, so that p and q trade roles without moves.
  for (let row = rowAt(work, from); row < end; row += 128, at += 32) {
    let a = v128.load64_splat(at);
    let b = multiplyAdd(a, v128.load64_splat(block, BLOCK_SHIFT * 8), v128.load64_splat(at, 8));
    p0 = step(row, a, b, v128.load(block), q0, p0);
    p1 = step(row + 16, a, b, v128.load(block, 16), q1, p1);
    p2 = step(row + 32, a, b, v128.load(block, 32), q2, p2);
    p3 = step(row + 48, a, b, v128.load(block, 48), q3, p3);
    a = v128.load64_splat(at, 16);
    b = multiplyAdd(a, v128.load64_splat(block, BLOCK_SHIFT * 8), v128.load64_splat(at, 24));
    q0 = step(row + 64, a, b, v128.load(block), p0, q0);
    q1 = step(row + 80, a, b, v128.load(block, 16), p1, q1);
    q2 = step(row + 96, a, b, v128.load(block, 32), p2, q2);
    q3 = step(row + 112, a, b, v128.load(block, 48), p3, q3);
  }
  v128.store(work, p0, PREVIOUS);
  v128.store(work, p1, PREVIOUS + 16);
  v128.store(work, p2, PREVIOUS + 32);
  v128.store(work, p3, PREVIOUS + 48);
  v128.store(work, q0, CURRENT);
  v128.store(work, q1, CURRENT + 16);
  v128.store(work, q2, CURRENT + 32);
  v128.store(work, q3, CURRENT + 48);
}

const SOME_SCALED = 1;
const SOME_UNSCALED = 2;
const SOME_SIGNIFICANT = 4;

/** Moves lanes that have grown one scale closer to their true values, and reports on the block. */
// @inline
function rescale(work: usize): i32 {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  let scaled = zero;
  let unscaled = zero;
  let significant = zero;
  for (let at = work; at < work + 64; at += 16) {
    const previous = v128.load(at, PREVIOUS);
    const current = v128.load(at, CURRENT);
    const size = f64x2.add(f64x2.abs(previous), f64x2.abs(current));
    const grown = f64x2.gt(size, f64x2.splat(LARGEST_MANTISSA));
    if (v128.any_true(grown)) {
      const factor = v128.bitselect(f64x2.splat(SCALE_DOWN), one, grown);
      v128.store(at, f64x2.mul(previous, factor), PREVIOUS);
      v128.store(at, f64x2.mul(current, factor), CURRENT);
      v128.store(at, f64x2.sub(v128.load(at, SCALE), v128.and(one, grown)), SCALE);
    }
    const isTrue = f64x2.eq(v128.load(at, SCALE), zero);
    scaled = v128.or(scaled, v128.not(isTrue));
    unscaled = v128.or(unscaled, isTrue);
    significant = v128.or(significant, v128.and(v128.andnot(isTrue, grown), f64x2.gt(size, f64x2.splat(NEGLIGIBLE))));
  }
  return (
    (v128.any_true(scaled) ? SOME_SCALED : 0) |
    (v128.any_true(unscaled) ? SOME_UNSCALED : 0) |
    (v128.any_true(significant) ? SOME_SIGNIFICANT : 0)
  );
}

function clearScaledLanes(work: usize, from: i32, to: i32): void {
  for (let lane: usize = 0; lane < 64; lane += 16) {
    const isTrue = f64x2.eq(v128.load(work + lane, SCALE), f64x2.splat(0));
    for (let at = rowAt(work, from) + lane; at < rowAt(work, to); at += 64) {
      v128.store(at, v128.and(v128.load(at), isTrue));
    }
  }
}

/** Writes one block's rows, and returns the first step that is not negligible. Earlier rows hold rubbish. */
export function tabulate(steps: usize, stepCount: i32, block: usize, start: usize, work: usize): i32 {
  for (let lane: usize = 0; lane < 64; lane += 16) {
    v128.store(work + lane, f64x2.splat(0), PREVIOUS);
    v128.store(work + lane, v128.load(start + lane), CURRENT);
    v128.store(work + lane, v128.load(start + lane, 64), SCALE);
  }
  let first = 0;
  let significant = false;
  for (let from = 0; from < stepCount; from += RAMP_STEPS) {
    const state = rescale(work);
    significant = significant || (state & SOME_SIGNIFICANT) !== 0;
    if (significant && !(state & SOME_SCALED)) {
      advance(steps, from, stepCount, block, work);
      break;
    }
    const to = min(from + RAMP_STEPS, stepCount);
    advance(steps, from, to, block, work);
    if (!significant) first = state & SOME_UNSCALED ? from : to;
    if (state & SOME_SCALED && first < to) clearScaledLanes(work, from, to);
  }
  return first;
}
