import type { Heap } from "@optisphere/legendre/engine";
import { portableDenseKernels } from "../dense/kernels.js";
import { portableCompletionKernels } from "./completion/portable-kernels.js";
import type { TableKernels } from "./kernels.js";

/** The ring table's kernels in plain TypeScript. */
export function portableTableKernels({ doubles: heap, ints, bytes }: Heap): TableKernels {
  const foldKernel =
    (transposed: boolean): TableKernels["fold"] =>
    (rings, ringCount, spectra, real, rows, rowStride, firstOrder, orderCount, direction, factor) => {
      for (let record = 2 * rings; record < 2 * rings + 4 * ringCount; record += 4) {
        const count = ints[record];
        const phases = ints[record + 3];
        for (let k = 0; k < orderCount; k++) {
          const order = firstOrder + k;
          const bin = (count + direction * (order % count)) % count;
          const sign = real && 2 * bin > count ? -1 : 1;
          const at = spectra + ints[record + 1] + 2 * (sign < 0 ? count - bin : bin);
          const cell = rows + k * rowStride + 2 * ints[record + 2];
          const cos = factor * (phases ? heap[phases + 2 * order] : 1);
          const sin = factor * (phases ? direction * heap[phases + 2 * order + 1] : 0);
          if (transposed) {
            heap[cell] += cos * heap[at] + sin * sign * heap[at + 1];
            heap[cell + 1] += cos * sign * heap[at + 1] - sin * heap[at];
          } else {
            heap[at] += cos * heap[cell] - sin * heap[cell + 1];
            heap[at + 1] += sign * (cos * heap[cell + 1] + sin * heap[cell]);
          }
        }
      }
    };

  return {
    ...portableDenseKernels({ doubles: heap, ints, bytes }),
    ...portableCompletionKernels({ doubles: heap, ints, bytes }),
    fold: foldKernel(false),
    unfold: foldKernel(true),
    scaleRow(to, from, weights, count, add) {
      for (let i = 0; i < 2 * count; i++) {
        heap[to + i] = (add ? heap[to + i] : 0) + heap[weights + (i >> 1)] * heap[from + i];
      }
    },
    blendRow(to, from, weights, flags, count, chosen, add) {
      for (let i = 0; i < 2 * count; i++) {
        const isChosen = bytes[8 * flags + (i >> 1)] === chosen;
        heap[to + i] = (add ? heap[to + i] : 0) + (isChosen ? heap[weights + (i >> 1)] * heap[from + i] : 0);
      }
    },
  };
}
