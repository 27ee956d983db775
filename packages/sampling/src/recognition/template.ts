import { MAX_BAND_LIMIT } from "@optisphere/legendre";
import { equiangularColatitude, equiangularColatitudes } from "../colatitudes.js";
import { guardedCount } from "../optimal-grid.js";
import { eliminationPlacement } from "../placements/elimination.js";
import type { Placement } from "../placements/placement.js";
import { simplePlacement } from "../placements/simple.js";
import { type Band, liesAt } from "./bands.js";

/** One ring of a known grid, with the rows found there. */
export interface Slot {
  readonly theta: number;
  /** Known only if the placement is. */
  readonly count?: number;
  readonly band?: Band;
}

/** The known grid that the rows appear to come from. Its slots are in ring order if their counts are known. */
export interface Template {
  readonly bandLimit: number;
  readonly slots: readonly Slot[];
}

/** The placements that are quick enough to try on every file. */
const PLACEMENTS: readonly Placement[] = [eliminationPlacement, simplePlacement];

function nearestIndex(bandLimit: number, theta: number): number {
  return Math.min(bandLimit - 1, Math.floor((theta * (2 * bandLimit - 1)) / (2 * Math.PI)));
}

function isEquiangular(bandLimit: number, band: Band, tolerance: number): boolean {
  return liesAt(band, equiangularColatitude(bandLimit, nearestIndex(bandLimit, band.theta)), tolerance);
}

/** The least L whose equiangular colatitudes hold all the bands. */
function equiangularBandLimit(bands: readonly Band[], tolerance: number): number | undefined {
  if (bands.length === 0) return undefined;
  // Up to half the rings may be absent; more if the northernmost is there, as in a file that was cut short.
  const candidates = Array.from({ length: bands.length + 2 }, (_, absent) => bands.length + absent);
  candidates.push(Math.round((Math.PI / bands[0].theta + 1) / 2));
  return candidates.find(
    (bandLimit) => bandLimit <= MAX_BAND_LIMIT && bands.every((band) => isEquiangular(bandLimit, band, tolerance)),
  );
}

/** The guard that the middle one of the uncapped rings implies. A ring with an even count is damaged. */
function impliedGuard(slots: readonly Slot[]): number {
  const guards = slots.flatMap(({ band }, k) => {
    const count = band?.rows.length ?? 0;
    return k > 0 && count % 2 === 1 && count < 2 * slots.length - 1 ? [(count - 1) / 2 - k] : [];
  });
  return Math.max(0, Int32Array.from(guards).sort()[guards.length >> 1] ?? 0);
}

/** The slots in the placement's order, once for each likely guard: none, the implied one, and one that caps all. */
function withPlacement(slots: readonly Slot[], placement: Placement): Slot[][] {
  const ordered = Array.from(placement.order(equiangularColatitudes(slots.length)), (t) => slots[t]);
  return [0, impliedGuard(ordered), slots.length].map((guard) =>
    ordered.map((slot, k) => ({ ...slot, count: guardedCount(slots.length, k, guard) })),
  );
}

function mismatches(slots: readonly Slot[]): number {
  return slots.filter(({ band, count }) => band && band.rows.length !== count).length;
}

/** Finds the paper's colatitudes among the bands and, if at most one ring disagrees with it, the placement. */
export function findTemplate(bands: readonly Band[], tolerance: number): Template | undefined {
  // A lone point may be a stray, and must not hide the grid.
  const wide = bands.filter(({ rows }) => rows.length > 1);
  const bandLimit = equiangularBandLimit(bands, tolerance) ?? equiangularBandLimit(wide, tolerance);
  if (bandLimit === undefined) return undefined;
  const matched = bands.filter((band) => isEquiangular(bandLimit, band, tolerance));
  const bandAt = new Map(matched.map((band) => [nearestIndex(bandLimit, band.theta), band]));
  const slots = Array.from(equiangularColatitudes(bandLimit), (theta, t) => ({ theta, band: bandAt.get(t) }));
  const closest = PLACEMENTS.flatMap((placement) => withPlacement(slots, placement)).reduce((best, next) =>
    mismatches(next) < mismatches(best) ? next : best,
  );
  return { bandLimit, slots: mismatches(closest) <= 1 ? closest : slots };
}
