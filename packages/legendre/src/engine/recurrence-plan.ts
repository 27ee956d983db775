import type { Address, Heap, Layout } from "./layout.js";

/**
 * For each order m ≥ 0, a recurrence p(k+1) = (a(k)·X + b(k))·p(k) + p(k−1) with p(0) = y(l₀), and the weights that
 * turn its terms back into harmonics y(l).
 *
 * With spin, X = cos θ and y(l₀+k) = w(k)·p(k).
 * Without, a step covers two degrees (Ishioka, doi:10.2151/jmsj.2018-019): X = cos²θ and, for l = m + 2k,
 * y(l) = w₀(k)·p(k) + w₂(k−1)·p(k−1) and y(l+1) = cos θ · w₁(k)·p(k).
 */
export interface RecurrencePlan {
  readonly bandLimit: number;
  readonly spin: number;
  /** Order m has the steps from `firstStep[m]` up to `firstStep[m + 1]`: an even number of them. */
  readonly firstStep: Int32Array;
  /** a and b, by step. */
  readonly steps: Address;
  /** w, or w₀, w₁ and w₂, by step. */
  readonly weights: Address;
}

export function planRecurrence<Context extends Heap>(
  layout: Layout<Context>,
  bandLimit: number,
  spin: number,
): RecurrencePlan {
  const firstStep = new Int32Array(bandLimit + 1);
  for (let m = 0; m < bandLimit; m++) {
    const degrees = bandLimit - Math.max(m, Math.abs(spin));
    firstStep[m + 1] = firstStep[m] + 2 * Math.ceil(degrees / (spin === 0 ? 4 : 2));
  }
  const total = firstStep[bandLimit];
  const weights = layout.reserve(spin === 0 ? 3 * total : total);
  const steps = layout.table(2 * total, (_, { doubles }) => {
    const coupling = new Float64Array(bandLimit + 8);
    for (let m = 0; m < bandLimit; m++) fillOrder(doubles, plan, m, coupling);
  });
  const plan = { bandLimit, spin, firstStep, steps, weights };
  return plan;
}

function fillOrder(heap: Float64Array, plan: RecurrencePlan, m: number, c: Float64Array): void {
  const { spin, firstStep, steps, weights } = plan;
  const lowest = Math.max(m, Math.abs(spin));
  // c(l+1)·y(l+1) = (cos θ + ms/(l(l+1)))·y(l) − c(l)·y(l−1)
  c[lowest] = 0;
  for (let l = lowest + 1; l < c.length; l++) {
    c[l] = Math.sqrt(((l * l - m * m) * (l * l - spin * spin)) / (l * l * (4 * l * l - 1)));
  }
  // Either kind reads up·q(k+1) = (X − centre)·q(k) − down·q(k−1). Putting q = size·p makes the last factor +1.
  let size = spin === 0 ? 1 / c[m + 1] : 1;
  let previousSize = 0;
  for (let k = 0, step = firstStep[m]; step < firstStep[m + 1]; k++, step++) {
    const l = spin === 0 ? m + 2 * k + 1 : lowest + k;
    const up = spin === 0 ? c[l + 1] * c[l + 2] : c[l + 1];
    const down = spin === 0 ? c[l] * c[l - 1] : c[l];
    const centre = spin === 0 ? c[l] * c[l] + c[l + 1] * c[l + 1] : (-m * spin) / (l * (l + 1));
    const nextSize = k === 0 ? size : -(previousSize * down) / up;
    const a = size / (up * nextSize);
    heap[steps + 2 * step] = a;
    heap[steps + 2 * step + 1] = -centre * a;
    if (spin === 0) {
      heap[weights + 3 * step] = size * c[l];
      heap[weights + 3 * step + 1] = size;
      heap[weights + 3 * step + 2] = size * c[l + 1];
    } else {
      heap[weights + step] = size;
    }
    previousSize = size;
    size = nextSize;
  }
}
