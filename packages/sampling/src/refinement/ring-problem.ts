import type { Grid } from "../grid.js";
import { evaluateCost, type GridCost, type GridGradient } from "./cost.js";
import type { BoundedProblem, Evaluation } from "./descent.js";
import type { ThetaRange } from "./theta-range.js";

const DIFFERENCE_STEP = 1e-6;
/** A turn changes a grid far less than a move by the same share of the spacing does. */
const TURN_UNIT = 8;

/** A grid's cost as a function of scaled variables: every ring's move from its start, then every ring's turn. */
export class RingProblem implements BoundedProblem {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly #start: Grid;
  readonly #cost: GridCost;
  readonly #range: ThetaRange;
  /** Radians per unit of each variable. */
  readonly #units: Float64Array;

  constructor(start: Grid, cost: GridCost, range: ThetaRange) {
    const { rings } = start;
    this.#start = start;
    this.#cost = cost;
    this.#range = range;
    const moveUnit = (range[1] - range[0]) / (Math.PI * start.bandLimit);
    this.#units = Float64Array.from([...rings.map(() => moveUnit), ...rings.map(({ count }) => TURN_UNIT / count)]);
    const boundsAt = (theta: number, turn: number): Float64Array =>
      this.#units.map((unit, i) => (i < rings.length ? (theta - rings[i].theta) / unit : turn));
    this.lower = boundsAt(range[0], Number.NEGATIVE_INFINITY);
    this.upper = boundsAt(range[1], Number.POSITIVE_INFINITY);
  }

  /** The position where ring k is turned by `share(k)` of the spacing of its samples. */
  turned(share: (k: number) => number): Float64Array {
    const rings = this.#start.rings.length;
    return this.#units.map((_, i) => (i < rings ? 0 : (2 * Math.PI * share(i - rings)) / TURN_UNIT));
  }

  gridAt(position: Float64Array): Grid {
    const [least, greatest] = this.#range;
    const shift = position.map((value, i) => value * this.#units[i]);
    const rings = this.#start.rings.map(({ theta, count, phi0 }, k, all) => ({
      theta: Math.min(Math.max(theta + shift[k], least), greatest),
      count,
      phi0: phi0 + shift[all.length + k],
    }));
    return { ...this.#start, rings };
  }

  readonly evaluate = (position: Float64Array): Evaluation => {
    const result = evaluateCost(this.#cost, this.gridAt(position));
    const { value } = result;
    const gradient = (): Float64Array =>
      result.gradient ? this.#scaled(result.gradient()) : this.#differences(position, value);
    return { position, value, gradient };
  };

  #scaled({ theta, phi0 }: GridGradient): Float64Array {
    const rings = this.#start.rings.length;
    const gradient = this.#units.map((unit, i) => unit * (i < rings ? theta?.[i] : phi0?.[i - rings]));
    if (theta?.length === rings && phi0?.length === rings && gradient.every(Number.isFinite)) return gradient;
    throw new RangeError(`A cost's gradient must be { theta, phi0 }, each with ${rings} finite numbers: one per ring.`);
  }

  #differences(position: Float64Array, value: number): Float64Array {
    return position.map((x, i) => {
      const step = x + DIFFERENCE_STEP > this.upper[i] ? -DIFFERENCE_STEP : DIFFERENCE_STEP;
      const slope = (this.evaluate(position.slice().fill(x + step, i, i + 1)).value - value) / step;
      return Number.isFinite(slope) ? slope : 0;
    });
  }
}
