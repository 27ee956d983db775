import { type Colatitude, times } from "@optisphere/legendre/engine";
import { highestOrder } from "../../legendre/lanes.js";
import { type Abscissas, cosines } from "../angles.js";

/** The columns of the ring table, and the signal that they are to determine. */
export interface Columns {
  readonly bandLimit: number;
  readonly spin: number;
  readonly antipodal: boolean;
  /** The rings from north to south, and after them any other colatitudes where G(m) is wanted. */
  readonly colatitudes: readonly Colatitude[];
  /** Samples on each ring. */
  readonly counts: readonly number[];
  /** The width in cos θ of the zone that each column stands for: a ring's weight in the fit. */
  readonly areas: Float64Array;
  /** Each column's mirror image across the equator, if all have one with as many samples. */
  readonly mirrorOf?: Int32Array;
}

/** How many coefficients order m has. */
export function unknownsOfOrder({ bandLimit, spin, antipodal }: Columns, m: number): number {
  return antipodal ? Math.ceil(bandLimit / 2) - Math.ceil(m / 2) : bandLimit - Math.max(m, Math.abs(spin));
}

/** Only order −s lives at the north pole, and only order s at the south pole. */
export function isBlindTo({ sin, cos }: Colatitude, m: number, spin: number): boolean {
  return sin === 0 && m !== -spin * cos;
}

export function squaredCosines(colatitudes: readonly Colatitude[]): Abscissas {
  const squares = colatitudes.map(({ cos, cosLow }) => times([cos, cosLow], [cos, cosLow]));
  return { high: Float64Array.from(squares, ([high]) => high), low: Float64Array.from(squares, ([, low]) => low) };
}

export function abscissasOf({ colatitudes, antipodal }: Columns): Abscissas {
  return antipodal ? squaredCosines(colatitudes) : cosines(colatitudes);
}

/** Each ring's zone reaches to the midpoints to its neighbours. An antipodal grid is folded into one hemisphere. */
export function zoneAreas(theta: readonly number[], antipodal: boolean): Float64Array {
  const folded = theta.map((angle) => (antipodal ? Math.min(angle, Math.PI - angle) : angle));
  const order = Array.from(folded.keys()).sort((a, b) => folded[a] - folded[b]);
  const areas = new Float64Array(theta.length);
  let from = 0;
  for (const [rank, ring] of order.entries()) {
    const end = antipodal ? Math.PI / 2 : Math.PI;
    const to = rank + 1 < order.length ? (folded[ring] + folded[order[rank + 1]]) / 2 : end;
    areas[ring] = 2 * Math.sin((from + to) / 2) * Math.sin((to - from) / 2);
    from = to;
  }
  return areas;
}

/** The columns that one order is read from, and those that it is carried to. */
export interface Roles {
  readonly sources: readonly number[];
  readonly targets: readonly number[];
}

/** For the orders m ≥ 0; for −m, negate the spin. Columns where all harmonics of the order vanish take no part. */
export function rolesByOrder(columns: Columns): (m: number) => Roles {
  const { colatitudes, counts, spin } = columns;
  const reach = Float64Array.from(colatitudes, (colatitude) => highestOrder(colatitude, columns));
  const hasPole = colatitudes.some(({ sin }) => sin === 0);
  return (m) => {
    const near: number[] = [];
    const far: number[] = [];
    const targets: number[] = [];
    for (let column = 0; column < reach.length; column++) {
      if (hasPole && isBlindTo(colatitudes[column], m, spin)) continue;
      const isReached = m <= reach[column];
      if (column < counts.length && counts[column] > 2 * m) (isReached ? near : far).push(column);
      else if (isReached) targets.push(column);
    }
    // A grid that needs the far rings is ill-conditioned, and its noise gain must show that.
    return { sources: near.length < unknownsOfOrder(columns, m) ? near.concat(far) : near, targets };
  };
}
