// One order's Legendre sums. A block's terms are tabulated first and summed afterwards: together the two would need
// more than 16 vector registers.
import { BLOCK_VECTORS, CHUNK_STEPS, SET_SUMS } from "../../src/legendre/records.js";
import {
  type Address,
  type Complex,
  clear,
  complex,
  type Int,
  laneOf,
  load,
  loadComplex,
  loadInt,
  loadVector,
  registers,
  spread,
  store,
  sumOfLanes,
  unrolled,
  type Vector,
  WIDTH,
} from "../language.js";
import { copyLanes, LANES, type Order, RECORDS, tabulate } from "./recurrence.js";

interface OrderSums extends Order {
  /** [sets][stepCount][SET_SUMS]: what each step's term is multiplied by in each sum. */
  readonly packed: Address;
  readonly sets: Int;
  /** A row of complex values for each set. */
  readonly values: Address;
  readonly valueStride: Int;
}

/**
 * sums[2][LANES] += Σ rows[k][LANES]·packed[k][2] over the steps k.
 * @noinline
 */
function sumOverSteps(rows: Address, count: Int, packed: Address, sums: Address): void {
  const totals = registers(2, (part) => registers(BLOCK_VECTORS, (v) => loadVector(sums + part * LANES + v * WIDTH)));
  for (let row = rows, at = packed; row < rows + count * LANES; row += LANES, at += SET_SUMS) {
    const factors = registers(2, (part) => spread(load(at + part), WIDTH));
    for (const v of unrolled(BLOCK_VECTORS)) {
      const term = loadVector(row + v * WIDTH);
      for (const part of unrolled(2)) totals[part][v] += term * factors[part];
    }
  }
  for (const part of unrolled(2))
    for (const v of unrolled(BLOCK_VECTORS)) store(sums + part * LANES + v * WIDTH, totals[part][v]);
}

/**
 * The transpose: partials[k][2] += Σ rows[k][LANES]·sums[2][LANES] over the block's vectors.
 * @noinline
 */
function sumOverLanes(rows: Address, count: Int, partials: Address, sums: Address): void {
  const values = registers(2, (part) => registers(BLOCK_VECTORS, (v) => loadVector(sums + part * LANES + v * WIDTH)));
  for (let row = rows, at = partials; row < rows + count * LANES; row += LANES, at += SET_SUMS * WIDTH) {
    const terms = registers(BLOCK_VECTORS, (v) => loadVector(row + v * WIDTH));
    for (const part of unrolled(2)) {
      // Two chains of additions, as one would keep the processor waiting.
      const product = (v: Int): Vector => terms[v] * values[part][v];
      const chains = registers(2, (v) => (v === 0 ? loadVector(at + part * WIDTH) + product(v) : product(v)));
      for (const v of unrolled(BLOCK_VECTORS)) if (v >= 2) chains[v % 2] += product(v);
      store(at + part * WIDTH, chains[0] + chains[1]);
    }
  }
}

type BlockVisitor = (block: Address, start: Address, state: Address) => void;

function forEachBlock({ blocks, blockCount, starts, work }: Order, visit: BlockVisitor): void {
  for (let index = 0; index < blockCount; index++) {
    const state = work + RECORDS.work.states + index * RECORDS.state.size;
    visit(blocks + index * RECORDS.block.size, starts + index * RECORDS.start.size, state);
  }
}

/** `cells` are the lane's two values, `mix` its 2×2 matrix, and `sums` its first sum, in rows of LANES. */
type LaneVisitor = (cells: Address[], mix: Address, sums: Address) => void;

function forEachLane(job: OrderSums, block: Address, state: Address, visit: LaneVisitor): void {
  for (let set = 0; set < job.sets; set++) {
    const values = job.values + set * job.valueStride;
    const sums = state + RECORDS.state.sums + set * SET_SUMS * LANES;
    for (let lane = 0; lane < LANES; lane++) {
      const cell = (which: Int): Address => values + 2 * loadInt(block + RECORDS.block.columns + lane, which);
      visit([cell(0), cell(1)], block + RECORDS.block.mix + 4 * lane, sums + lane);
    }
  }
}

