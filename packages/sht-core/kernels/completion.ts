// The inner loops of the least-squares fits. src/engine/completion/records.ts describes their records.
import {
  ENTRY_SECOND_TERM,
  ENTRY_SITE,
  ENTRY_SIZE,
  LIST_HEADER,
  SITE_COLUMNS,
  STIELTJES_CENTRE,
  STIELTJES_HEADER,
  STIELTJES_NORM,
  STIELTJES_PREVIOUS_NORM,
  SUMS_SIZE,
} from "../src/engine/completion/records.js";
import {
  type Address,
  type Int,
  load,
  loadAddress,
  loadComplex,
  loadInt,
  loadVector,
  quotient,
  registers,
  spread,
  store,
  sumOfLanes,
  unrolled,
  type Vector,
  WIDTH,
} from "./language.js";

/** Takes `steps` steps of Stieltjes' recurrence from a function of even degree. `points` is a multiple of 8. */
export function advanceStieltjes(state: Address, points: Int, steps: Int, symmetric: boolean): void {
  const wholes = state + STIELTJES_HEADER;
  const rests = wholes + points;
  const weights = rests + points;
  let current = weights + points;
  let previous = current + points;
  for (let step = 0; step < steps; step++) {
    const norm = load(state + STIELTJES_NORM);
    const centre: Vector = load(state + STIELTJES_CENTRE);
    const inverse: Vector = 1 / norm;
    const coupling: Vector = norm / load(state + STIELTJES_PREVIOUS_NORM);
    let energy: Vector = 0;
    let moment: Vector = 0;
    const sweep = (isCentred: boolean): void => {
      for (let i = 0; i < points; i += WIDTH) {
        const whole = loadVector(wholes + i);
        const rest = loadVector(rests + i);
        const unit = inverse * loadVector(current + i);
        const next = whole * unit - coupling * loadVector(previous + i) + (isCentred ? rest : rest - centre) * unit;
        store(previous + i, next);
        const term = loadVector(weights + i) * next * next;
        energy += term;
        if (!isCentred) moment += term * (whole + rest);
      }
    };
    if (symmetric) sweep(true);
    else sweep(false);
    const total = sumOfLanes(energy, 0, WIDTH);
    store(state + STIELTJES_CENTRE, sumOfLanes(moment, 0, WIDTH) / total);
    store(state + STIELTJES_NORM, Math.sqrt(total));
    store(state + STIELTJES_PREVIOUS_NORM, norm);
    const latest = previous;
    previous = current;
    current = latest;
  }
}

/** An entry's row or column in the Cauchy matrix. */
function offsetOf(entry: Address): Int {
  return loadInt(entry + ENTRY_SITE, 1);
}

/** An entry's factor, and the cells of its own column and of its mirror image. */
function siteOf(entry: Address, row: Address): { factor: number; own: Address; mirror: Address } {
  const site = loadAddress(entry + ENTRY_SITE, 0);
  const cell = (which: Int): Address => row + 2 * loadInt(site + SITE_COLUMNS, which);
  return { factor: load(site), own: cell(0), mirror: cell(1) };
}

function gatherSums(entry: Address, row: Address, sums: Address): void {
  const { factor, own, mirror } = siteOf(entry, row);
  for (const term of unrolled(2)) {
    const u = load(entry + term * ENTRY_SECOND_TERM) * loadComplex(own);
    const v = load(entry + term * ENTRY_SECOND_TERM + 1) * loadComplex(mirror);
    store(sums + 4 * term, u + v);
    store(sums + 4 * term + 2, factor * (u - v));
  }
}

function scatterSums(entry: Address, row: Address, sums: Address): void {
  const { factor, own, mirror } = siteOf(entry, row);
  for (const term of unrolled(2)) {
    const odd = factor * loadComplex(sums + 4 * term);
    const even = loadComplex(sums + 4 * term + 2);
    store(own, loadComplex(own) + load(entry + term * ENTRY_SECOND_TERM) * (even + odd));
    store(mirror, loadComplex(mirror) + load(entry + term * ENTRY_SECOND_TERM + 1) * (even - odd));
  }
}

/** As many entries as there are lanes go together, which makes eight vectors of sums. */
const TOGETHER = WIDTH;
const VECTORS = quotient(SUMS_SIZE, WIDTH);

/**
 * Forms the sums of each entry of the list `from`, multiplies them by the matrix, and adds them into the columns of
 * the list `to`: weight·(second sum ± f·first sum) for each term. Swapping the lists transposes it.
 */
export function addCauchySums(row: Address, from: Address, to: Address, matrix: Address, work: Address): void {
  const fromEnd = from + LIST_HEADER + ENTRY_SIZE * loadInt(from, 0);
  const last = to + LIST_HEADER + ENTRY_SIZE * (loadInt(to, 0) - 1);
  const inputs = work + TOGETHER * SUMS_SIZE;
  if (loadInt(to, 0) === 0) return;
  for (let entry = from + LIST_HEADER, sums = inputs; entry < fromEnd; entry += ENTRY_SIZE, sums += SUMS_SIZE) {
    gatherSums(entry, row, sums);
  }
  for (let first = to + LIST_HEADER; first <= last; first += TOGETHER * ENTRY_SIZE) {
    const lines = registers(TOGETHER, (i) => matrix + offsetOf(Math.min(first + i * ENTRY_SIZE, last)));
    const totals = registers(TOGETHER, () => registers(VECTORS, () => spread(0, WIDTH)));
    for (let entry = from + LIST_HEADER, sums = inputs; entry < fromEnd; entry += ENTRY_SIZE, sums += SUMS_SIZE) {
      const offset = offsetOf(entry);
      const values = registers(VECTORS, (v) => loadVector(sums + v * WIDTH));
      for (const i of unrolled(TOGETHER)) {
        const element: Vector = load(lines[i] + offset);
        for (const v of unrolled(VECTORS)) totals[i][v] += element * values[v];
      }
    }
    for (const i of unrolled(TOGETHER))
      for (const v of unrolled(VECTORS)) store(work + i * SUMS_SIZE + v * WIDTH, totals[i][v]);
    for (let entry = first, sums = work; sums < inputs && entry <= last; entry += ENTRY_SIZE, sums += SUMS_SIZE) {
      scatterSums(entry, row, sums);
    }
  }
}
