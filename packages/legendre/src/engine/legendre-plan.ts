import type { Colatitude } from "./colatitude.js";
import { Envelope } from "./envelope.js";
import { blocksOfLanes, type Lane } from "./lanes.js";
import type { Address, Heap, Layout } from "./layout.js";
import { BLOCK_COLUMNS, BLOCK_MIX, BLOCK_SHIFT, BLOCK_SIZE, LANES, START_SIZE } from "./records.js";
import type { RecurrencePlan } from "./recurrence-plan.js";
import { ScaledArray } from "./scaled-array.js";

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
}

export function planLegendre<Context extends Heap>(
  layout: Layout<Context>,
  recurrence: RecurrencePlan,
  colatitudes: readonly Colatitude[],
): LegendrePlan {
  const { bandLimit, spin } = recurrence;
  const columns = colatitudes.length;
  const lanes = blocksOfLanes(colatitudes, spin);
  const firstStart = new Int32Array(bandLimit + 1);
  for (let m = 0, reached = lanes.length; m < bandLimit; m++) {
    while (reached > 0 && m > highestOrder(lanes[reached - 1][0].colatitude, recurrence)) reached--;
    firstStart[m + 1] = firstStart[m] + reached;
  }
  const blocks = layout.table(lanes.length * BLOCK_SIZE, (_, heap, address) => {
    for (const [index, block] of lanes.entries()) fillBlock(heap, address + index * BLOCK_SIZE, block, columns, spin);
  });
  const starts = layout.table(firstStart[bandLimit] * START_SIZE, (table) =>
    fillStarts(table, lanes.flat(), firstStart, spin),
  );
  return { recurrence, columns, valueStride: 2 * (columns + 1), blocks, firstStart, starts };
}

/** Past order z = L sin θ, harmonics fall like exp(−0.94·(m − z)^1.5/√z). Beyond this order they are below 1e-19. */
export function highestOrder(
  { sin }: Colatitude,
  { bandLimit, spin }: Pick<RecurrencePlan, "bandLimit" | "spin">,
): number {
  return bandLimit * sin + 13 * Math.cbrt(bandLimit * sin) + 10 + Math.abs(spin);
}

function fillBlock({ doubles, ints }: Heap, block: Address, lanes: Lane[], columns: number, spin: number): void {
  // Near a pole the variable is close to ±1. Holding its distance from there keeps the digits that fix θ.
  const middle = lanes[LANES / 2].colatitude.cos;
  const shift = Math.round(spin === 0 ? middle * middle : middle);
  doubles[block + BLOCK_SHIFT] = shift;
  for (const [lane, { colatitude, column, mirrorColumn }] of lanes.entries()) {
    const { cos, cosLow } = colatitude;
    doubles[block + lane] = spin === 0 ? (cos - shift + cosLow) * (cos + shift + cosLow) : cos - shift + cosLow;
    // Without spin the two sums are the even and odd parts of one order. With spin they are orders m and −m.
    const own = column < 0 ? [0, 0] : [1, spin === 0 ? cos : 0];
    const opposite = mirrorColumn < 0 ? [0, 0] : spin === 0 ? [1, -cos] : [0, 1];
    doubles.set([...own, ...opposite], block + BLOCK_MIX + 4 * lane);
    const at = 2 * (block + BLOCK_COLUMNS + lane);
    ints[at] = column < 0 ? columns : column;
    ints[at + 1] = (mirrorColumn < 0 ? columns : mirrorColumn) + (spin === 0 ? 0 : columns + 1);
  }
}

/** y(l₀) = ±√((2l₀+1)/4π · C(2l₀, |m+s|)) · sin^|m+s|(θ/2) · cos^|m−s|(θ/2), with l₀ = max(m, |s|). */
function fillStarts(table: Float64Array, lanes: Lane[], firstStart: Int32Array, spin: number): void {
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
    const count = (firstStart[m + 1] - firstStart[m]) * LANES;
    envelope.advance(count);
    values.mantissa.fill(norm, 0, count);
    values.scale.fill(root.scale[0], 0, count);
    envelope.applyTo(values);
    writeStarts(table.subarray(firstStart[m] * START_SIZE), values, count);
  }
}

function writeStarts(starts: Float64Array, { mantissa, scale }: ScaledArray, count: number): void {
  for (let i = 0; i < count; i++) {
    const at = 2 * i - (i % LANES);
    starts[at] = mantissa[i];
    starts[at + LANES] = scale[i];
  }
}
