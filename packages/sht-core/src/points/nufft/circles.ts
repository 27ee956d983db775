import { type Address, type Layout, rationalColatitude } from "@optisphere/legendre/engine";
import type { Reporter } from "@optisphere/legendre/shared";
import type { Machine } from "../../engine/machine.js";
import { rowStrideFor } from "../../engine/planner.js";
import { FourierPlanner, type RingJob, type RingPlan, ringsToSpectra, spectraToRings } from "../../fourier/index.js";
import type { PointsKernels } from "../../generated/points-kernels.js";
import { type LegendrePlan, planLegendre } from "../../legendre/legendre-plan.js";
import {
  analyzeOrder,
  type LegendreScratch,
  type OrderJob,
  reserveLegendreScratch,
  synthesizeOrder,
} from "../../legendre/order-sums.js";
import type { Shared } from "../chunk.js";
import type { Torus } from "./torus.js";
import { windowGain } from "./window.js";

/** A heap with the kernels of both the ring engine and the non-uniform FFT. */
export interface Machines {
  readonly machine: Machine;
  readonly kernels: PointsKernels;
}

/**
 * The signal by order and by row of the torus, divided by the window's gain in both angles. It stands between the
 * coefficients and the rows' samples. kernels/points/circles.ts says what a circle is.
 */
export class Circles {
  readonly #shared: Shared;
  readonly #torus: Torus;
  readonly #legendre: LegendrePlan;
  readonly #scratch: LegendreScratch;
  /** The DFTs of a circle at the nodes, of a circle on the torus, and of a row. */
  readonly #coarse: RingPlan;
  readonly #fine: RingPlan;
  readonly #row: RingPlan;
  readonly #work: Address;
  /** 1/gain by frequency, and the same with the shift from the nodes to the rows. */
  readonly #corrections: Float64Array;
  readonly #factors: Address;
  /** A coarse circle for positive orders, and one for negative orders. */
  readonly #coarseCircles: readonly Address[];
  readonly #coarseBins: Address;
  /** It has a spare bin at its end, for order −0. */
  readonly #bins: Address;
  readonly #pairs: number;
  readonly #stride: number;
  readonly #circles: Address;

