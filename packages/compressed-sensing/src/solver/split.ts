import { addTo, distance, dot, plus, product, scaled, uniformSource, whiteNoise } from "@optisphere/legendre/shared";
import type { Analysis } from "../priors/prior.js";
import { byDegree, type CoefficientSpace, widthOf } from "../space.js";

/** The z that minimises g(z) + weight·‖z − values‖²/2. */
export type Prox = (values: Float64Array, weight: number) => Float64Array;

const PROBES = 8;
const RELAXATION = 1.6;

/** The diagonal of KᴴK, averaged over each degree: E|Kᴴy|² for white noise y. */
function estimateGram(map: Analysis, space: CoefficientSpace, outputLength: number): Float64Array {
  const random = uniformSource(2, "weyl");
  const images = Array.from({ length: PROBES }, () => map.adjoint(whiteNoise(outputLength, random)));
  const width = widthOf(space);
  return byDegree(space, (l) => {
    const parts = images.map((image) => image.subarray(width * l * l, width * (l + 1) ** 2));
    return parts.reduce((sum, part) => sum + dot(part, part) / part.length, 0) / PROBES;
  });
}

/** One term g(Kx) of the objective, split off as g(z) with z = Kx, and its part of the ADMM state. */
export class Split {
  readonly map: Analysis;
  /** KᴴK as a diagonal: exact if the map states it, and otherwise an estimate. */
  readonly gram: Float64Array;
  /** The mean of `gram`. */
  readonly gain: number;
  /** ρ, the weight of ‖Kx − z‖²/2 in the augmented Lagrangian. */
  weight = 1;
  /** Kx */
  image: Float64Array;
  /** z */
  target: Float64Array;
  /** λ, always a subgradient of g at z. */
  multiplier: Float64Array;
  readonly #prox: Prox;
  #marked: readonly [target: Float64Array, multiplier: Float64Array];

  constructor(map: Analysis, prox: Prox, space: CoefficientSpace, x: Float64Array) {
    this.map = map;
    this.#prox = prox;
    this.image = map.apply(x);
    this.target = this.image;
    this.multiplier = new Float64Array(this.image.length);
    this.#marked = [this.target, this.multiplier];
    this.gram = map.gram ? byDegree(space, map.gram.bind(map)) : estimateGram(map, space, this.image.length);
    this.gain = this.gram.reduce((sum, value) => sum + value, 0) / this.gram.length || 1;
  }

  /** KᴴKx */
  normal(x: Float64Array): Float64Array {
    return this.map.gram ? product(this.gram, x) : this.map.adjoint(this.map.apply(x));
  }

  /** Minus the gradient in x of this term of the augmented Lagrangian. */
  pull(): Float64Array {
    const force = addTo(scaled(this.weight, plus(this.target, -1, this.image)), -1, this.multiplier);
    return this.map.adjoint(force);
  }

  /** Updates z and λ for a new x. Returns ρ‖Kx − z‖² with the old z, which measures the step. */
  update(x: Float64Array): number {
    this.image = this.map.apply(x);
    const gap = plus(this.image, -1, this.target);
    const point = addTo(plus(this.target, RELAXATION, gap), 1 / this.weight, this.multiplier);
    this.target = this.#prox(point, this.weight);
    this.multiplier = scaled(this.weight, plus(point, -1, this.target));
    return this.weight * dot(gap, gap);
  }

  /** ‖Δλ‖/‖Δz‖ since the last call: the weight under which both would have moved equally far. */
  balancedWeight(): number {
    const [target, multiplier] = this.#marked;
    this.#marked = [this.target, this.multiplier];
    return distance(this.multiplier, multiplier) / distance(this.target, target);
  }
}
