// The recurrence p(k+1) = (a(k)·x + b(k))·p(k) + p(k−1), for a block of lanes.
import { LARGEST_MANTISSA, RAMP_STEPS, SCALE_DOWN } from "@optisphere/legendre/engine";
import { BLOCK_VECTORS, NEGLIGIBLE, recordsFor } from "../../src/legendre/records.js";
import {
  type Address,
  clear,
  type Int,
  load,
  loadVector,
  type Real,
  registers,
  spread,
  store,
  storeInt,
  unrolled,
  type Vector,
  WIDTH,
} from "../language.js";

export const RECORDS = recordsFor(WIDTH);
export const LANES = RECORDS.lanes;

/** One order's recurrence, and the blocks that it reaches. */
export interface Order {
  /** [stepCount][a, b]. The count is even. */
  readonly steps: Address;
  readonly stepCount: Int;
  readonly blocks: Address;
  readonly blockCount: Int;
  /** One for each block. */
  readonly starts: Address;
  readonly work: Address;
}

export function copyLanes(to: Address, from: Address): void {
  for (const v of unrolled(BLOCK_VECTORS)) store(to + v * WIDTH, loadVector(from + v * WIDTH));
}

/**
 * Takes an even number of steps from the terms in `state`, and writes rows 0 to `count`.
 * @noinline
 */
export function tabulate(steps: Address, count: Int, block: Address, state: Address, rows: Address): void {
  const previous = registers(BLOCK_VECTORS, (v) => loadVector(state + RECORDS.state.previous + v * WIDTH));
  const current = registers(BLOCK_VECTORS, (v) => loadVector(state + RECORDS.state.current + v * WIDTH));
  for (const v of unrolled(BLOCK_VECTORS)) store(rows + v * WIDTH, current[v]);
  const x = registers(BLOCK_VECTORS, (v) => loadVector(block + RECORDS.block.x + v * WIDTH));
  const run = (shifted: (a: Vector, b: Vector) => Vector): void => {
    const step = (at: Address, older: Vector[], newer: Vector[], row: Address): void => {
      const a: Vector = load(at);
      const b = shifted(a, spread(load(at + 1), WIDTH));
      for (const v of unrolled(BLOCK_VECTORS)) {
        older[v] += (a * x[v] + b) * newer[v];
        store(row + v * WIDTH, older[v]);
      }
    };
    // Two steps a turn, so that the terms trade roles without moves.
    for (let at = steps, row = rows; at < steps + 2 * count; at += 4, row += 2 * LANES) {
      step(at, previous, current, row + LANES);
      step(at + 2, current, previous, row + 2 * LANES);
    }
  };
  const shift = load(block + RECORDS.block.shift);
  if (shift === 0) run((_, b) => b);
  else if (shift > 0) run((a, b) => b + a);
  else run((a, b) => b - a);
  for (const v of unrolled(BLOCK_VECTORS)) {
    store(state + RECORDS.state.previous + v * WIDTH, previous[v]);
    store(state + RECORDS.state.current + v * WIDTH, current[v]);
  }
}

/**
 * Whether a lane that has shed its scale counts, in this row or the one before.
 * @noinline
 */
function isSignificant(row: Address, scales: Address): boolean {
  for (let lane = 0; lane < LANES; lane++) {
    if (load(scales + lane) === 0 && Math.abs(load(row + lane)) + Math.abs(load(row - LANES + lane)) > NEGLIGIBLE)
      return true;
  }
  return false;
}

function rescale(state: Address, scales: Address): void {
  for (let lane = 0; lane < LANES; lane++) {
    const previous = state + RECORDS.state.previous + lane;
    const current = state + RECORDS.state.current + lane;
    if (Math.abs(load(previous)) + Math.abs(load(current)) <= LARGEST_MANTISSA) continue;
    store(previous, load(previous) * SCALE_DOWN);
    store(current, load(current) * SCALE_DOWN);
    store(scales + lane, load(scales + lane) - 1);
  }
}

/** A lane below this when its block starts never comes to count. Subnormal numbers would be slow. */
const VANISHING = 1e-290;

function writeStart(start: Address, row: Address, scales: Address): void {
  for (let lane = 0; lane < LANES; lane++) {
    let previous: Real = load(row - LANES + lane);
    let current: Real = load(row + lane);
    for (let scale = Math.min(load(scales + lane), 4); scale > 0; scale -= 1) {
      previous *= SCALE_DOWN;
      current *= SCALE_DOWN;
    }
    const isKept = Math.abs(current) > VANISHING;
    store(start + RECORDS.start.previous + lane, isKept ? previous : 0);
    store(start + RECORDS.start.current + lane, isKept ? current : 0);
  }
}

/**
 * Moves each block's start past the steps that are negligible, so that transforms need no scales. A start comes with
 * the mantissas of p(0) as its `current`, and their scales in place of `previous`.
 */
export function findStarts({ steps, stepCount, blocks, blockCount, starts, work }: Order): void {
  const rows = work + RECORDS.work.rows + LANES;
  const state = work + RECORDS.work.states;
  const scales = state + RECORDS.state.sums;
  for (let index = 0; index < blockCount; index++) {
    const start = starts + index * RECORDS.start.size;
    copyLanes(scales, start + RECORDS.start.previous);
    copyLanes(state + RECORDS.state.current, start + RECORDS.start.current);
    clear(state + RECORDS.state.previous, LANES, WIDTH);
    let first = 0;
    while (first < stepCount) {
      const count = Math.min(RAMP_STEPS, stepCount - first);
      copyLanes(rows - LANES, state + RECORDS.state.previous);
      tabulate(steps + 2 * first, count, blocks + index * RECORDS.block.size, state, rows);
      if (isSignificant(rows + count * LANES, scales)) {
        let row = rows;
        for (; !isSignificant(row + 2 * LANES, scales); row += 2 * LANES) first += 2;
        writeStart(start, row, scales);
        break;
      }
      rescale(state, scales);
      first += count;
    }
    storeInt(start + RECORDS.start.firstStep, 0, first);
  }
}
