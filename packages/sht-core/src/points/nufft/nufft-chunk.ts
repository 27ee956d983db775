import type { Address, Layout } from "@optisphere/legendre/engine";
import type { Reporter } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import type { Machine } from "../../engine/machine.js";
import { type PointsKernels, pointsKernels } from "../../generated/points-kernels.js";
import type { Chunk, ChunkPlan, PointMachine, Shared } from "../chunk.js";
import { Circles } from "./circles.js";
import { WEIGHED_POINTS, WEIGHTS_SIZE } from "./records.js";
import { sortIntoSlabs, type TiledPoints } from "./tiles.js";
import { BAND_ROWS, type Torus } from "./torus.js";
import { windowPolynomials } from "./window.js";

/** Points that are on the heap at a time, so that its size does not depend on their number. */
const BATCH_POINTS = 1024;

/** All the points, by a non-uniform FFT: each is a weighted sum of the samples around it on a torus. */
export function nufftChunk(points: Points, torus: Torus): Chunk {
  const slabs = sortIntoSlabs(points, torus);
  return { samples: 0, plan: (layout, shared) => new NufftPlan(layout, shared, torus, slabs) };
}

type Stencils = Parameters<PointsKernels["interpolate"]>[0];

/** Bands go from north to south, and each hands the rows that it shares to the next. */
class NufftPlan implements ChunkPlan {
  readonly #torus: Torus;
  readonly #slabs: readonly TiledPoints[];
  readonly #circles: Circles;
  readonly #batch: Stencils;
  /** The rows that a band's stencils cover. */
  readonly #rows: number;

  constructor(layout: Layout<Machine>, shared: Shared, torus: Torus, slabs: readonly TiledPoints[]) {
    const { support, parts, rowStride } = torus;
    const polynomials = windowPolynomials(support);
    this.#torus = torus;
    this.#slabs = slabs;
    this.#circles = new Circles(layout, shared, torus);
    this.#rows = BAND_ROWS + support - 1;
    this.#batch = {
      count: 0,
      offsets: layout.reserve(2 * BATCH_POINTS),
      corners: layout.reserve(BATCH_POINTS / 2),
      values: layout.reserve(parts * BATCH_POINTS),
      samples: layout.reserve(this.#rows * rowStride),
      rowStride,
      support,
      parts,
      polynomials: layout.table(polynomials.length, (table) => table.set(polynomials)),
      weights: layout.reserve(WEIGHED_POINTS * WEIGHTS_SIZE),
    };
  }

  inverse(machine: PointMachine, values: Float64Array, report: Reporter): void {
    const machines = { machine, kernels: machine.load(pointsKernels) };
    this.#circles.readCoefficients(machines, (part) => report(part / 2));
    for (const slab of this.#slabs) {
      for (const band of occupiedBands(slab)) {
        const inherited = isOccupied(slab, band - 1) ? this.#keepSharedRows(machine) : 0;
        for (let row = inherited; row < this.#rowsOf(band); row++) {
          this.#circles.readRow(machines, band * BAND_ROWS + row, this.#address(row));
        }
        this.#forEachBatch(machine, slab, band, (batch, indices, done) => {
          machines.kernels.interpolate(batch);
          scatter(machine.doubles.subarray(batch.values), indices, batch.parts, values);
          report(0.5 + (done * batch.parts) / values.length / 2);
        });
      }
    }
  }

  inverseAdjoint(machine: PointMachine, values: Float64Array, report: Reporter): void {
    const machines = { machine, kernels: machine.load(pointsKernels) };
    this.#circles.clear(machine);
    for (const slab of this.#slabs) {
      for (const band of occupiedBands(slab)) {
        const inherited = isOccupied(slab, band - 1) ? this.#keepSharedRows(machine) : 0;
        machine.doubles.fill(0, this.#address(inherited), this.#address(this.#rows));
        this.#forEachBatch(machine, slab, band, (batch, indices, done) => {
          gather(values, indices, batch.parts, machine.doubles.subarray(batch.values));
          machines.kernels.spreadValues(batch);
          report((done * batch.parts) / values.length / 2);
        });
        const finished = isOccupied(slab, band + 1) ? BAND_ROWS : this.#rowsOf(band);
        for (let row = 0; row < finished; row++) {
          this.#circles.addRow(machines, band * BAND_ROWS + row, this.#address(row));
        }
      }
    }
    this.#circles.writeCoefficients(machines, (part) => report(0.5 + part / 2));
  }

  /** The last band ends with the stencils at the south pole. */
  #rowsOf(band: number): number {
    const { size, support } = this.#torus;
    return Math.min(this.#rows, size / 2 + support - band * BAND_ROWS);
  }

  #address(row: number): Address {
    return this.#batch.samples + row * this.#torus.rowStride;
  }

  /** Moves the last rows of one band to the start of the next, and returns their number. */
  #keepSharedRows({ doubles }: Machine): number {
    doubles.copyWithin(this.#address(0), this.#address(BAND_ROWS), this.#address(this.#rows));
    return this.#rows - BAND_ROWS;
  }

  /** `done` counts the points up to the end of the batch, in all slabs. */
  #forEachBatch(
    machine: Machine,
    slab: TiledPoints,
    band: number,
    visit: (batch: Stencils, indices: Int32Array, done: number) => void,
  ): void {
    const { starts, indices, corners, offsets } = slab;
    for (let first = starts[band]; first < starts[band + 1]; first += BATCH_POINTS) {
      const end = Math.min(first + BATCH_POINTS, starts[band + 1]);
      machine.doubles.set(offsets.subarray(2 * first, 2 * end), this.#batch.offsets);
      machine.ints.set(corners.subarray(first, end), 2 * this.#batch.corners);
      visit({ ...this.#batch, count: end - first }, indices.subarray(first, end), slab.first + end);
    }
  }
}

function isOccupied({ starts }: TiledPoints, band: number): boolean {
  return band >= 0 && band + 1 < starts.length && starts[band + 1] > starts[band];
}

function occupiedBands(slab: TiledPoints): number[] {
  return [...slab.starts.keys()].filter((band) => isOccupied(slab, band));
}

function scatter(batch: Float64Array, indices: Int32Array, parts: number, values: Float64Array): void {
  for (let part = 0; part < parts; part++) {
    for (let i = 0; i < indices.length; i++) values[parts * indices[i] + part] = batch[parts * i + part];
  }
}

function gather(values: Float64Array, indices: Int32Array, parts: number, batch: Float64Array): void {
  for (let part = 0; part < parts; part++) {
    for (let i = 0; i < indices.length; i++) batch[parts * i + part] = values[parts * indices[i] + part];
  }
}
