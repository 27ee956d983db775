import { type Address, Layout } from "@optisphere/legendre/engine";
import type { BackendChoice } from "../backends/backend.js";
import { chooseBackend } from "../backends/choose-backend.js";
import { reserve } from "../backends/reserve.js";
import { type Machine, machineOn } from "../engine/machine.js";
import type { DenseMatrix } from "../linear-algebra/matrix.js";
import { PANEL_SIGNALS, panelRows } from "./records.js";

/** Inputs and results that are worked on together, so that they stay in the cache. */
const CHUNK_DOUBLES = 4096;
/** A large matrix is read once for each chunk, so a chunk must not be too short. */
const MIN_CHUNK_SIGNALS = 32;

const wholeBlocks = (count: number): number => PANEL_SIGNALS * Math.ceil(count / PANEL_SIGNALS);

/** The rows and columns that are not all zero. */
function support({ rows, columns, entries }: DenseMatrix): { rows: number[]; columns: number[] } {
  const rowUsed = new Uint8Array(rows);
  const columnUsed = new Uint8Array(columns);
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) if (entries[j * rows + i] !== 0) rowUsed[i] = columnUsed[j] = 1;
  }
  const indices = (used: Uint8Array): number[] => Array.from(used.keys()).filter((index) => used[index]);
  return { rows: indices(rowUsed), columns: indices(columnUsed) };
}

/**
 * Applies one matrix to any number of signals, in memory that does not depend on their number.
 *
 * @example
 * const product = new DenseProduct({ rows: 1, columns: 2, entries: Float64Array.of(1, -1) });
 * const out = new Float64Array(2);
 * product.apply(Float64Array.of(5, 3, 1, 4), out); // true, and out is [2, −3]
 */
export class DenseProduct {
  readonly inputLength: number;
  readonly outputLength: number;
  readonly #machine: Machine;
  readonly #panels: { entries: Address; rows: Address }[] = [];
  readonly #columns: Address;
  readonly #columnCount: number;
  readonly #chunkSignals: number;
  readonly #input: Address;
  readonly #output: Address;

  /** The matrix is copied. */
  constructor(matrix: DenseMatrix, backend?: BackendChoice) {
    const { rows: height, columns: width, entries } = matrix;
    if (![height, width].every((size) => Number.isInteger(size) && size > 0) || entries.length !== height * width) {
      throw new RangeError(`${entries.length} entries do not make a matrix of ${height} rows and ${width} columns.`);
    }
    const { rows, columns } = support(matrix);
    const { backend: kernelBackend, allocate } = reserve(chooseBackend(backend));
    const panelHeight = panelRows(kernelBackend.width);
    const layout = new Layout();
    for (let first = 0; first < rows.length; first += panelHeight) {
      // The last panel is filled up by repeating the last row.
      const block = Array.from({ length: panelHeight }, (_, i) => rows[Math.min(first + i, rows.length - 1)]);
      const fill = (panel: Float64Array): void => {
        for (let i = 0; i < panel.length; i++)
          panel[i] = entries[columns[Math.floor(i / panelHeight)] * height + block[i % panelHeight]];
      };
      this.#panels.push({ entries: layout.table(panelHeight * columns.length, fill), rows: layout.integers(block) });
    }
    this.inputLength = width;
    this.outputLength = height;
    this.#columns = layout.integers(columns);
    this.#columnCount = columns.length;
    this.#chunkSignals = wholeBlocks(Math.max(MIN_CHUNK_SIGNALS, CHUNK_DOUBLES / (width + height)));
    this.#input = layout.reserve(this.#chunkSignals * width);
    // The results of zero rows are never written, and so stay zero.
    this.#output = layout.reserve(this.#chunkSignals * height);
    this.#machine = machineOn(allocate(layout.size));
    layout.writeTables(this.#machine);
  }

  /**
   * Multiplies finite signals that lie back to back. `out` must not overlap `input`.
   * Returns false, with `out` partly written, if a result is not finite.
   */
  apply(input: Float64Array, out: Float64Array): boolean {
    const { inputLength, outputLength } = this;
    const signals = input.length / inputLength;
    if (!Number.isInteger(signals) || out.length !== signals * outputLength) {
      throw new RangeError(
        `Each signal takes ${inputLength} values to ${outputLength}, but input has ${input.length} and out ${out.length}.`,
      );
    }
    const { doubles } = this.#machine;
    for (let first = 0; first < signals; first += this.#chunkSignals) {
      const count = Math.min(this.#chunkSignals, signals - first);
      doubles.set(input.subarray(first * inputLength, (first + count) * inputLength), this.#input);
      doubles.fill(0, this.#input + count * inputLength, this.#input + wholeBlocks(count) * inputLength);
      if (!this.#multiplyChunk(wholeBlocks(count))) return false;
      out.set(doubles.subarray(this.#output, this.#output + count * outputLength), first * outputLength);
    }
    return true;
  }

  #multiplyChunk(count: number): boolean {
    const { inputLength, outputLength } = this;
    const signals = { input: this.#input, inputLength, output: this.#output, outputLength, count };
    return this.#panels.every(({ entries, rows }) =>
      this.#machine.kernels.multiplyPanel(
        { entries, columns: this.#columns, columnCount: this.#columnCount, rows },
        signals,
      ),
    );
  }
}
