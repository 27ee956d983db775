import type { Heap } from "@optisphere/legendre/engine";
import type { CompletionKernels } from "../kernels.js";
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
} from "./records.js";

/** The completion's kernels in plain TypeScript. */
export function portableCompletionKernels({ doubles: heap, ints }: Heap): CompletionKernels {
  return {
    advanceStieltjes(state, points, steps, symmetric) {
      const whole = state + STIELTJES_HEADER;
      const rest = whole + points;
      const weights = rest + points;
      let current = weights + points;
      let previous = current + points;
      for (let step = 0; step < steps; step++) {
        const centre = heap[state + STIELTJES_CENTRE];
        const norm = heap[state + STIELTJES_NORM];
        const inverse = 1 / norm;
        const coupling = norm / heap[state + STIELTJES_PREVIOUS_NORM];
        let energy = 0;
        let moment = 0;
        for (let i = 0; i < points; i++) {
          const unit = inverse * heap[current + i];
          const next = heap[whole + i] * unit - coupling * heap[previous + i] + (heap[rest + i] - centre) * unit;
          heap[previous + i] = next;
          const term = heap[weights + i] * next * next;
          energy += term;
          moment += term * (heap[whole + i] + heap[rest + i]);
        }
        heap[state + STIELTJES_CENTRE] = symmetric ? 0 : moment / energy;
        heap[state + STIELTJES_NORM] = Math.sqrt(energy);
        heap[state + STIELTJES_PREVIOUS_NORM] = norm;
        [current, previous] = [previous, current];
      }
    },
    addCauchySums(row, from, to, matrix, work) {
      const fromEnd = from + LIST_HEADER + ENTRY_SIZE * ints[2 * from];
      const toEnd = to + LIST_HEADER + ENTRY_SIZE * ints[2 * to];
      for (let entry = from + LIST_HEADER, sums = work; entry < fromEnd; entry += ENTRY_SIZE, sums += SUMS_SIZE) {
        const site = ints[2 * (entry + ENTRY_SITE)];
        const own = row + 2 * ints[2 * (site + SITE_COLUMNS)];
        const mirror = row + 2 * ints[2 * (site + SITE_COLUMNS) + 1];
        for (let k = 0; k < 4; k++) {
          const [term, part] = [k >> 1, k & 1];
          const u = heap[entry + term * ENTRY_SECOND_TERM] * heap[own + part];
          const v = heap[entry + term * ENTRY_SECOND_TERM + 1] * heap[mirror + part];
          heap[sums + 4 * term + part] = u + v;
          heap[sums + 4 * term + 2 + part] = heap[site] * (u - v);
        }
      }
      for (let entry = to + LIST_HEADER; entry < toEnd; entry += ENTRY_SIZE) {
        const site = ints[2 * (entry + ENTRY_SITE)];
        const line = matrix + ints[2 * (entry + ENTRY_SITE) + 1];
        const own = row + 2 * ints[2 * (site + SITE_COLUMNS)];
        const mirror = row + 2 * ints[2 * (site + SITE_COLUMNS) + 1];
        for (let k = 0; k < 4; k++) {
          const [term, part] = [k >> 1, k & 1];
          let odd = 0;
          let even = 0;
          let sums = work + 4 * term + part;
          for (let source = from + LIST_HEADER; source < fromEnd; source += ENTRY_SIZE, sums += SUMS_SIZE) {
            const element = heap[line + ints[2 * (source + ENTRY_SITE) + 1]];
            odd += element * heap[sums];
            even += element * heap[sums + 2];
          }
          heap[own + part] += heap[entry + term * ENTRY_SECOND_TERM] * (even + heap[site] * odd);
          heap[mirror + part] += heap[entry + term * ENTRY_SECOND_TERM + 1] * (even - heap[site] * odd);
        }
      }
    },
  };
}
