export const TURN = 2 * Math.PI;

/** The signed distance from an angle to the nearest multiple of the step. */
export function offStep(angle: number, step: number): number {
  return angle - step * Math.round(angle / step);
}

/** Which of a ring's samples is nearest to the longitude. */
export function nearestSample(phi: number, phi0: number, count: number): number {
  const j = Math.round(((phi - phi0) * count) / TURN) % count;
  return j < 0 ? j + count : j;
}

/** The least longitude, from 0 up, of evenly spaced samples through `phi`. */
export function firstLongitude(phi: number, count: number): number {
  const step = TURN / count;
  return phi - step * Math.floor(phi / step);
}

/** Where evenly spaced longitudes lie, give or take whole steps. */
export interface LongitudeFit {
  readonly centre: number;
  /** How far the longitudes are from even spacing about the centre. */
  readonly scatter: number;
  /** How far the centre can move with every longitude still within the tolerance. */
  readonly slack: number;
}

/** The fit, if the longitudes are evenly spaced around a whole ring, each once. */
export function fitLongitudes(longitudes: Float64Array, tolerance: number): LongitudeFit | undefined {
  const count = longitudes.length;
  const step = TURN / count;
  const anchor = longitudes[0];
  const taken = new Uint8Array(count);
  let west = 0;
  let east = 0;
  for (const phi of longitudes) {
    if (taken[nearestSample(phi, anchor, count)]++) return undefined;
    const offset = offStep(phi - anchor, step);
    west = Math.min(west, offset);
    east = Math.max(east, offset);
  }
  const scatter = (east - west) / 2;
  return scatter > tolerance ? undefined : { centre: anchor + (west + east) / 2, scatter, slack: tolerance - scatter };
}
