import { gaussLegendre } from "@optisphere/legendre";
import type { Points } from "@optisphere/sampling";
import type { ThetaRange } from "@optisphere/sampling/engine";

const TURN = 2 * Math.PI;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The colatitudes that a design may use. With antipodal points they are folded into the northern hemisphere. */
export class Region {
  readonly antipodal: boolean;
  readonly #asked: ThetaRange;
  readonly #least: number;
  readonly #greatest: number;

  constructor(asked: ThetaRange, antipodal: boolean) {
    const [least, greatest] = asked;
    this.antipodal = antipodal;
    this.#asked = asked;
    this.#least = antipodal ? Math.min(least, Math.PI - greatest) : least;
    this.#greatest = antipodal ? Math.min(greatest, Math.PI - least, Math.PI / 2) : greatest;
  }

  /** The angle from the region to the point that is farthest from it. */
  get hole(): number {
    return Math.max(this.#least, (this.antipodal ? Math.PI / 2 : Math.PI) - this.#greatest);
  }

  /** The bounds of θ in a search. A pole is no wall, nor is the equator to antipodal points. */
  get bounds(): ThetaRange {
    const least = this.#least;
    const greatest = this.antipodal && this.#greatest === Math.PI / 2 ? Math.PI - least : this.#greatest;
    return [least === 0 ? -greatest : least, greatest === Math.PI ? TURN - least : greatest];
  }

  /** The distance between neighbours among evenly spread points, which in a thin belt form one row. */
  spacing(count: number): number {
    const [middle, width] = [(this.#least + this.#greatest) / 2, this.#greatest - this.#least];
    const area = 2 * TURN * Math.sin(middle) * Math.sin(width / 2);
    return Math.max(Math.sqrt(area / count), (TURN * Math.sin(middle)) / count);
  }

  /** A Fibonacci spiral, with each point moved at random by up to `jitter` spacings each way. */
  spiral(count: number, jitter: number, uniform: () => number): Points {
    const [least, greatest] = [this.#least, this.#greatest];
    const [top, bottom] = [Math.sin(least / 2) ** 2, Math.sin(greatest / 2) ** 2];
    const reach = jitter * this.spacing(count);
    const shift = (size: number): number => size * (2 * uniform() - 1);
    const even = new Float64Array(count).map(
      (_, i) => 2 * Math.asin(Math.sqrt(top + ((bottom - top) * (i + 0.5)) / count)),
    );
    return {
      theta: even.map((theta) => Math.min(Math.max(theta + shift(reach), least), greatest)),
      phi: even.map((theta, i) => i * GOLDEN_ANGLE + shift(Math.min(Math.PI, reach / Math.sin(theta)))),
    };
  }

  /** Nodes at most about `step` apart, with weights that give a mean over the region. */
  quadrature(step: number): Points & { readonly weights: Float64Array } {
    const width = this.#greatest - this.#least;
    const rule = gaussLegendre(Math.ceil(width / step) + 2);
    const nodes = Array.from(rule.theta).flatMap((angle, ring) => {
      const theta = this.#least + (width * (1 + Math.cos(angle))) / 2;
      const count = Math.ceil((TURN * Math.sin(theta)) / step) + 2;
      const weight = (rule.weight[ring] * Math.sin(theta)) / count;
      return Array.from({ length: count }, (_, k) => ({ theta, phi: ring + (TURN * k) / count, weight }));
    });
    const total = nodes.reduce((sum, { weight }) => sum + weight, 0);
    return {
      theta: Float64Array.from(nodes, ({ theta }) => theta),
      phi: Float64Array.from(nodes, ({ phi }) => phi),
      weights: Float64Array.from(nodes, ({ weight }) => weight / total),
    };
  }

  /** The same points within the range that was asked for, from north to south, with longitudes from 0 to 2π. */
  settle(points: Points): Points {
    const [least, greatest] = this.#asked;
    const outside = (theta: number): number => Math.max(0, least - theta, theta - greatest);
    const settled = Array.from(points.theta, (free, i) => {
      const crossed = free < 0 || free > Math.PI;
      let theta = free > Math.PI ? TURN - free : Math.abs(free);
      const [here, opposite] = [outside(theta), outside(Math.PI - theta)];
      const flips = this.antipodal && (here === opposite ? theta > Math.PI / 2 : opposite < here);
      if (flips) theta = Math.PI - theta;
      const phi = points.phi[i] + (crossed === flips ? 0 : Math.PI);
      // Rounding may overshoot an end.
      return { theta: Math.min(Math.max(theta, least), greatest), phi: ((phi % TURN) + TURN) % TURN };
    }).sort((a, b) => a.theta - b.theta || a.phi - b.phi);
    return { theta: Float64Array.from(settled, (p) => p.theta), phi: Float64Array.from(settled, (p) => p.phi) };
  }
}
