import { checkOptions, checkWhole, uniformSource } from "@optisphere/legendre/shared";
import { type Grid, gridPoints, type Measure } from "@optisphere/sampling";

/** Options of {@link chooseSamples}. */
export interface ChooseSamplesOptions {
  /** A sample's chance at each draw: equal (`"uniform"`, the default), or in proportion to sin θ or |tan θ|^(1/3). */
  readonly measure?: Measure;
  /** A whole number, 0 by default. The same seed gives the same samples. */
  readonly seed?: number;
}

function densityOf(measure: Measure, bandLimit: number): (theta: number) => number {
  if (measure === "uniform") return () => 1;
  if (measure === "sin") return Math.sin;
  // tan θ is infinite on the equator. This limit gives a ring there the mean over its band, π/L wide.
  const limit = 1.5 * Math.cbrt((2 * bandLimit) / Math.PI);
  if (measure === "tan") return (theta) => Math.min(Math.cbrt(Math.abs(Math.tan(theta))), limit);
  throw new RangeError(`measure must be "uniform", "sin" or "tan", got ${JSON.stringify(measure)}.`);
}

/**
 * Draws `count` different samples of a grid at random, and returns their indices in rising order.
 * With the same seed, a larger count keeps the samples of a smaller one.
 *
 * @example
 * const indices = chooseSamples(optimalGrid(24), 144, { seed: 7 });
 */
export function chooseSamples(grid: Grid, count: number, options: ChooseSamplesOptions = {}): Uint32Array {
  checkOptions("chooseSamples", options, { measure: "any", seed: "number" });
  const { measure = "uniform", seed = 0 } = options;
  const { theta } = gridPoints(grid);
  checkWhole("count", count, 0, theta.length);
  checkWhole("seed", seed, 0);
  const density = densityOf(measure, grid.bandLimit);
  const random = uniformSource(seed, "weyl");
  // The first to ring of exponential clocks (Efraimidis and Spirakis, doi:10.1016/j.ipl.2005.11.003).
  const times = theta.map((colatitude) => -Math.log(random()) / Math.abs(density(colatitude)));
  return Uint32Array.from(theta.keys())
    .sort((a, b) => times[a] - times[b] || a - b)
    .slice(0, count)
    .sort();
}
