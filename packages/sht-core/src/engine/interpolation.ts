import { type Colatitude, Envelope, ScaledArray, times } from "@optisphere/legendre/engine";
import { type Abscissas, cosines, gap } from "./angles.js";

/** The columns of the ring table, and the signal that they are to determine. */
export interface InterpolationProblem {
  readonly bandLimit: number;
  readonly spin: number;
  readonly antipodal: boolean;
  /** The rings, and after them any other colatitudes where G(m) is wanted. */
  readonly colatitudes: readonly Colatitude[];
  /** Samples on each ring. */
  readonly counts: readonly number[];
}

/** How many coefficients order m has. */
export function unknownsOfOrder({ bandLimit, spin, antipodal }: InterpolationProblem, m: number): number {
  return antipodal ? Math.ceil(bandLimit / 2) - Math.ceil(m / 2) : bandLimit - Math.max(m, Math.abs(spin));
}

export function abscissasOf({ colatitudes, antipodal }: InterpolationProblem): Abscissas {
  if (!antipodal) return cosines(colatitudes);
  const squares = colatitudes.map(({ cos, cosLow }) => times([cos, cosLow], [cos, cosLow]));
  return { high: Float64Array.from(squares, ([high]) => high), low: Float64Array.from(squares, ([, low]) => low) };
}

/** x(target) − x(ring). A target that falls on a ring is moved off it by far less than rounding. */
export function columnGap(x: Abscissas, target: number, ring: number): number {
  return gap(x, target, x, ring) || 1e-40;
}

/**
 * For m = 0, 1, 2 … in turn, the rings that G(m) is interpolated from, the nodes, and the weights W of
 * G(θ) = W(θ) · Σ G(θⱼ) / (W(θⱼ)·(x − xⱼ)). W is the envelope times Π (x − xⱼ) over the nodes other than θ itself.
 * For the orders −m, negate the spin.
 */
export class BarycentricWeights {
  readonly #problem: InterpolationProblem;
  readonly #x: Abscissas;
  readonly #cosines: Float64Array;
  readonly #envelope: Envelope;
  readonly #gaps: Float64Array;
  /** The rings that still resolve the order, from the widest to the narrowest, and Π (x − xⱼ) over them. */
  readonly #resolved: number[];
  readonly #resolvedProducts: ScaledArray;
  readonly #isNode: Uint8Array;
  readonly #nodeProducts: ScaledArray;
  readonly #weights: ScaledArray;
  #nodeCount = 0;
  #order = -1;

  constructor(problem: InterpolationProblem) {
    const { colatitudes, counts } = problem;
    const columns = colatitudes.length;
    this.#problem = problem;
    this.#x = abscissasOf(problem);
    this.#cosines = cosines(colatitudes).high;
    this.#envelope = new Envelope(colatitudes, problem.spin);
    this.#gaps = new Float64Array(columns);
    this.#resolved = Array.from(counts.keys()).sort((a, b) => counts[b] - counts[a]);
    this.#resolvedProducts = new ScaledArray(columns);
    this.#isNode = new Uint8Array(columns);
    this.#nodeProducts = new ScaledArray(columns);
    this.#weights = new ScaledArray(columns);
    for (const ring of this.#resolved) this.#resolvedProducts.multiplyEach(this.#gapsTo(ring));
  }

  /** Writes the next order's W, relative to the first node's, and a 1 for each node. */
  next(weights: Float64Array, isNode: Uint8Array): void {
    const m = ++this.#order;
    const { spin, antipodal } = this.#problem;
    // Choose afresh when rings fall away, and while the envelope's zeros at the poles still change.
    if (this.#dropAliasedRings(m) || m <= Math.abs(spin) + 1) this.#takeAllResolved();
    this.#weights.copy(this.#nodeProducts);
    this.#envelope.advance(weights.length);
    this.#envelope.applyTo(this.#weights);
    if (antipodal && m % 2 === 1) this.#weights.multiplyEach(this.#cosines);
    while (this.#nodeCount > unknownsOfOrder(this.#problem, m)) this.#dropWeakestNode();
    isNode.set(this.#isNode);
    if (this.#nodeCount > 0) this.#weights.ratiosInto(weights, isNode.indexOf(1));
  }

  /** Returns whether there were any. */
  #dropAliasedRings(m: number): boolean {
    const resolved = this.#resolved;
    let kept = resolved.length;
    while (kept > 0 && this.#problem.counts[resolved[kept - 1]] < 2 * m + 1) kept--;
    const aliased = resolved.splice(kept);
    for (const ring of aliased) this.#resolvedProducts.divideEach(this.#gapsTo(ring));
    return aliased.length > 0;
  }

  #takeAllResolved(): void {
    this.#isNode.fill(0);
    for (const ring of this.#resolved) this.#isNode[ring] = 1;
    this.#nodeCount = this.#resolved.length;
    this.#nodeProducts.copy(this.#resolvedProducts);
  }

  /** The node with the smallest |W| would magnify its noise the most. */
  #dropWeakestNode(): void {
    const weakest = this.#weights.smallest(this.#isNode);
    const gaps = this.#gapsTo(weakest);
    this.#nodeProducts.divideEach(gaps);
    this.#weights.divideEach(gaps);
    this.#isNode[weakest] = 0;
    this.#nodeCount--;
  }

  /** x − x(ring) at each column, and 1 at the ring itself. */
  #gapsTo(ring: number): Float64Array {
    const x = this.#x;
    const gaps = this.#gaps;
    for (let i = 0; i < gaps.length; i++) gaps[i] = columnGap(x, i, ring);
    gaps[ring] = 1;
    return gaps;
  }
}
