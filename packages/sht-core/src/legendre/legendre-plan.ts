import {
  type Address,
  type Colatitude,
  Envelope,
  type Heap,
  type Layout,
  type RecurrencePlan,
  ScaledArray,
} from "@optisphere/legendre/engine";
import type { Machine } from "../engine/machine.js";
import { blocksOfLanes, highestOrder, type Lane } from "./lanes.js";
import { type Records, recordsFor } from "./records.js";

/** What the kernels need to sum harmonics at a list of colatitudes, the columns. */
export interface LegendrePlan {
  readonly recurrence: RecurrencePlan;
  readonly columns: number;
  /** Doubles from the values of order m to those of −m. Each has a spare column for values that nobody wants. */
  readonly valueStride: number;
  readonly blocks: Address;
  /** Order m has the starts from `firstStart[m]` up to `firstStart[m + 1]`: one for each block that it reaches. */
  readonly firstStart: Int32Array;
  readonly starts: Address;
  readonly startSize: number;
  /** Doubles of work memory that each thread needs. */
  readonly workSize: number;
}

/** `width` is the back end's. */
export function planLegendre(
  layout: Layout<Machine>,
  recurrence: RecurrencePlan,
  colatitudes: readonly Colatitude[],
  width: number,
): LegendrePlan {
  const { bandLimit, spin } = recurrence;
  const records = recordsFor(width);
  const columns = colatitudes.length;
  const lanes = blocksOfLanes(colatitudes, recurrence, records.lanes);
  const firstStart = new Int32Array(bandLimit + 1);
  for (let m = 0, reached = lanes.length; m < bandLimit; m++) {
    while (reached > 0 && m > highestOrder(lanes[reached - 1][0].colatitude, recurrence)) reached--;
    firstStart[m + 1] = firstStart[m] + reached;
  }
  const blocks = layout.table(lanes.length * records.block.size, (_, heap, address) => {
    for (const [index, block] of lanes.entries()) {
      fillBlock(heap, address + index * records.block.size, block, { records, columns, spin });
    }
  });
  const startSize = records.start.size;
  const work = layout.reserve(records.work.states + records.state.size);
  const starts = layout.table(firstStart[bandLimit] * startSize, (table, { kernels }) => {
    fillStarts(table, lanes.flat(), firstStart, spin, records);
    for (let m = 0; m < bandLimit; m++) kernels.findStarts(orderOf(plan, m, work));
  });
  const workSize = records.work.states + lanes.length * records.state.size;
  const plan = { recurrence, columns, valueStride: 2 * (columns + 1), blocks, firstStart, starts, startSize, workSize };
  return plan;
}

/** One order's recurrence and blocks, as the kernels take them. */
export function orderOf(plan: LegendrePlan, m: number, work: Address): Parameters<Machine["kernels"]["findStarts"]>[0] {
  const { steps, firstStep } = plan.recurrence;
  return {
    steps: steps + 2 * firstStep[m],
    stepCount: firstStep[m + 1] - firstStep[m],
    blocks: plan.blocks,
    blockCount: plan.firstStart[m + 1] - plan.firstStart[m],
    starts: plan.starts + plan.startSize * plan.firstStart[m],
    work,
  };
}

function fillBlock(
  { doubles, ints }: Heap,
  block: Address,
  lanes: Lane[],
  { records, columns, spin }: { records: Records; columns: number; spin: number },
): void {
  const offsets = records.block;
  // Near a pole the variable is close to ±1. Holding its distance from there keeps the digits that fix θ.
  const middle = lanes[lanes.length / 2].colatitude.cos;
  const shift = Math.round(spin === 0 ? middle * middle : middle);
  doubles[block + offsets.shift] = shift;
  for (const [lane, { colatitude, column, mirrorColumn }] of lanes.entries()) {
    const { cos, cosLow } = colatitude;
    doubles[block + offsets.x + lane] =
      spin === 0 ? (cos - shift + cosLow) * (cos + shift + cosLow) : cos - shift + cosLow;
    // Without spin the two sums are the even and odd parts of one order. With spin they are orders m and −m.
    const own = column < 0 ? [0, 0] : [1, spin === 0 ? cos : 0];
    const opposite = mirrorColumn < 0 ? [0, 0] : spin === 0 ? [1, -cos] : [0, 1];
    doubles.set([...own, ...opposite], block + offsets.mix + 4 * lane);
    const at = 2 * (block + offsets.columns + lane);
    ints[at] = column < 0 ? columns : column;
    ints[at + 1] = (mirrorColumn < 0 ? columns : mirrorColumn) + (spin === 0 ? 0 : columns + 1);
  }
}

/** y(l₀) = ±√((2l₀+1)/4π · C(2l₀, |m+s|)) · sin^|m+s|(θ/2) · cos^|m−s|(θ/2), with l₀ = max(m, |s|). */
function fillStarts(table: Float64Array, lanes: Lane[], firstStart: Int32Array, spin: number, records: Records): void {
  const colatitudes = lanes.map((lane) => lane.colatitude);
  const envelope = new Envelope(colatitudes, spin);
  const values = new ScaledArray(lanes.length);
  // √C(2l₀, |m+s|), less the envelope's power of two.
  const root = new ScaledArray(1);
  const spinSize = Math.abs(spin);
  for (let i = 1; i <= spinSize; i++) root.multiply(0, Math.sqrt((spinSize + i) / (4 * i)));
  for (let m = 0; m < firstStart.length - 1; m++) {
    if (m > spinSize) root.multiply(0, Math.sqrt((m * (2 * m - 1)) / (2 * (m * m - spin * spin))));
    else if (m > 0) root.multiply(0, 2 * Math.sqrt((spinSize - m + 1) / (spinSize + m)));
    const sign = (m + spin > 0 ? m : spinSize) % 2 === 0 ? 1 : -1;
    const norm = sign * Math.sqrt((2 * Math.max(m, spinSize) + 1) / (4 * Math.PI)) * root.mantissa[0];
    const count = (firstStart[m + 1] - firstStart[m]) * records.lanes;
    envelope.advance(count);
    values.mantissa.fill(norm, 0, count);
    values.scale.fill(root.scale[0], 0, count);
    envelope.applyTo(values);
    writeStarts(table.subarray(firstStart[m] * records.start.size), values, count, records);
  }
}

/** As `findStarts` takes them. */
function writeStarts(
  starts: Float64Array,
  { mantissa, scale }: ScaledArray,
  count: number,
  { lanes, start }: Records,
): void {
  for (let first = 0, at = 0; first < count; first += lanes, at += start.size) {
    for (let lane = 0; lane < lanes; lane++) {
      starts[at + start.current + lane] = mantissa[first + lane];
      starts[at + start.previous + lane] = scale[first + lane];
    }
  }
}
