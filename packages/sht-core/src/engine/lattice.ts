// The paper's colatitudes, a = π(2t+1)/N with N = 2L − 1, have no mirror images, which would double the Legendre
// stage's work. So that stage runs on the mirrored nodes b = π(4j+1)/(2N), and FFTs bridge the two sets.
// G(m) is a polynomial in x = cos θ of degree below L, times sin θ if m + s is odd. ω_A and ω_B are the polynomials
// with roots at the two sets, both with leading coefficient 2^(L−1).
import { type Colatitude, type Layout, mirrored, rationalColatitude } from "@optisphere/legendre/engine";
import type { FourierPlanner } from "../fourier/index.js";
import { type Abscissas, ANGLE_ROUNDING, cosines, cosPi, gap } from "./angles.js";
import type { Bridge, BridgeTerm } from "./bridge.js";
import type { Machine } from "./machine.js";
import { latticeMixer, type Mixer } from "./mixer.js";
import { equiangularRule } from "./quadrature.js";

/** Below this band limit, FFTs in θ save nothing. */
const SMALLEST_LATTICE = 8;

/** Whether these ascending colatitudes are the paper's. */
export function isLattice(theta: readonly number[], bandLimit: number): boolean {
  const ideal = (t: number): number => (Math.PI * (2 * t + 1)) / (2 * bandLimit - 1);
  return (
    bandLimit >= SMALLEST_LATTICE &&
    theta.length === bandLimit &&
    theta.every((angle, t) => Math.abs(angle - ideal(t)) <= ANGLE_ROUNDING)
  );
}

export class Lattice {
  readonly rings: Colatitude[] = [];
  readonly nodes: Colatitude[] = [];
  readonly #layout: Layout<Machine>;
  /** For even and odd m + s. The odd one's factor sin a/sin b spares the weights a large 1/sin b. */
  readonly #mixers: readonly Mixer[];
  readonly #nodeCosines: Abscissas;
  /** 1/(2 sin b · ω_B′(b)): the barycentric weight, less the factor that the mixer has. */
  readonly #nodeWeights: Float64Array;

  constructor(layout: Layout<Machine>, fourier: FourierPlanner, bandLimit: number) {
    const period = 2 * bandLimit - 1;
    for (let i = 0; i < bandLimit; i++) {
      const mirror = bandLimit - 1 - i;
      this.rings.push(rationalColatitude(2 * i + 1, period));
      this.nodes.push(mirror < i ? mirrored(this.nodes[mirror]) : rationalColatitude(4 * i + 1, 2 * period));
    }
    this.#layout = layout;
    this.#mixers = [false, true].map((odd) => latticeMixer(fourier, bandLimit, 1, odd));
    this.#nodeCosines = cosines(this.nodes);
    this.#nodeWeights = this.#omegaB(this.nodes).map((slope, j) => 1 / (2 * this.nodes[j].sin * slope));
  }

  /** Interpolation from the nodes to the rings, by the barycentric formula. */
  synthesisBridge(): Bridge {
    const omega = this.#omegaB(this.rings);
    const terms = this.#mixers.map((mixer) => [this.#term(omega, mixer, this.#nodeWeights)]);
    return { kind: "mixed", count: omega.length, terms };
  }

  /**
   * The exact quadrature 2π∫ ℓ_a(x)·ℓ_b(x) dx between the two sets' Lagrange polynomials. By partial fractions it is
   * 2π(h(a) − h(b)) / ((a − b)·ω_A′(a)·ω_B′(b)), with h(y) = ∫ ω_A·ω_B/(x − y) dx: two Cauchy terms.
   * Odd orders leave out the pole, which adds −2π·cot(a/2)·h(b) / (ω_A′(a)·ω_B′(b)·sin b).
   */
  analysisBridge(): Bridge {
    const { rings, nodes } = this;
    const count = rings.length;
    const hilbert = this.#hilbertTransform();
    const nodeWeights = this.#nodeWeights;
    const ringWeights = Float64Array.from(rings, ({ sinHalf }, t) => {
      const slope = ((t % 2 === 0 ? 1 : -1) * (2 * count - 1)) / (t === count - 1 ? 1 : 2 * sinHalf);
      return (2 * Math.PI) / slope;
    });
    const atRings = hilbert(rings).map((h, t) => h * ringWeights[t]);
    const atNodes = hilbert(nodes).map((h, j) => -h * nodeWeights[j]);
    const terms = this.#mixers.map((mixer) => [
      this.#term(atRings, mixer, nodeWeights),
      this.#term(ringWeights, mixer, atNodes),
    ]);
    const poleWeights = ringWeights.map((weight, t) => (2 * weight * rings[t].cosHalf) / rings[t].sinHalf);
    terms[1].push(this.#term(poleWeights, { kind: "ones", count }, atNodes));
    return { kind: "mixed", count, terms };
  }

  /** h at any of the rings or nodes, where its integrand is a polynomial. */
  #hilbertTransform(): (at: readonly Colatitude[]) => Float64Array {
    const count = 2 * this.rings.length;
    const { colatitudes, weight } = equiangularRule(count, 1);
    const x = cosines(colatitudes);
    const omegaA = (q: number): number => 2 * cosPi((count - 1) * (2 * q + 1), 4 * count) * colatitudes[q].cosHalf;
    const integrand = this.#omegaB(colatitudes).map((omegaB, q) => weight[q] * omegaA(q) * omegaB);
    return (at) => {
      const y = cosines(at);
      return y.high.map((_, i) => sumOverGaps(integrand, x, y, i));
    };
  }

  /** ω_B, or its slope where it is zero. */
  #omegaB(at: readonly Colatitude[]): Float64Array {
    const x = cosines(at);
    return x.high.map((_, i) => productOfGaps(x, i, this.#nodeCosines));
  }

  #term(columnWeights: Float64Array, mixer: Mixer, nodeWeights: Float64Array): BridgeTerm {
    const store = (weights: Float64Array): number => this.#layout.table(weights.length, (table) => table.set(weights));
    return { columnWeights: store(columnWeights), mixer, nodeWeights: store(nodeWeights) };
  }
}

function sumOverGaps(values: Float64Array, x: Abscissas, y: Abscissas, i: number): number {
  let sum = 0;
  for (let q = 0; q < values.length; q++) sum += values[q] / gap(x, q, y, i);
  return sum;
}

const RANGE = 2 ** 500;

/** ½·Π 2(x − root), with 1 in place of a zero difference. The result is modest, but partial products are not. */
function productOfGaps(x: Abscissas, i: number, roots: Abscissas): number {
  let product = 0.5;
  let scale = 0;
  for (let j = 0; j < roots.high.length; j++) {
    product *= 2 * (gap(x, i, roots, j) || 1);
    const size = Math.abs(product);
    if (size > RANGE || size < 1 / RANGE) {
      scale += size > 1 ? 1 : -1;
      product *= size > 1 ? 1 / RANGE : RANGE;
    }
  }
  return product * RANGE ** scale;
}
