import type { Reporter } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { descend, type Evaluation } from "@optisphere/sampling/engine";
import type { Slopes } from "./harmonics.js";
import type { Region } from "./region.js";

/** A logarithm to lower, so that its fall is a relative one. It is infinite where the points are of no use. */
export type Cost = (points: Points) => { readonly value: number; slopes(): Slopes };

/** What a search found. */
export interface Found {
  readonly points: Points;
  readonly value: number;
}

/** A search ends when this many steps bring less than `LEAST_FALL` together. */
const PATIENCE = 10;
const LEAST_FALL = 1e-5;

/** Moves points downhill within a region, by the quasi-Newton descent that refines grids. */
export function search(cost: Cost, start: Points, region: Region, steps: number, report: Reporter): Found {
  const count = start.theta.length;
  const spacing = region.spacing(count);
  // The variables are every θ and then every φ, in units that move a point by one spacing.
  const phiUnits = start.theta.map((theta) => spacing / Math.max(Math.abs(Math.sin(theta)), spacing / 2));
  const pointsAt = (position: Float64Array): Points => ({
    theta: position.slice(0, count).map((x) => x * spacing),
    phi: phiUnits.map((unit, i) => unit * position[count + i]),
  });
  const variables = (ofTheta: (i: number) => number, ofPhi: (i: number) => number): Float64Array =>
    new Float64Array(2 * count).map((_, i) => (i < count ? ofTheta(i) : ofPhi(i - count)));
  const evaluate = (position: Float64Array): Evaluation => {
    const { value, slopes } = cost(pointsAt(position));
    const gradient = (): Float64Array => {
      const { theta, phi } = slopes();
      return variables(
        (i) => theta[i] * spacing,
        (i) => phi[i] * phiUnits[i],
      );
    };
    return { position, value, gradient };
  };
  const lower = new Float64Array(2 * count).fill(-Infinity).fill(region.bounds[0] / spacing, 0, count);
  const upper = new Float64Array(2 * count).fill(Infinity).fill(region.bounds[1] / spacing, 0, count);
  let best = evaluate(
    variables(
      (i) => start.theta[i] / spacing,
      (i) => start.phi[i] / phiUnits[i],
    ),
  );
  const values = [best.value];
  for (best of descend({ lower, upper, evaluate }, best)) {
    const step = values.push(best.value) - 1;
    report(step / steps);
    if (step >= steps || (step >= PATIENCE && values[step - PATIENCE] - best.value < LEAST_FALL)) break;
  }
  return { points: pointsAt(best.position), value: best.value };
}
