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

/** Π (x − x(j)) at every column, over a shrinking set of rings j. A ring leaves out its own factor. */
class RingSet {
  readonly products: ScaledArray;
  readonly has: Uint8Array;
  size = 0;
  readonly #x: Abscissas;

  constructor(x: Abscissas) {
    this.#x = x;
    this.products = new ScaledArray(x.high.length);
    this.has = new Uint8Array(x.high.length);
  }

  add(ring: number): void {
    const { products, has } = this;
    for (let i = 0; i < has.length; i++) if (i !== ring) products.multiply(i, columnGap(this.#x, i, ring));
    has[ring] = 1;
    this.size++;
  }

  remove(ring: number): void {
    const { products, has } = this;
    for (let i = 0; i < has.length; i++) {
      if (i !== ring) products.set(i, products.mantissa[i] / columnGap(this.#x, i, ring), products.scale[i]);
    }
    has[ring] = 0;
    this.size--;
  }

  copy(other: RingSet): void {
    this.products.mantissa.set(other.products.mantissa);
    this.products.scale.set(other.products.scale);
    this.has.set(other.has);
    this.size = other.size;
  }
}

/**
 * For m = 0, 1, 2 … in turn, the rings that G(m) is interpolated from, the nodes, and the weights W of
 * G(θ) = W(θ) · Σ G(θⱼ) / (W(θⱼ)·(x − xⱼ)). For the orders −m, negate the spin.
 */
export class BarycentricWeights {
  readonly #problem: InterpolationProblem;
  readonly #envelope: Envelope;
  readonly #resolved: RingSet;
  readonly #nodes: RingSet;
  readonly #weights: ScaledArray;
  #order = -1;

  constructor(problem: InterpolationProblem) {
    const x = abscissasOf(problem);
    this.#problem = problem;
    this.#envelope = new Envelope(problem.colatitudes, problem.spin);
    this.#weights = new ScaledArray(problem.colatitudes.length);
    this.#resolved = new RingSet(x);
    this.#nodes = new RingSet(x);
    for (const ring of problem.counts.keys()) this.#resolved.add(ring);
    this.#nodes.copy(this.#resolved);
  }

  /** Writes the next order's W, relative to the first node's, and a 1 for each node. */
  next(weights: Float64Array, isNode: Uint8Array): void {
    const m = ++this.#order;
    const { counts } = this.#problem;
    const resolved = this.#resolved;
    const nodes = this.#nodes;
    const before = resolved.size;
    for (let ring = 0; ring < counts.length; ring++) {
      if (resolved.has[ring] && counts[ring] < 2 * m + 1) resolved.remove(ring);
    }
    // Choose afresh when rings fall away, and while the envelope's zeros at the poles still change.
    if (resolved.size < before || m <= Math.abs(this.#problem.spin) + 1) nodes.copy(resolved);
    this.#envelope.advance(weights.length);
    this.#weigh();
    // The node with the smallest |W| would magnify its noise the most.
    while (nodes.size > unknownsOfOrder(this.#problem, m)) {
      nodes.remove(this.#weakestNode());
      this.#weigh();
    }
    isNode.set(nodes.has);
    const reference = isNode.indexOf(1);
    if (reference >= 0) for (let i = 0; i < weights.length; i++) weights[i] = this.#weights.ratio(i, reference);
  }

  #weigh(): void {
    const { colatitudes, antipodal } = this.#problem;
    const { mantissa, scale } = this.#nodes.products;
    const hasCosine = antipodal && this.#order % 2 === 1;
    for (let i = 0; i < mantissa.length; i++) {
      this.#envelope.timesInto(this.#weights, i, hasCosine ? mantissa[i] * colatitudes[i].cos : mantissa[i], scale[i]);
    }
  }

  #weakestNode(): number {
    const { has } = this.#nodes;
    let weakest = has.indexOf(1);
    for (let i = weakest + 1; i < has.length; i++) if (has[i] && this.#weights.isSmaller(i, weakest)) weakest = i;
    return weakest;
  }
}
