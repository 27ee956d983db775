import type { Points } from "@optisphere/sampling";

/** Directions within this angle of each other share their weight. */
const NEIGHBOURHOOD = Math.cos((25 * Math.PI) / 180);

function axesOf({ theta, phi }: Points): Float64Array[] {
  const across = (part: (angle: number) => number): Float64Array => theta.map((t, i) => Math.sin(t) * part(phi[i]));
  return [across(Math.cos), across(Math.sin), theta.map(Math.cos)];
}

/** How far some directions lie from the measurements. */
export interface Gaps {
  /** For each direction, the angle to the nearest measurement, in radians. */
  readonly angles: Float64Array;
  /** Beyond this angle a response is a guess: 20°, or more for a sparse set. */
  readonly reach: number;
}

/** How far each of `targets` lies from the nearest of `measured`. */
export function gapsTo(measured: Points, targets: Points): Gaps {
  const [x, y, z] = axesOf(measured);
  const [u, v, w] = axesOf(targets);
  const angles = u.map((_, i) => {
    let nearest = -1;
    for (let j = 0; j < x.length; j++) nearest = Math.max(nearest, u[i] * x[j] + v[i] * y[j] + w[i] * z[j]);
    return Math.acos(Math.min(1, nearest));
  });
  // An even set of N leaves no direction as far away as its spacing, √(4π/N).
  return { angles, reach: Math.max(Math.PI / 9, Math.sqrt((4 * Math.PI) / x.length)) };
}

/** Weights of mean 1 that undo crowding, as at the poles of a regular grid. Unlike areas, they stay small at a gap's rim. */
export function densityWeights(points: Points): Float64Array {
  const [x, y, z] = axesOf(points);
  const weights = x.map((_, i) => {
    let density = 0;
    for (let j = 0; j < x.length; j++) {
      const closeness = x[i] * x[j] + y[i] * y[j] + z[i] * z[j] - NEIGHBOURHOOD;
      if (closeness > 0) density += closeness;
    }
    return 1 / density;
  });
  const mean = weights.reduce((sum, weight) => sum + weight) / weights.length;
  return weights.map((weight) => weight / mean);
}