/** `offset` is the step in the chunk at which the rows start. `half` is 0 or 2: which of the set's two complex sums. */
type RowVisitor = (count: Int, offset: Int, set: Int, half: Int, sums: Address) => void;

/** Tabulates each block over the steps of one chunk in which it counts. */
function sweepChunk(job: OrderSums, from: Int, visit: RowVisitor): void {
  const to = Math.min(from + CHUNK_STEPS, job.stepCount);
  forEachBlock(job, (block, start, state) => {
    const firstStep = loadInt(start + RECORDS.start.firstStep, 0);
    if (firstStep >= to) return;
    if (firstStep >= from) {
      copyLanes(state + RECORDS.state.previous, start + RECORDS.start.previous);
      copyLanes(state + RECORDS.state.current, start + RECORDS.start.current);
    }
    const first = Math.max(from, firstStep);
    tabulate(job.steps + 2 * first, to - first, block, state, job.work + RECORDS.work.rows);
    for (let set = 0; set < job.sets; set++) {
      for (const half of [0, 2]) {
        visit(to - first, first - from, set, half, state + RECORDS.state.sums + (set * SET_SUMS + half) * LANES);
      }
    }
  });
}

/** Forms each lane's two complex sums, Σ p(k)·packed(k). The lane's matrix turns them into its two values. */
export function synthesizeLanes(job: OrderSums): void {
  forEachBlock(job, (_, __, state) => clear(state + RECORDS.state.sums, job.sets * SET_SUMS * LANES, WIDTH));
  for (let from = 0; from < job.stepCount; from += CHUNK_STEPS) {
    sweepChunk(job, from, (count, offset, set, half, sums) => {
      const packed = job.packed + SET_SUMS * (set * job.stepCount + from + offset) + half;
      sumOverSteps(job.work + RECORDS.work.rows, count, packed, sums);
    });
  }
  forEachBlock(job, (block, _, state) =>
    forEachLane(job, block, state, (cells, mix, sums) => {
      const u = complex(load(sums), load(sums + LANES));
      const v = complex(load(sums + 2 * LANES), load(sums + 3 * LANES));
      for (const which of unrolled(2)) store(cells[which], load(mix + 2 * which) * u + load(mix + 2 * which + 1) * v);
    }),
  );
}

/** The transpose of `synthesizeLanes`. It overwrites `packed`. */
export function analyzeLanes(job: OrderSums): void {
  forEachBlock(job, (block, _, state) =>
    forEachLane(job, block, state, (cells, mix, sums) => {
      const values = [loadComplex(cells[0]), loadComplex(cells[1])];
      for (const which of unrolled(2)) {
        const sum: Complex = load(mix + which) * values[0] + load(mix + 2 + which) * values[1];
        for (const part of unrolled(2)) store(sums + (2 * which + part) * LANES, laneOf(sum, part));
      }
    }),
  );
  const partialsAt = (set: Int, offset: Int): Address =>
    job.work + RECORDS.work.partials + SET_SUMS * WIDTH * (set * CHUNK_STEPS + offset);
  for (let from = 0; from < job.stepCount; from += CHUNK_STEPS) {
    const length = SET_SUMS * Math.min(CHUNK_STEPS, job.stepCount - from);
    for (let set = 0; set < job.sets; set++) clear(partialsAt(set, 0), length * WIDTH, WIDTH);
    sweepChunk(job, from, (count, offset, set, half, sums) =>
      sumOverLanes(job.work + RECORDS.work.rows, count, partialsAt(set, offset) + half * WIDTH, sums),
    );
    for (let set = 0; set < job.sets; set++) {
      const packed = job.packed + SET_SUMS * (set * job.stepCount + from);
      for (let to = packed, at = partialsAt(set, 0); to < packed + length; to += 1, at += WIDTH) {
        const partial = loadVector(at);
        store(to, sumOfLanes(partial, 0, WIDTH));
      }
    }
  }
}
