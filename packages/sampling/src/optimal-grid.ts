import { checkBandLimit, describeValue } from "./checks.js";
import { equiangularColatitudes } from "./colatitudes.js";
import type { Grid } from "./grid.js";
import { type PlacementName, resolvePlacement } from "./placements/named.js";
import type { Placement } from "./placements/placement.js";

/** Options of {@link optimalGrid}. */
export interface OptimalGridOptions {
  /** Which ring goes at which colatitude. The default is `"elimination"`. */
  readonly placement?: PlacementName | Placement;
  /**
   * Widens every ring but the first by 2 × guard samples, up to 2L−1. The default is 0, for exactly L² samples.
   * A guard of L/128 keeps large band limits accurate, and spin s needs a guard of |s|.
   */
  readonly guard?: number;
}

/** The number of samples on ring k. */
export function guardedCount(bandLimit: number, k: number, guard: number): number {
  return k === 0 ? 1 : Math.min(2 * (k + guard) + 1, 2 * bandLimit - 1);
}

function checkedOrder(placement: Placement, colatitudes: Float64Array): number[] {
  const order = Array.from(placement.order(colatitudes.slice()) ?? []);
  const given = new Set(order);
  const absent = colatitudes.findIndex((_, t) => !given.has(t));
  if (order.length === colatitudes.length && absent < 0) return order;
  const fault = order.length === colatitudes.length ? `left out ${absent}` : `returned ${order.length} entries`;
  throw new RangeError(
    `The placement ${describeValue(placement.name)} must return each index from 0 to ${colatitudes.length - 1} ` +
      `once, but ${fault}.`,
  );
}

/**
 * The grid of Khalid, Kennedy and McEwen (2014): L rings of 1, 3, …, 2L−1 samples, in that order, which determine
 * a signal of band limit L from L² samples.
 *
 * @example
 * const grid = optimalGrid(64); // 4096 samples
 * const guarded = optimalGrid(2048, { guard: 16 });
 */
export function optimalGrid(bandLimit: number, options: OptimalGridOptions = {}): Grid {
  checkBandLimit(bandLimit);
  const { placement = "elimination", guard = 0 } = options;
  if (!Number.isInteger(guard) || guard < 0) {
    throw new RangeError(`The guard must be a whole number, 0 or more, but got ${describeValue(guard)}.`);
  }
  const colatitudes = equiangularColatitudes(bandLimit);
  const rings = checkedOrder(resolvePlacement(placement), colatitudes).map((t, k) => ({
    theta: colatitudes[t],
    count: guardedCount(bandLimit, k, guard),
    phi0: 0,
  }));
  return { bandLimit, rings };
}
