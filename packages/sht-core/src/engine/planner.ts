import {
  type Address,
  type Colatitude,
  colatitudeOf,
  Layout,
  type LegendrePlan,
  type LegendreScratch,
  planLegendre,
  planRecurrence,
  type RecurrencePlan,
  reserveLegendreScratch,
} from "@optisphere/legendre/engine";
import type { Grid } from "@optisphere/sampling";
import { type FourierMachine, FourierPlanner } from "../fourier/index.js";
import type { Backend } from "./backend.js";
import { type Bridge, diagonalBridge } from "./bridge.js";
import { type Completion, planCompletion } from "./completion.js";
import type { InterpolationProblem } from "./interpolation.js";
import { isLattice, Lattice } from "./lattice.js";
import { latticeMixer, matrixWorkSize } from "./mixer.js";
import { gaussRule, matchingRule, type Quadrature } from "./quadrature.js";
import { planRingTable, type RingTable } from "./ring-table.js";
import { checkSolvable } from "./solvability.js";

export interface Signal {
  readonly real: boolean;
  readonly spin: number;
}

/** One thread's working memory. */
export interface Scratch {
  readonly legendre: LegendreScratch;
  /** A batch of rows: first for positive orders, then for negative ones. */
  readonly rows: Address;
  readonly work: Address;
}

/** A transform and its adjoint, as plain data: Legendre sums, a bridge to the ring table, and ring FFTs. */
export interface Pipeline {
  /** Samples or coefficients. The spectra stand between the two, so they can share this place. */
  readonly data: Address;
  readonly rings: RingTable;
  readonly legendre: LegendrePlan;
  readonly bridge: Bridge;
  readonly completion?: Completion;
  readonly rowStride: number;
  readonly scratch: readonly Scratch[];
}

/** Orders that a thread takes at a time. Their rows stay in the cache, and meet each ring's spectrum together. */
export const BATCH_ORDERS = 16;

/** Doubles per row: an odd number of cache lines, so that a column's cells do not compete for one cache set. */
export function rowStrideFor(columns: number): number {
  return 8 * (Math.ceil(columns / 4) | 1);
}

/** Chooses the quickest exact route for a grid, and reserves its tables. Columns run from north to south. */
export class Planner {
  readonly layout = new Layout<FourierMachine>();
  readonly #grid: Grid;
  readonly #threads: number;
  readonly #fourier: FourierPlanner;
  readonly #ringOfColumn: number[];
  readonly #theta: number[];
  readonly #rings: RingTable;
  readonly #recurrence: RecurrencePlan;
  readonly #data: Address;
  readonly #lattice?: Lattice;
  readonly #rule?: Quadrature;
  readonly #colatitudes: readonly Colatitude[];
  readonly #legendrePlans = new Map<readonly Colatitude[], LegendrePlan>();

  constructor(grid: Grid, { real, spin }: Signal, backend: Backend, threads: number) {
    const { bandLimit, rings } = grid;
    const { layout } = this;
    this.#grid = grid;
    this.#threads = threads;
    this.#fourier = new FourierPlanner(layout, backend);
    this.#ringOfColumn = Array.from(rings.keys()).sort((a, b) => rings[a].theta - rings[b].theta);
    this.#theta = this.#ringOfColumn.map((ring) => rings[ring].theta);
    this.#rings = planRingTable(layout, this.#fourier, grid, this.#ringOfColumn, real);
    this.#recurrence = planRecurrence(layout, bandLimit, spin);
    this.#data = layout.reserve(
      Math.max(this.#rings.fourier.sampleOffset[rings.length], (real ? 1 : 2) * bandLimit ** 2),
    );
    if (isLattice(this.#theta, bandLimit)) this.#lattice = new Lattice(layout, this.#fourier, bandLimit);
    else this.#rule = matchingRule(this.#theta, bandLimit);
    this.#colatitudes = this.#lattice?.rings ?? this.#rule?.colatitudes ?? this.#theta.map(colatitudeOf);
  }

  /** The inverse transform. */
  synthesis(): Pipeline {
    if (this.#lattice) return this.#pipeline(this.#lattice.nodes, this.#lattice.synthesisBridge());
    const ones = new Float64Array(this.#theta.length).fill(1);
    return this.#pipeline(this.#colatitudes, diagonalBridge(this.layout, ones, 0));
  }

  /** The forward transform. */
  analysis(): Pipeline {
    const { bandLimit, rings, antipodal = false } = this.#grid;
    const counts = this.#ringOfColumn.map((ring) => rings[ring].count);
    const { spin } = this.#recurrence;
    const problem: InterpolationProblem = { bandLimit, spin, antipodal, colatitudes: this.#colatitudes, counts };
    checkSolvable(problem, this.#ringOfColumn);
    const lattice = this.#lattice;
    if (this.#rings.aliasedCount[bandLimit - 1] === 0) {
      if (this.#rule) return this.#integrate(this.#rule, 0);
      if (lattice) return this.#pipeline(lattice.nodes, lattice.analysisBridge());
    }
    if (lattice && !antipodal && counts[bandLimit - 1] === 1) {
      const completion = planCompletion(this.layout, problem, latticeMixer(this.#fourier, bandLimit, 2, false));
      return this.#pipeline(lattice.nodes, lattice.analysisBridge(), completion);
    }
    // Any other rings: the completion also interpolates to Gauss-Legendre nodes, as extra columns.
    const gauss = gaussRule(bandLimit);
    const colatitudes = [...this.#colatitudes, ...gauss.colatitudes];
    return this.#integrate(gauss, rings.length, planCompletion(this.layout, { ...problem, colatitudes }));
  }

  #integrate({ colatitudes, weight }: Quadrature, firstColumn: number, completion?: Completion): Pipeline {
    const weights = weight.map((value) => 2 * Math.PI * value);
    return this.#pipeline(colatitudes, diagonalBridge(this.layout, weights, firstColumn), completion);
  }

  #pipeline(nodes: readonly Colatitude[], bridge: Bridge, completion?: Completion): Pipeline {
    const { layout } = this;
    const legendre = this.#legendrePlans.get(nodes) ?? planLegendre(layout, this.#recurrence, nodes);
    this.#legendrePlans.set(nodes, legendre);
    const columns = completion?.columns ?? this.#theta.length;
    const rowStride = rowStrideFor(columns);
    const scratch = Array.from({ length: this.#threads }, () => ({
      legendre: reserveLegendreScratch(layout, this.#grid.bandLimit, nodes.length),
      rows: layout.reserve(2 * BATCH_ORDERS * rowStride),
      work: layout.reserve(Math.max(this.#fourier.workSize, matrixWorkSize(columns))),
    }));
    return { data: this.#data, rings: this.#rings, legendre, bridge, completion, rowStride, scratch };
  }
}
