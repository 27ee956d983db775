import type { Address } from "@optisphere/legendre/engine";
import { type Allocator, type KernelBackend, MAX_HEAP_DOUBLES } from "../backends/backend.js";
import { reserve } from "../backends/reserve.js";
import { type AlgebraKernels, algebraKernels } from "../generated/algebra-kernels.js";
import type { Block } from "./block.js";
import { checkSizes, type DenseMatrix, denseMatrix } from "./matrix.js";

const CACHE_LINE = 8;
/** Operations between two reports: some hundredths of a second. */
const REPORT_EVERY = 2e8;

/** A heap that is used as a stack, and the count of work that gives an operation's progress. */
export class Workspace {
  readonly width: number;
  /** Reserving memory may replace these two, so do not keep them across it. */
  doubles!: Float64Array;
  kernels!: AlgebraKernels;
  readonly #allocate: Allocator;
  #top = CACHE_LINE;
  #meter?: { readonly total: number; readonly report: (fraction: number) => void; done: number; reported: number };

  constructor(wanted: KernelBackend) {
    const { backend, allocate } = reserve(wanted);
    this.width = backend.width;
    this.#allocate = allocate;
    this.#grow(this.#top);
  }

  /** Runs an operation of about `total` multiplications and additions. */
  run<Result>(total: number, report: ((fraction: number) => void) | undefined, work: () => Result): Result {
    const outer = this.#meter;
    this.#meter = report && { total, report, done: 0, reported: 0 };
    try {
      const result = this.scoped(work);
      report?.(1);
      return result;
    } finally {
      this.#meter = outer;
    }
  }

  /** Frees what `work` reserves. */
  scoped<Result>(work: () => Result): Result {
    const top = this.#top;
    try {
      return work();
    } finally {
      this.#top = top;
    }
  }

  /** Counts work that is done. */
  spend(operations: number): void {
    const meter = this.#meter;
    if (!meter) return;
    meter.done += operations;
    if (meter.done < meter.reported + REPORT_EVERY) return;
    meter.reported = meter.done;
    meter.report(Math.min(0.999, meter.done / meter.total));
  }

  /** Memory with any contents. */
  reserve(length: number): Address {
    const at = this.#top;
    this.#top += CACHE_LINE * Math.ceil(length / CACHE_LINE);
    if (this.#top > MAX_HEAP_DOUBLES) throw new RangeError("These matrices need more than 4 GiB of working memory.");
    if (this.#top > this.doubles.length) this.#grow(Math.min(MAX_HEAP_DOUBLES, Math.ceil(1.25 * this.#top)));
    return at;
  }

  /** A block of zeros whose columns are contiguous. */
  zeros(rows: number, columns: number): Block {
    const block = this.#block(rows, columns);
    this.doubles.fill(0, block.at, block.at + columns * block.columnStep);
    return block;
  }

  /** Copies a matrix to the heap. */
  put({ rows, columns, entries }: DenseMatrix): Block {
    checkSizes(`The number of entries in ${rows} rows and ${columns} columns`, entries.length, rows * columns);
    const block = this.#block(rows, columns);
    if (block.columnStep === rows) this.doubles.set(entries, block.at);
    else
      for (let j = 0; j < columns; j++)
        this.doubles.set(entries.subarray(j * rows, (j + 1) * rows), block.at + j * block.columnStep);
    return block;
  }

  /** Copies a block from the heap. */
  take({ at, rows, columns, rowStep, columnStep }: Block): DenseMatrix {
    const { doubles } = this;
    if (rowStep === 1 && columnStep === rows) return { rows, columns, entries: doubles.slice(at, at + rows * columns) };
    return denseMatrix(rows, columns, (i, j) => doubles[at + i * rowStep + j * columnStep]);
  }

  /** Columns that are a multiple of 1 KiB apart would compete for a few lines of the cache. */
  #block(rows: number, columns: number): Block {
    const columnStep = rows % 128 === 0 ? rows + CACHE_LINE : rows;
    return { at: this.reserve(columnStep * columns), rows, columns, rowStep: 1, columnStep };
  }

  #grow(doubles: number): void {
    const memory = this.#allocate(doubles);
    this.doubles = memory.doubles;
    this.kernels = memory.load(algebraKernels);
  }
}
