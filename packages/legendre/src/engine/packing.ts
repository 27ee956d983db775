// Moves one order's coefficients between the public layout, l² + l + m, and the lists that the kernels sum: four
// doubles a step, weighted as RecurrencePlan says. Each unpack is the transpose of its pack.
import type { Address } from "./layout.js";
import type { RecurrencePlan } from "./recurrence-plan.js";

/** One real part of one order: degree l is `factor` times the double at `origin + stride·(l² + l)`. */
export interface Series {
  readonly origin: Address;
  readonly stride: number;
  readonly factor: number;
}

export function packScalar(heap: Float64Array, plan: RecurrencePlan, m: number, series: Series, list: Address): void {
  const { bandLimit } = plan;
  const { origin, stride, factor } = series;
  let even = factor * heap[origin + stride * m * (m + 1)];
  for (let l = m, at = list, w = plan.weights + 3 * plan.firstStep[m]; l < bandLimit; l += 2, at += 4, w += 3) {
    const odd = l + 1 < bandLimit ? factor * heap[origin + stride * (l + 1) * (l + 2)] : 0;
    const nextEven = l + 2 < bandLimit ? factor * heap[origin + stride * (l + 2) * (l + 3)] : 0;
    heap[at] = heap[w] * even + heap[w + 2] * nextEven;
    heap[at + 2] = heap[w + 1] * odd;
    even = nextEven;
  }
}

export function unpackScalar(heap: Float64Array, plan: RecurrencePlan, m: number, series: Series, list: Address): void {
  const { bandLimit } = plan;
  const { origin, stride, factor } = series;
  let carried = 0;
  for (let l = m, at = list, w = plan.weights + 3 * plan.firstStep[m]; l < bandLimit; l += 2, at += 4, w += 3) {
    heap[origin + stride * l * (l + 1)] = factor * (heap[w] * heap[at] + carried);
    if (l + 1 < bandLimit) heap[origin + stride * (l + 1) * (l + 2)] = factor * heap[w + 1] * heap[at + 2];
    carried = heap[w + 2] * heap[at];
  }
}

/** Orders m and −m share a list, as sY(l,−m)(π − θ) = (−1)^(l+s) · sY(l,m)(θ). */
export function packSpin(heap: Float64Array, plan: RecurrencePlan, m: number, from: Address, list: Address): void {
  const { bandLimit, spin } = plan;
  let w = plan.weights + plan.firstStep[m];
  for (let l = Math.max(m, Math.abs(spin)), at = list; l < bandLimit; l++, at += 4, w++) {
    const centre = from + 2 * l * (l + 1);
    const mirrorWeight = (l + spin) & 1 ? -heap[w] : heap[w];
    heap[at] = heap[w] * heap[centre + 2 * m];
    heap[at + 1] = heap[w] * heap[centre + 2 * m + 1];
    heap[at + 2] = mirrorWeight * heap[centre - 2 * m];
    heap[at + 3] = mirrorWeight * heap[centre - 2 * m + 1];
  }
}

export function unpackSpin(heap: Float64Array, plan: RecurrencePlan, m: number, to: Address, list: Address): void {
  const { bandLimit, spin } = plan;
  const lowest = Math.max(m, Math.abs(spin));
  for (let l = m; l < lowest; l++) {
    for (const order of [m, -m]) heap.fill(0, to + 2 * (l * l + l + order), to + 2 * (l * l + l + order + 1));
  }
  for (let l = lowest, at = list, w = plan.weights + plan.firstStep[m]; l < bandLimit; l++, at += 4, w++) {
    const centre = to + 2 * l * (l + 1);
    const mirrorWeight = (l + spin) & 1 ? -heap[w] : heap[w];
    // Order m goes last: at m = 0 it is the one that counts.
    heap[centre - 2 * m] = mirrorWeight * heap[at + 2];
    heap[centre - 2 * m + 1] = mirrorWeight * heap[at + 3];
    heap[centre + 2 * m] = heap[w] * heap[at];
    heap[centre + 2 * m + 1] = heap[w] * heap[at + 1];
  }
}
