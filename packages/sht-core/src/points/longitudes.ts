import { greatestCommonDivisor } from "@optisphere/legendre/shared";
import type { Ring } from "@optisphere/sampling";

/** Evenly spaced longitudes. */
export type Longitudes = Pick<Ring, "count" | "phi0">;

const TURN = 2 * Math.PI;

/** A few roundings of an angle near 2π. */
const LONGITUDE_ROUNDING = 6e-15;

/** Further out, the check of a longitude would itself round too coarsely. */
const LARGEST_LONGITUDE = 2 * TURN;

/** Writes which of the longitudes each member is at, to rounding, or −1. Returns how many are at one. */
export function findPlaces(phi: Float64Array, members: Int32Array, longitudes: Longitudes, places: Int32Array): number {
  const { count, phi0 } = longitudes;
  const [step, density] = [TURN / count, count / TURN];
  let found = 0;
  for (let i = 0; i < members.length; i++) {
    const angle = phi[members[i]];
    const steps = Math.floor((angle - phi0) * density + 0.5);
    if (Math.abs(angle) <= LARGEST_LONGITUDE && Math.abs(angle - phi0 - step * steps) <= LONGITUDE_ROUNDING) {
      places[i] = steps >= 0 && steps < count ? steps : steps - count * Math.floor(steps / count);
      found++;
    } else places[i] = -1;
  }
  return found;
}

/** Whether the angles from `first` up to `end` go once round eastward in even steps, to rounding. */
export function isFullTurn(phi: Float64Array, first: number, end: number): boolean {
  const [phi0, step] = [phi[first], TURN / (end - first)];
  if (Math.abs(phi0) > TURN) return false;
  for (let i = first; i < end; i++) if (Math.abs(phi[i] - phi0 - step * (i - first)) > LONGITUDE_ROUNDING) return false;
  return true;
}

/** The least q ≤ limit with gap = 2π·p/q to rounding, or 0. It walks the convergents of the continued fraction. */
function denominatorOf(gap: number, limit: number): number {
  let rest = gap / TURN;
  for (let previous = 0, q = 1; q <= limit; ) {
    if (Math.abs(gap - (TURN * Math.round((gap * q) / TURN)) / q) <= LONGITUDE_ROUNDING) return q;
    rest = 1 / (rest - Math.floor(rest));
    const next = Math.floor(rest) * q + previous;
    previous = q;
    q = next;
  }
  return 0;
}

/**
 * Proposes at most `limit` even longitudes that hold many of `phi`. Gaps between neighbours on a ring are fractions
 * of a turn, whatever is missing, and their common denominator is its count. Strays are outvoted.
 */
export function proposeLongitudes(phi: Float64Array, limit: number): Longitudes | undefined {
  const reduced = new Float64Array(phi.length);
  let length = 0;
  for (let i = 0; i < phi.length; i++) {
    if (Math.abs(phi[i]) <= LARGEST_LONGITUDE) reduced[length++] = phi[i] - TURN * Math.floor(phi[i] / TURN);
  }
  const sorted = reduced.subarray(0, length).sort();
  const tally = new Map<number, { count: number; phi0: number; votes: number }>();
  for (let i = 1; i < sorted.length; i++) {
    const count = denominatorOf(sorted[i] - sorted[i - 1], limit);
    if (count < 2) continue;
    const entry = tally.get(count);
    if (entry) entry.votes++;
    else tally.set(count, { count, phi0: sorted[i - 1], votes: 1 });
  }
  const ranked = [...tally.values()].sort((a, b) => b.votes - a.votes);
  if (ranked.length === 0) return undefined;
  let count = 1;
  for (const entry of ranked) {
    const common = (count / greatestCommonDivisor(count, entry.count)) * entry.count;
    if (common <= limit) count = common;
  }
  return { count, phi0: ranked[0].phi0 };
}
