// The paper's colatitudes, a = π(2t+1)/N with N = 2L − 1, have no mirror images, which would double the Legendre
// stage's work. So that stage runs on the mirrored nodes b = π(4j+1)/(2N), and FFTs bridge the two sets.
// G(m) is a polynomial in x = cos θ of degree below L, times sin θ if m + s is odd. ω_A and ω_B are the polynomials
// with roots at the two sets, both with leading coefficient 2^(L−1).
import { type Colatitude, type Layout, mirrored, rationalColatitude } from "@optisphere/legendre/engine";
import type { FourierMachine, FourierPlanner } from "../fourier/index.js";
import { type Abscissas, ANGLE_ROUNDING, cosines, cosPi, gap } from "./angles.js";
import type { Bridge, BridgeTerm } from "./bridge.js";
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
  readonly #layout: Layout<FourierMachine>;
  readonly #mixer: Mixer;
  readonly #nodeCosines: Abscissas;
  /** 1/(2 sin b · ω_B′(b)): the barycentric weight, less the factor that the mixer has. */
  readonly #nodeWeights: Float64Array;

  constructor(layout: Layout<FourierMachine>, fourier: FourierPlanner, bandLimit: number) {
    const period = 2 * bandLimit - 1;
    for (let i = 0; i < bandLimit; i++) {
      const mirror = bandLimit - 1 - i;
      this.rings.push(rationalColatitude(2 * i + 1, period));
      this.nodes.push(mirror < i ? mirrored(this.nodes[mirror]) : rationalColatitude(4 * i + 1, 2 * period));
    }
    this.#layout = layout;
    this.#mixer = latticeMixer(fourier, bandLimit, 1);
    this.#nodeCosines = cosines(this.nodes);
    this.#nodeWeights = this.#omegaB(this.nodes).map((slope, j) => 1 / (2 * this.nodes[j].sin * slope));
  }

  /** Interpolation from the nodes to the rings, by the barycentric formula. */
  synthesisBridge(): Bridge {
    const omega = this.#omegaB(this.rings);
    const factor = (odd: boolean, { sin }: Colatitude): number => (odd ? sin : 1);
    return this.#bridge((odd) => [
      this.#term(
        (t) => omega[t] * factor(odd, this.rings[t]),
        (j) => this.#nodeWeights[j] / factor(odd, this.nodes[j]),
      ),
    ]);
  }

  /**
   * The exact quadrature 2π∫ ℓ_a(x)·ℓ_b(x) dx between the two sets' Lagrange polynomials. By partial fractions it is
   * 2π(h(a) − h(b)) / ((a − b)·ω_A′(a)·ω_B′(b)), with h(y) = ∫ ω_A·ω_B/(x − y) dx: two Cauchy terms.
   * Odd orders leave out the pole and weigh by sin²θ, which turns h into (1 − y)·h and ω_A′ into ω_A′/(1 + a).
   */
  analysisBridge(): Bridge {
    const { rings, nodes } = this;
    const period = 2 * rings.length - 1;
    const hilbert = this.#hilbertTransform();
    const [atRings, atNodes] = [hilbert(rings), hilbert(nodes)];
    return this.#bridge((odd) => {
      const h = (value: number, { sinHalf }: Colatitude): number => (odd ? 2 * sinHalf * sinHalf * value : value);
      const ringWeight = (t: number): number => {
        const { sinHalf, cosHalf } = rings[t];
        const slope = ((t % 2 === 0 ? 1 : -1) * period) / (t === rings.length - 1 ? 1 : 2 * sinHalf);
        return ((2 * Math.PI) / slope) * (odd ? cosHalf / sinHalf : 1);
      };
      const nodeWeight = (j: number): number => this.#nodeWeights[j] / (odd ? nodes[j].sin : 1);
      return [
        this.#term((t) => ringWeight(t) * h(atRings[t], rings[t]), nodeWeight),
        this.#term(ringWeight, (j) => -nodeWeight(j) * h(atNodes[j], nodes[j])),
      ];
    });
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

  #bridge(terms: (odd: boolean) => BridgeTerm[]): Bridge {
    return { kind: "mixed", count: this.rings.length, mixer: this.#mixer, terms: [terms(false), terms(true)] };
  }

  #term(columnWeight: (t: number) => number, nodeWeight: (j: number) => number): BridgeTerm {
    const tabulate = (weight: (i: number) => number): number =>
      this.#layout.table(this.rings.length, (table) => table.set(table.map((_, i) => weight(i))));
    return { columnWeights: tabulate(columnWeight), nodeWeights: tabulate(nodeWeight) };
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
