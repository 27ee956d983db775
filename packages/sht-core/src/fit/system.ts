import { largestSize, product } from "@optisphere/legendre/shared";
import { createPointTransform, type PointTransform } from "../points/point-transform.js";
import { createNormalOperator, type NormalOperator } from "./normal-operator.js";
import { columnEnergy, degreesOf, type Problem, partsOf, totalWeight, unknownCount } from "./problem.js";

/** The problem as a real linear system B·x ≈ √w·values, where x holds the free doubles of the coefficients. */
export class System {
  /** Doubles in one signal's full coefficients. */
  readonly coefficientLength: number;
  /** Where each entry of x goes among them. */
  readonly places: Int32Array;
  /** l(l+1) for each entry of x. */
  readonly penalties: Float64Array;
  /** √w for each double of the values. */
  readonly rootWeights: Float64Array;
  readonly #columnEnergy: number;
  readonly #problem: Problem;
  /** Each point's share of the total weight. */
  readonly #shares: Float64Array;
  readonly #heaviest: number;
  #atPoints?: PointTransform;
  #normal?: NormalOperator;

  constructor(problem: Problem) {
    const { weights, bandLimit } = problem;
    const parts = partsOf(problem);
    const total = totalWeight(problem);
    this.#problem = problem;
    this.#shares = weights.map((weight) => weight / total);
    this.#heaviest = weights.indexOf(largestSize(weights));
    this.#columnEnergy = columnEnergy(problem);
    this.coefficientLength = parts * bandLimit ** 2;
    this.places = new Int32Array(parts * unknownCount(problem));
    this.penalties = new Float64Array(this.places.length);
    let next = 0;
    for (const l of degreesOf(problem)) {
      for (let place = parts * l * l; place < parts * (l + 1) ** 2; place++) {
        this.places[next] = place;
        this.penalties[next++] = l * (l + 1);
      }
    }
    this.rootWeights = new Float64Array(parts * weights.length).map((_, i) =>
      Math.sqrt(weights[Math.floor(i / parts)]),
    );
  }

  /** Factors that bring the columns of B, with the penalty's rows below them, to about length 1. */
  columnScales(strength: number): Float64Array {
    return this.penalties.map(
      (penalty) => 1 / Math.hypot(Math.sqrt(this.#columnEnergy), Math.sqrt(strength) * penalty),
    );
  }

  /**
   * Writes √w·(value − mean) for the signal at `start`, and returns the mean, which is 0 with spin. A constant has no
   * penalty, so fitting it apart changes nothing but that an offset costs no digits and sways no stopping rule.
   */
  center(values: Float64Array, start: number, rows: Float64Array): number {
    const { rootWeights } = this;
    const shares = this.#shares;
    let mean = 0;
    if (this.#problem.spin === 0) {
      const base = values[start + this.#heaviest];
      for (let i = 0; i < rows.length; i++) mean += shares[i] * (values[start + i] - base);
      mean += base;
    }
    for (let i = 0; i < rows.length; i++) rows[i] = rootWeights[i] * (values[start + i] - mean);
    return mean;
  }

  /** Writes the x at `start`, with its mean put back, as one signal's coefficients. The others stay zero. */
  place(x: Float64Array, start: number, mean: number, out: Float64Array, signal: number): void {
    const first = signal * this.coefficientLength;
    const { places } = this;
    for (let j = 0; j < places.length; j++) out[first + places[j]] = x[start + j];
    out[first] += Math.sqrt(4 * Math.PI) * mean;
  }

  #expand(x: Float64Array): Float64Array {
    const coefficients = new Float64Array(this.coefficientLength);
    for (let j = 0; j < x.length; j++) coefficients[this.places[j]] = x[j];
    return coefficients;
  }

  get #transform(): PointTransform {
    const { points, bandLimit, spin, backend } = this.#problem;
    this.#atPoints ??= createPointTransform(points, { bandLimit, spin, real: spin === 0, backend });
    return this.#atPoints;
  }

  multiply(x: Float64Array): Float64Array {
    const values = this.#transform.inverse(this.#expand(x));
    return product(this.rootWeights, values, values);
  }

  multiplyAdjoint(rows: Float64Array): Float64Array {
    return this.#pick(this.#transform.inverseAdjoint(product(this.rootWeights, rows)));
  }

  /** Bᵀ·B·x, at a cost that does not depend on the points. */
  multiplyNormal(x: Float64Array): Float64Array {
    this.#normal ??= createNormalOperator(this.#problem);
    return this.#pick(this.#normal(this.#expand(x)));
  }

  #pick(coefficients: Float64Array): Float64Array {
    const x = new Float64Array(this.places.length);
    for (let j = 0; j < x.length; j++) x[j] = coefficients[this.places[j]];
    return x;
  }
}
