// The ring table has a row for each order, of a complex G(m) for each column.
import { FOLD_COLUMN, FOLD_COUNT, FOLD_PHASES, FOLD_REACH, FOLD_SIZE, FOLD_SPECTRUM } from "../src/engine/records.js";
import {
  type Address,
  type Complex,
  complex,
  type Int,
  load,
  loadAddress,
  loadByte,
  loadComplex,
  loadInt,
  loadVector,
  type Real,
  registers,
  spread,
  store,
  sumOfLanes,
  times,
  turn,
  unrolled,
  WIDTH,
} from "./language.js";

/** `orderCount` rows, for the orders direction·firstOrder, direction·(firstOrder + 1) … */
interface Folding {
  /** `ringCount` records. */
  readonly rings: Address;
  readonly ringCount: Int;
  readonly spectra: Address;
  /** A real ring's spectrum holds its upper half as conjugates in the lower, and takes no negative orders. */
  readonly real: boolean;
  readonly rows: Address;
  readonly rowStride: Int;
  readonly firstOrder: Int;
  readonly orderCount: Int;
  readonly direction: Int;
  readonly factor: Real;
  /** Rings whose reach is below this are left out. */
  readonly leastReach: Int;
}

/** `weights` conjugates and scales. `turned` multiplies by e^(imφ₀), or with a sign of −1 by its conjugate. */
type Exchange = (cell: Address, bin: Address, weights: Complex, turned: (z: Complex, sign: Int) => Complex) => void;

/** Visits each cell, with the bin m mod n of its ring. */
function forEachCell(job: Folding, exchange: Exchange): void {
  const { direction, firstOrder } = job;
  const end = firstOrder + job.orderCount;
  const turning = turn(direction);
  for (let ring = job.rings; ring < job.rings + FOLD_SIZE * job.ringCount; ring += FOLD_SIZE) {
    if (loadInt(ring, FOLD_REACH) < job.leastReach) continue;
    const count = loadInt(ring, FOLD_COUNT);
    const spectrum = job.spectra + loadInt(ring, FOLD_SPECTRUM);
    const lastStored = job.real ? count >> 1 : count - 1;
    let cell = job.rows + 2 * loadInt(ring, FOLD_COLUMN);
    let bin = firstOrder;
    if (bin >= count) bin = bin % count;
    if (direction < 0 && bin > 0) bin = count - bin;
    const walk = (turned: (z: Complex, sign: Int, order: Int) => Complex): void => {
      const visit = (at: Address, weights: Complex, order: Int): void =>
        exchange(cell, at, weights, (z, sign) => turned(z, sign, order));
      // A run ends where the bins wrap around, or pass from those that are stored to their conjugates.
      for (let order = firstOrder; order < end; ) {
        const isStored = bin <= lastStored;
        const room = direction < 0 ? bin + 1 : (isStored ? lastStored + 1 : count) - bin;
        const stop = Math.min(end, order + room);
        const weights = complex(job.factor, isStored ? job.factor : -job.factor);
        const step = isStored ? 2 * direction : -2;
        let at = spectrum + 2 * (isStored ? bin : count - bin);
        for (; order < stop; order++, cell += job.rowStride, at += step) visit(at, weights, order);
        bin = direction < 0 ? count - 1 : bin + room;
        if (bin === count) bin = 0;
      }
    };
    const phases = loadAddress(ring, FOLD_PHASES);
    if (loadInt(ring, FOLD_PHASES) === 0) walk((z) => z);
    else walk((z, sign, order) => times(z, phases + 2 * order, turning * sign));
  }
}

/** Adds factor·G(m)·e^(imφ₀) into bin m mod n of each ring. */
export function fold(job: Folding): void {
  forEachCell(job, (cell, bin, weights, turned) =>
    store(bin, loadComplex(bin) + weights * turned(loadComplex(cell), 1)),
  );
}

/** The adjoint of `fold`: it adds into the rows. */
export function unfold(job: Folding): void {
  forEachCell(job, (cell, bin, weights, turned) =>
    store(cell, loadComplex(cell) + turned(weights * loadComplex(bin), -1)),
  );
}

/** Two rows of `count` complex numbers, and a real weight for each. */
interface Scaling {
  readonly to: Address;
  readonly from: Address;
  readonly weights: Address;
  readonly count: Int;
  /** Adds to `to` in place of overwriting it. */
  readonly add: boolean;
}

function scale({ to, from, count, add }: Scaling, weightOf: (column: Int) => Real): void {
  const sweep = (adds: boolean): void => {
    for (let column = 0, source = from, target = to; column < count; column++, source += 2, target += 2) {
      if (adds) store(target, loadComplex(target) + weightOf(column) * loadComplex(source));
      else store(target, weightOf(column) * loadComplex(source));
    }
  };
  if (add) sweep(true);
  else sweep(false);
}

/** to = weights·from. */
export function scaleRow(row: Scaling): void {
  scale(row, (column) => load(row.weights + column));
}

/** `scaleRow`, with a weight of 0 for each column whose byte in `flags` lacks bit number `bit`. */
export function blendRow(row: Scaling, flags: Address, bit: Int): void {
  scale(row, (column) => load(row.weights + column) * ((loadByte(flags, column) >> bit) & 1));
}

/** Whether `length` doubles are all finite. */
export function areFinite(from: Address, length: Int): boolean {
  const zeros = registers(4, () => spread(0, WIDTH));
  let at = from;
  for (; at + 4 * WIDTH <= from + length; at += 4 * WIDTH)
    for (const v of unrolled(4)) zeros[v] += 0 * loadVector(at + v * WIDTH);
  let zero = sumOfLanes(zeros[0] + zeros[1] + zeros[2] + zeros[3], 0, WIDTH);
  for (; at < from + length; at += 1) zero += 0 * load(at);
  return zero === 0;
}
