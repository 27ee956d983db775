import type { Points } from "./grid.js";

/** An order in which to visit points, and what it costs a rig. */
export interface TurntablePath {
  /** The points in that order, with longitudes from 0 to 2π. */
  readonly points: Points;
  /** The index that each had. */
  readonly order: number[];
  /** How often the table sweeps through the azimuths. */
  readonly sweeps: number;
  /** How far the table turns in all, and how far the source rises and falls, in radians. */
  readonly travel: { readonly azimuth: number; readonly elevation: number };
}

const TURN = 2 * Math.PI;
/** Colatitudes this close are one ring. */
const SAME_RING = 1e-9;

/**
 * Orders points for a turntable and a source that rises: sweeps in azimuth, to and fro, from the lowest elevation to
 * the highest. The table stays within 0 to 2π, so no cable winds up. A ring is one sweep; free points go in bands.
 *
 * @example
 * const { points } = turntablePath(gridPoints(optimalGrid(8)));
 */
export function turntablePath({ theta, phi }: Points): TurntablePath {
  if (theta.length !== phi.length || !theta.every(Number.isFinite) || !phi.every(Number.isFinite)) {
    throw new RangeError("points must have a finite theta and a finite phi each.");
  }
  const azimuth = phi.map((angle) => angle - TURN * Math.floor(angle / TURN));
  const sweeps = sweepsOf(theta);
  let position = 0;
  const order = sweeps.flatMap((sweep) => {
    sweep.sort((a, b) => azimuth[a] - azimuth[b]);
    const gap = (place: number): number => Math.abs(azimuth[sweep[place]] - position);
    if (gap(sweep.length - 1) < gap(0)) sweep.reverse();
    position = azimuth[sweep[sweep.length - 1]];
    return sweep;
  });
  const along = (angles: Float64Array): number =>
    order.reduce((sum, index, i) => sum + Math.abs(angles[index] - angles[order[Math.max(0, i - 1)]]), 0);
  const inOrder = (angles: Float64Array): Float64Array => Float64Array.from(order, (index) => angles[index]);
  return {
    points: { theta: inOrder(theta), phi: inOrder(azimuth) },
    order,
    sweeps: sweeps.length,
    travel: { azimuth: along(azimuth), elevation: along(theta) },
  };
}

function sweepsOf(theta: Float64Array): number[][] {
  const rising = [...theta.keys()].sort((a, b) => theta[b] - theta[a]);
  const split = (isApart: (last: number, next: number) => boolean): number[][] => {
    const groups: number[][] = [];
    for (const [i, index] of rising.entries()) {
      if (i === 0 || isApart(theta[rising[i - 1]], theta[index])) groups.push([]);
      groups[groups.length - 1].push(index);
    }
    return groups;
  };
  const rings = split((last, next) => last - next > SAME_RING);
  if (rings.length <= Math.max(1, theta.length / 2)) return rings;
  // B bands cost B turns, and span/3B of rise or fall for each point. This B makes the sum least.
  const lowest = theta[rising[0]];
  const span = lowest - theta[rising[rising.length - 1]];
  const bands = Math.max(1, Math.round(Math.sqrt((theta.length * span) / (3 * TURN))));
  const bandOf = (angle: number): number => Math.min(bands - 1, Math.floor((bands * (lowest - angle)) / span));
  return split((last, next) => bandOf(last) !== bandOf(next));
}
