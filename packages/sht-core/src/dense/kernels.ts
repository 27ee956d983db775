import type { Address, Heap } from "@optisphere/legendre/engine";

/** The kernel takes this many rows of the matrix, and this many signals, at a time. */
export const BLOCK = 4;

/** The inner loop of a matrix product. assembly/dense.ts and the function below both provide it. */
export interface DenseKernels {
  /**
   * Applies four rows of a matrix to `signals` signals, a positive multiple of four. The panel holds those rows column
   * by column. `columns` and `rows` list, as 32-bit offsets in bytes, where in a signal each column reads and each row
   * writes. Returns a falsy value, and may stop early, if a result is not finite.
   */
  multiplyPanel(
    panel: Address,
    columns: Address,
    columnCount: number,
    rows: Address,
    input: Address,
    inputLength: number,
    output: Address,
    outputLength: number,
    signals: number,
  ): boolean;
}

export function portableDenseKernels({ doubles, ints }: Heap): DenseKernels {
  return {
    multiplyPanel(panel, columns, columnCount, rows, input, inputLength, output, outputLength, signals): boolean {
      for (let signal = 0; signal < signals; signal++) {
        const from = input + signal * inputLength;
        let sum0 = 0;
        let sum1 = 0;
        let sum2 = 0;
        let sum3 = 0;
        for (let column = 0, entry = panel; column < columnCount; column++, entry += BLOCK) {
          const value = doubles[from + (ints[2 * columns + column] >> 3)];
          sum0 += value * doubles[entry];
          sum1 += value * doubles[entry + 1];
          sum2 += value * doubles[entry + 2];
          sum3 += value * doubles[entry + 3];
        }
        if (sum0 * 0 + sum1 * 0 + sum2 * 0 + sum3 * 0 !== 0) return false;
        const to = output + signal * outputLength;
        doubles[to + (ints[2 * rows] >> 3)] = sum0;
        doubles[to + (ints[2 * rows + 1] >> 3)] = sum1;
        doubles[to + (ints[2 * rows + 2] >> 3)] = sum2;
        doubles[to + (ints[2 * rows + 3] >> 3)] = sum3;
      }
      return true;
    },
  };
}
