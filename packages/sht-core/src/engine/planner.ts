import {
  type Address,
  type Colatitude,
  Layout,
  planRecurrence,
  type RecurrencePlan,
} from "@optisphere/legendre/engine";
import type { Grid } from "@optisphere/sampling";
import type { KernelBackend } from "../backends/backend.js";
import { FourierPlanner } from "../fourier/index.js";
import { type LegendrePlan, planLegendre } from "../legendre/legendre-plan.js";
import { type LegendreScratch, reserveLegendreScratch } from "../legendre/order-sums.js";
import { areMirrored, colatitudesOf } from "./angles.js";
import { type Bridge, diagonalBridge } from "./bridge.js";
import { planCauchyConvolution } from "./completion/cauchy-convolution.js";
import { cauchyWorkSize, planCauchyMatrix } from "./completion/cauchy-matrix.js";
import { type Columns, zoneAreas } from "./completion/columns.js";
import type { Completion } from "./completion/completion.js";
import { checkSolvable } from "./completion/solvability.js";
import { isLattice, Lattice } from "./lattice.js";
import type { Machine } from "./machine.js";
import { latticeMixer } from "./mixer.js";
import { matchingRule, type Quadrature, ruleAvoiding } from "./quadrature.js";
import { planRingTable, type RingTable } from "./ring-table.js";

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
  /** In an analysis, the columns that lie on a pole, and the one order that each of them keeps. */
  readonly poles?: readonly { readonly column: number; readonly order: number }[];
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
  readonly layout = new Layout<Machine>();
  readonly #grid: Grid;
  readonly #threads: number;
  readonly #width: number;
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

  constructor(grid: Grid, { real, spin }: Signal, backend: KernelBackend, threads: number) {
    const { bandLimit, rings } = grid;
    const { layout } = this;
    this.#grid = grid;
    this.#threads = threads;
    this.#width = backend.width;
    this.#fourier = new FourierPlanner(layout, backend.width);
    this.#ringOfColumn = Array.from(rings.keys()).sort((a, b) => rings[a].theta - rings[b].theta);
    this.#theta = this.#ringOfColumn.map((ring) => rings[ring].theta);
    this.#rings = planRingTable(layout, this.#fourier, grid, this.#ringOfColumn, { real, spin });
    this.#recurrence = planRecurrence(layout, bandLimit, spin);
    this.#data = layout.reserve(
      Math.max(this.#rings.fourier.sampleOffset[rings.length], (real ? 1 : 2) * bandLimit ** 2),
    );
    if (isLattice(this.#theta, bandLimit)) this.#lattice = new Lattice(layout, this.#fourier, bandLimit);
    else this.#rule = matchingRule(this.#theta, bandLimit);
    this.#colatitudes = this.#lattice?.rings ?? this.#rule?.colatitudes ?? colatitudesOf(this.#theta);
  }

  /** The inverse transform. */
  synthesis(): Pipeline {
    if (this.#lattice) return this.#pipeline(this.#lattice.nodes, this.#lattice.synthesisBridge());
    const ones = new Float64Array(this.#theta.length).fill(1);
    return this.#pipeline(this.#colatitudes, diagonalBridge(this.layout, ones, 0));
  }

  /** The forward transform. */
  analysis(): Pipeline {
    const columns = this.#ringColumns();
    checkSolvable(columns, this.#ringOfColumn);
    const poles = columns.colatitudes.flatMap(({ sin, cos }, column) =>
      sin === 0 ? [{ column, order: -columns.spin * cos }] : [],
    );
    return { ...this.#analysisOf(columns), poles };
  }

  #analysisOf(columns: Columns): Pipeline {
    const { bandLimit, counts, antipodal } = columns;
    const { layout } = this;
    const lattice = this.#lattice;
    const isAliased = this.#rings.aliasedCount[bandLimit - 1] > 0;
    if (this.#rule && !(isAliased && antipodal)) {
      return this.#integrate(this.#rule, 0, isAliased ? planCauchyMatrix(layout, columns) : undefined);
    }
    if (lattice && !isAliased) return this.#pipeline(lattice.nodes, lattice.analysisBridge());
    if (lattice && !antipodal && counts[bandLimit - 1] === 1) {
      const completion = planCauchyConvolution(layout, columns, latticeMixer(this.#fourier, bandLimit, 2, false));
      return this.#pipeline(lattice.nodes, lattice.analysisBridge(), completion);
    }
    // Any other rings: the fit is also evaluated at Gauss-Legendre nodes, as extra columns.
    const gauss = ruleAvoiding(antipodal ? withMirrorImages(this.#theta) : this.#theta, bandLimit);
    return this.#integrate(gauss, counts.length, planCauchyMatrix(layout, withNodes(columns, gauss)));
  }

  #ringColumns(): Columns {
    const { bandLimit, rings, antipodal = false } = this.#grid;
    const counts = this.#ringOfColumn.map((ring) => rings[ring].count);
    const mirrorOf = Int32Array.from(counts, (_, column) => counts.length - 1 - column);
    const hasMirrors =
      !antipodal && areMirrored(this.#theta) && counts.every((count, column) => count === counts[mirrorOf[column]]);
    return {
      bandLimit,
      spin: this.#recurrence.spin,
      antipodal,
      colatitudes: this.#colatitudes,
      counts,
      areas: this.#rule?.isGauss ? this.#rule.weight : zoneAreas(this.#theta, antipodal),
      mirrorOf: hasMirrors ? mirrorOf : undefined,
    };
  }

  #integrate({ colatitudes, weight }: Quadrature, firstColumn: number, completion?: Completion): Pipeline {
    const weights = weight.map((value) => 2 * Math.PI * value);
    return this.#pipeline(colatitudes, diagonalBridge(this.layout, weights, firstColumn), completion);
  }

  #pipeline(nodes: readonly Colatitude[], bridge: Bridge, completion?: Completion): Pipeline {
    const { layout } = this;
    const legendre = this.#legendrePlans.get(nodes) ?? planLegendre(layout, this.#recurrence, nodes, this.#width);
    this.#legendrePlans.set(nodes, legendre);
    const columns = bridge.kind === "diagonal" ? bridge.firstColumn + bridge.count : bridge.count;
    const rowStride = rowStrideFor(columns);
    const scratch = Array.from({ length: this.#threads }, () => ({
      legendre: reserveLegendreScratch(layout, legendre),
      rows: layout.reserve(2 * BATCH_ORDERS * rowStride),
      work: layout.reserve(Math.max(this.#fourier.workSize, cauchyWorkSize(columns))),
    }));
    return { data: this.#data, rings: this.#rings, legendre, bridge, completion, rowStride, scratch };
  }
}

function withMirrorImages(theta: readonly number[]): number[] {
  return theta.flatMap((angle) => [angle, Math.PI - angle]).sort((a, b) => a - b);
}

function withNodes(rings: Columns, { colatitudes, weight }: Quadrature): Columns {
  const last = rings.counts.length + weight.length - 1;
  return {
    ...rings,
    colatitudes: [...rings.colatitudes, ...colatitudes],
    areas: Float64Array.from([...rings.areas, ...weight]),
    mirrorOf: rings.mirrorOf && Int32Array.from([...rings.mirrorOf, ...weight.map((_, node) => last - node)]),
  };
}