  constructor(layout: Layout<Machine>, shared: Shared, torus: Torus) {
    const { real, recurrence, backend } = shared;
    const { bandLimit } = recurrence;
    const { nodes, size, support, parts } = torus;
    this.#shared = shared;
    this.#torus = torus;
    const colatitudes = Array.from({ length: nodes }, (_, node) => rationalColatitude(2 * node + 1, 2 * nodes));
    this.#legendre = planLegendre(layout, recurrence, colatitudes, backend.width);
    this.#scratch = reserveLegendreScratch(layout, this.#legendre);
    const fourier = new FourierPlanner(layout, backend.width);
    this.#coarse = fourier.rings([2 * nodes], false);
    this.#fine = fourier.rings([size], false);
    this.#row = fourier.rings([size], real);
    this.#work = layout.reserve(fourier.workSize);
    this.#corrections = new Float64Array(bandLimit).map((_, k) => 1 / windowGain((2 * Math.PI * k) / size, support));
    this.#factors = layout.table(2 * bandLimit, (table) => {
      for (const [k, correction] of this.#corrections.entries()) {
        table[2 * k] = (correction * Math.cos((Math.PI * k) / (2 * nodes))) / (2 * nodes);
        table[2 * k + 1] = (-correction * Math.sin((Math.PI * k) / (2 * nodes))) / (2 * nodes);
      }
    });
    this.#coarseCircles = Array.from({ length: parts }, () => layout.reserve(4 * nodes));
    this.#coarseBins = layout.reserve(4 * nodes);
    this.#bins = layout.reserve(2 * size + 2);
    this.#pairs = Math.ceil(bandLimit / 2);
    this.#stride = rowStrideFor(size);
    this.#circles = layout.reserve(parts * this.#pairs * this.#stride);
  }

  readCoefficients({ machine, kernels }: Machines, report: Reporter): void {
    const { nodes, size, parts } = this.#torus;
    const job = this.#orderJob(machine);
    machine.doubles.fill(0, this.#bins, this.#bins + 2 * size);
    for (let pair = 0; pair < this.#pairs; pair++) {
      for (const circle of this.#coarseCircles) machine.doubles.fill(0, circle, circle + 4 * nodes);
      for (const m of this.#ordersOf(pair)) {
        synthesizeOrder(job, m);
        for (let side = 0; side < parts; side++) kernels.addToCircle(this.#meridian(m, side));
      }
      for (let side = 0; side < parts; side++) {
        ringsToSpectra(this.#ringJob(machine, this.#coarse, this.#coarseCircles[side], this.#coarseBins), 0, 1);
        this.#turnBins(kernels, 1);
        spectraToRings(this.#ringJob(machine, this.#fine, this.#circle(pair, side), this.#bins), 0, 1);
      }
      report((pair + 1) / this.#pairs);
    }
  }

  /** The adjoint of `readCoefficients`. */
  writeCoefficients({ machine, kernels }: Machines, report: Reporter): void {
    const { nodes, parts } = this.#torus;
    const { values } = this.#scratch;
    const job = this.#orderJob(machine);
    for (let pair = 0; pair < this.#pairs; pair++) {
      for (let side = 0; side < parts; side++) {
        ringsToSpectra(this.#ringJob(machine, this.#fine, this.#circle(pair, side), this.#bins), 0, 1);
        machine.doubles.fill(0, this.#coarseBins, this.#coarseBins + 4 * nodes);
        this.#turnBins(kernels, -1);
        spectraToRings(this.#ringJob(machine, this.#coarse, this.#coarseCircles[side], this.#coarseBins), 0, 1);
      }
      for (const m of this.#ordersOf(pair)) {
        machine.doubles.fill(0, values, values + 2 * this.#legendre.valueStride);
        for (let side = 0; side < parts; side++) kernels.readCircle(this.#meridian(m, side));
        analyzeOrder(job, m);
      }
      report((pair + 1) / this.#pairs);
    }
  }

  clear({ doubles }: Machine): void {
    doubles.fill(0, this.#circles, this.#circle(0, this.#torus.parts));
  }

  /** Writes a row of the torus to `samples`. */
  readRow({ machine, kernels }: Machines, row: number, samples: Address): void {
    const { size, support, parts } = this.#torus;
    const used = 4 * this.#pairs;
    machine.doubles.fill(0, this.#bins + used, this.#bins + (parts === 1 ? size + 2 : 2 * size + 2 - used));
    for (let side = 0; side < parts; side++) kernels.readCircles(this.#crossing(row, side));
    spectraToRings(this.#ringJob(machine, this.#row, samples, this.#bins), 0, 1);
    machine.doubles.copyWithin(samples + parts * size, samples, samples + parts * support);
  }

  /** The adjoint of `readRow`. It spoils the samples. */
  addRow({ machine, kernels }: Machines, row: number, samples: Address): void {
    const { size, support, parts } = this.#torus;
    const { doubles } = machine;
    for (let at = samples; at < samples + parts * support; at++) doubles[at] += doubles[at + parts * size];
    ringsToSpectra(this.#ringJob(machine, this.#row, samples, this.#bins), 0, 1);
    doubles[this.#bins + 2 * size] = doubles[this.#bins + 2 * size + 1] = 0;
    for (let side = 0; side < parts; side++) kernels.addToCircles(this.#crossing(row, side));
  }

  #ordersOf(pair: number): number[] {
    return 2 * pair + 1 < this.#corrections.length ? [2 * pair, 2 * pair + 1] : [2 * pair];
  }

  /** Side 0 has the positive orders, and side 1 the negative ones. */
  #circle(pair: number, side: number): Address {
    return this.#circles + (side * this.#pairs + pair) * this.#stride;
  }

  #parity(m: number): number {
    return (m + this.#shared.recurrence.spin) % 2 === 0 ? 1 : -1;
  }

  #meridian(m: number, side: number): Parameters<PointsKernels["addToCircle"]>[0] {
    return {
      values: this.#scratch.values + side * this.#legendre.valueStride,
      circle: this.#coarseCircles[side],
      count: this.#torus.nodes,
      // Order 0 counts once.
      weight: m === 0 && side === 1 ? 0 : this.#corrections[m] / 2,
      parity: this.#parity(m),
    };
  }

  #crossing(row: number, side: number): Parameters<PointsKernels["readCircles"]>[0] {
    const { size, support } = this.#torus;
    const cell = (row - support / 2 + 1 + size) % size;
    return {
      near: this.#circle(0, side) + 2 * cell,
      far: this.#circle(0, side) + 2 * ((size - cell) % size),
      stride: this.#stride,
      count: this.#pairs,
      bins: this.#bins + 2 * size * side,
      step: side === 0 ? 2 : -2,
      parity: this.#parity(0),
    };
  }

  /** From the coarse bins to the fine ones, or back if `sign` is −1. */
  #turnBins(kernels: PointsKernels, sign: number): void {
    const coarse = [this.#coarseBins, this.#coarseBins + 4 * this.#torus.nodes];
    const fine = [this.#bins, this.#bins + 2 * this.#torus.size];
    const [[from, fromEnd], [to, toEnd]] = sign > 0 ? [coarse, fine] : [fine, coarse];
    kernels.turnBins({ from, fromEnd, to, toEnd, factors: this.#factors, count: this.#corrections.length, sign });
  }

  #ringJob(machine: Machine, plan: RingPlan, samples: Address, spectra: Address): RingJob {
    return { machine, plan, samples, spectra, work: this.#work, normalized: false };
  }

  #orderJob(machine: Machine): OrderJob {
    const { data, real } = this.#shared;
    return { machine, plan: this.#legendre, scratch: this.#scratch, coefficients: data, real, halved: false };
  }
}
