// Moves one order's coefficients between the public layout, l² + l + m, and the lists that the kernels sum: four
// doubles a step, weighted as RecurrencePlan says. Each unpack is the transpose of its pack.
import type { Address } from "./layout.js";
import type { RecurrencePlan } from "./recurrence-plan.js";

/** One order's coefficients: degree l has its parts `stride·(l² + l)` past `re` and `im`, each times its factor. */
export interface Series {
  readonly re: Address;
  readonly im: Address;
  readonly stride: number;
  readonly reFactor: number;
  readonly imFactor: number;
}

export function packScalar(heap: Float64Array, plan: RecurrencePlan, m: number, series: Series, list: Address): void {
  const { bandLimit } = plan;
  const { re, im, stride, reFactor, imFactor } = series;
  for (let l = m, at = list, w = plan.weights + 3 * plan.firstStep[m]; l < bandLimit; l += 2, at += 4, w += 3) {
    const even = stride * l * (l + 1);
    const evenRe = reFactor * heap[re + even];
    const evenIm = imFactor * heap[im + even];
    heap[at] = heap[w] * evenRe;
    heap[at + 1] = heap[w] * evenIm;
    if (l > m) {
      heap[at - 4] += heap[w - 1] * evenRe;
      heap[at - 3] += heap[w - 1] * evenIm;
    }
    if (l + 1 === bandLimit) break;
    const odd = stride * (l + 1) * (l + 2);
    heap[at + 2] = heap[w + 1] * reFactor * heap[re + odd];
    heap[at + 3] = heap[w + 1] * imFactor * heap[im + odd];
  }
}

/** Real parts go last: at order 0 of a real signal the two places are one, and the real part is what counts. */
export function unpackScalar(heap: Float64Array, plan: RecurrencePlan, m: number, series: Series, list: Address): void {
  const { bandLimit } = plan;
  const { re, im, stride, reFactor, imFactor } = series;
  let carriedRe = 0;
  let carriedIm = 0;
  for (let l = m, at = list, w = plan.weights + 3 * plan.firstStep[m]; l < bandLimit; l += 2, at += 4, w += 3) {
    const even = stride * l * (l + 1);
    heap[im + even] = imFactor * (heap[w] * heap[at + 1] + carriedIm);
    heap[re + even] = reFactor * (heap[w] * heap[at] + carriedRe);
    if (l + 1 === bandLimit) break;
    const odd = stride * (l + 1) * (l + 2);
    heap[im + odd] = imFactor * heap[w + 1] * heap[at + 3];
    heap[re + odd] = reFactor * heap[w + 1] * heap[at + 2];
    carriedRe = heap[w + 2] * heap[at];
    carriedIm = heap[w + 2] * heap[at + 1];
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
