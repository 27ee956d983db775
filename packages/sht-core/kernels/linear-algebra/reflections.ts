// Householder reflections I − v·vᵀ, one at a time. The reductions pass over their matrix once for each step, as memory
// bounds their speed: a step's update stays pending until the next step reads the entries anyway.
import {
  type Address,
  type Int,
  type Lanes,
  load,
  loadLanes,
  type Real,
  registers,
  spread,
  store,
  sumOfLanes,
  unrolled,
  WIDTH,
} from "../language.js";

/** Independent sums, which hide the latency of an addition. */
const CHAINS = 4;

function sumOver(count: Int, term: (i: Int, lanes: Int) => Lanes): Real {
  const sums = registers(CHAINS, () => spread(0, WIDTH));
  let i = 0;
  for (; i + CHAINS * WIDTH <= count; i += CHAINS * WIDTH) {
    for (const chain of unrolled(CHAINS)) sums[chain] += term(i + chain * WIDTH, WIDTH);
  }
  let sum = sumOfLanes(sums[0] + sums[1] + (sums[2] + sums[3]), 0, WIDTH);
  for (; i < count; i++) sum += term(i, 1);
  return sum;
}

function forEach(count: Int, step: (i: Int, lanes: Int) => void): void {
  let i = 0;
  for (; i + CHAINS * WIDTH <= count; i += CHAINS * WIDTH) {
    for (const chain of unrolled(CHAINS)) step(i + chain * WIDTH, WIDTH);
  }
  for (; i < count; i++) step(i, 1);
}

export function dotProduct(x: Address, y: Address, count: Int): Real {
  return sumOver(count, (i, lanes) => loadLanes(x + i, lanes) * loadLanes(y + i, lanes));
}

/** to += factor·from. */
export function addMultiple(to: Address, from: Address, factor: Real, count: Int): void {
  forEach(count, (i, lanes) => store(to + i, loadLanes(from + i, lanes) * factor + loadLanes(to + i, lanes)));
}

/** What is left of a matrix, and vectors that start at its first row or column. */
interface Step {
  readonly at: Address;
  readonly rows: Int;
  readonly columns: Int;
  readonly columnStep: Int;
  /** The pending update is made of these two. */
  readonly pendingLeft: Address;
  readonly pendingRight: Address;
  readonly reflector: Address;
  /** Receives a product. It starts at zero. */
  readonly sums: Address;
}

/** A −= left·rightᵀ, and A is reflected from the left. Then sums = A·(the first row of A). */
export function bidiagonalStep({
  at,
  rows,
  columns,
  columnStep,
  pendingLeft,
  pendingRight,
  reflector,
  sums,
}: Step): void {
  for (let j = 0; j < columns; j++) {
    const column = at + j * columnStep;
    const pending = load(pendingRight + j);
    const along = sumOver(rows, (i, lanes) => {
      const entry = loadLanes(column + i, lanes) - loadLanes(pendingLeft + i, lanes) * pending;
      store(column + i, entry);
      return entry * loadLanes(reflector + i, lanes);
    });
    const top = load(column) - load(reflector) * along;
    forEach(rows, (i, lanes) => {
      const entry = loadLanes(column + i, lanes) - loadLanes(reflector + i, lanes) * along;
      store(column + i, entry);
      store(sums + i, entry * top + loadLanes(sums + i, lanes));
    });
  }
}

/** For the lower triangle of a symmetric A: A −= left·rightᵀ + right·leftᵀ, and then sums = A·reflector. */
export function tridiagonalStep({ at, rows, columnStep, pendingLeft, pendingRight, reflector, sums }: Step): void {
  for (let j = 0; j < rows; j++) {
    const column = at + j * columnStep + j;
    const left = pendingLeft + j;
    const right = pendingRight + j;
    const vector = reflector + j;
    const out = sums + j;
    const leftHere = load(left);
    const rightHere = load(right);
    const here = load(vector);
    const before = load(out);
    const along = sumOver(rows - j, (i, lanes) => {
      const entry =
        loadLanes(column + i, lanes) - loadLanes(left + i, lanes) * rightHere - loadLanes(right + i, lanes) * leftHere;
      store(column + i, entry);
      store(out + i, entry * here + loadLanes(out + i, lanes));
      return entry * loadLanes(vector + i, lanes);
    });
    store(out, before + along);
  }
}
