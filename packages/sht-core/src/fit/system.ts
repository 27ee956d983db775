import { product } from "@optisphere/legendre/shared";
import { createPointTransform, type PointTransform } from "../points/point-transform.js";
import { columnEnergy, degreesOf, type Problem, partsOf, unknownCount } from "./problem.js";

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
  readonly #transform: PointTransform;

  constructor(problem: Problem) {
    const { points, weights, bandLimit, spin, backend } = problem;
    const parts = partsOf(problem);
    this.#transform = createPointTransform(points, { bandLimit, spin, real: spin === 0, backend });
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

  expand(x: Float64Array): Float64Array {
    const coefficients = new Float64Array(this.coefficientLength);
    for (let j = 0; j < x.length; j++) coefficients[this.places[j]] = x[j];
    return coefficients;
  }

  weigh(values: Float64Array): Float64Array {
    return product(this.rootWeights, values);
  }

  multiply(x: Float64Array): Float64Array {
    const values = this.#transform.inverse(this.expand(x));
    return product(this.rootWeights, values, values);
  }

  multiplyAdjoint(rows: Float64Array): Float64Array {
    const coefficients = this.#transform.inverseAdjoint(this.weigh(rows));
    const x = new Float64Array(this.places.length);
    for (let j = 0; j < x.length; j++) x[j] = coefficients[this.places[j]];
    return x;
  }
}
