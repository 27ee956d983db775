import { MAX_BAND_LIMIT } from "@optisphere/legendre";
import { checkOptions, describeValue } from "@optisphere/legendre/shared";
import { checkGrid, MAX_RING_SAMPLES } from "./checks.js";
import type { Grid } from "./grid.js";

/** Whether a regular grid's points are the centres of its cells, or the nodes where its lines cross. */
export type Registration = "cell" | "node";

/** Options of {@link latLonGrid}. */
export interface LatLonGridOptions {
  /** The step in latitude and in longitude, in degrees. It must divide 180, to six significant digits. */
  readonly step: number;
  /** The default is `"cell"`. */
  readonly registration?: Registration;
  /**
   * The default is the highest that the grid fixes: 180 / step, up to 4096. A higher one serves the inverse transform
   * only.
   */
  readonly bandLimit?: number;
}

const MAX_STEPS = MAX_RING_SAMPLES / 2;
/** It admits six significant digits, as in 0.0833333 for five minutes. */
const STEP_TOLERANCE = 5e-6;

/** The colatitudes of a regular grid with this many steps from pole to pole, from north to south. */
export function latLonColatitudes(steps: number, registration: Registration): Float64Array {
  if (registration === "cell") return Float64Array.from({ length: steps }, (_, j) => (Math.PI * (j + 0.5)) / steps);
  return Float64Array.from({ length: steps + 1 }, (_, j) => Math.PI * (j / steps));
}

function stepsFromPoleToPole(step: number): number {
  if (typeof step !== "number" || !(step > 0 && step <= 180)) {
    throw new RangeError(`The step must be above 0 and at most 180 degrees, but got ${describeValue(step)}.`);
  }
  const exact = 180 / step;
  const steps = Math.round(exact);
  if (steps > MAX_STEPS) throw new RangeError(`The step must be at least 180/${MAX_STEPS} degrees, but got ${step}.`);
  if (Math.abs(exact - steps) <= STEP_TOLERANCE * steps) return steps;
  const [finer, coarser] = [Math.ceil(exact), Math.floor(exact)].map((count) => Number((180 / count).toPrecision(7)));
  throw new RangeError(`The step must divide 180 degrees, but got ${step}. The nearest are ${finer} and ${coarser}.`);
}

/**
 * A regular grid of latitudes and longitudes, from north to south and eastward. Cell centres start half a step from
 * the north pole and from longitude 0. Nodes have a whole ring at each pole, and longitude 0 but not 360°.
 *
 * @example
 * const cells = latLonGrid({ step: 1 }); // 180 rings of 360 samples, band limit 180
 * const nodes = latLonGrid({ step: 1, registration: "node", bandLimit: 121 }); // 181 rings
 */
export function latLonGrid(options: LatLonGridOptions): Grid {
  checkOptions("latLonGrid", options, { step: "any", registration: "any", bandLimit: "any" });
  const steps = stepsFromPoleToPole(options.step);
  // Nodes fix no more than cells do: they have one ring more, but the two poles show order 0 alone.
  const { registration = "cell", bandLimit = Math.min(steps, MAX_BAND_LIMIT) } = options;
  if (registration !== "cell" && registration !== "node") {
    throw new RangeError(`The registration must be "cell" or "node", but got ${describeValue(registration)}.`);
  }
  const count = 2 * steps;
  const phi0 = registration === "cell" ? Math.PI / count : 0;
  const rings = Array.from(latLonColatitudes(steps, registration), (theta) => ({ theta, count, phi0 }));
  const grid = { bandLimit, rings };
  checkGrid(grid);
  return grid;
}
