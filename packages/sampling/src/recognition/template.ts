import { guardedCount } from "../optimal-grid.js";
import { eliminationPlacement } from "../placements/elimination.js";
import { type Placement, simplePlacement } from "../placements/placement.js";
import type { Band } from "./bands.js";

/** The families of grids that are recognised by their colatitudes and ring sizes. */
export type GridKind = "optimal" | "compact" | "antipodal" | "gauss" | "mcewen-wiaux" | "driscoll-healy" | "lat-lon";

/** One ring of a known grid, with the rows found there. */
export interface Slot {
  readonly theta: number;
  /** Known only if the placement is. */
  readonly count?: number;
  readonly band?: Band;
}

/** The known grid that the rows appear to come from. Its slots are in ring order if their counts are known. */
export interface Template {
  /** Given only if the rings that are there have that family's sizes. */
  readonly kind?: GridKind;
  readonly bandLimit: number;
  readonly slots: readonly Slot[];
  readonly antipodal?: boolean;
  /** Its colatitudes are the rows' own, not a named grid's. */
  readonly moved?: boolean;
}

/** The placements that are quick enough to try on every file. */
const PLACEMENTS: readonly Placement[] = [eliminationPlacement, simplePlacement];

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
  const colatitudes = Float64Array.from(slots, ({ theta }) => theta);
  const ordered = Array.from(placement.order(colatitudes), (t) => slots[t]);
  return [0, impliedGuard(ordered), slots.length].map((guard) =>
    ordered.map((slot, k) => ({ ...slot, count: guardedCount(slots.length, k, guard) })),
  );
}

/** How many of the rings that are there have another count than expected. */
export function mismatches(slots: readonly Slot[]): number {
  return slots.filter(({ band, count }) => band && band.rows.length !== count).length;
}

/** The template of a family's slots, which has its name only if no ring disagrees. */
export function templateOf(kind: GridKind, bandLimit: number, slots: readonly Slot[]): Template {
  return { bandLimit, slots, ...(mismatches(slots) === 0 && { kind }) };
}

/** How far the furthest row is from its ring's colatitude. */
export function largestMove({ slots }: Template): number {
  return Math.max(0, ...slots.map(({ theta, band }) => (band ? Math.max(theta - band.north, band.south - theta) : 0)));
}

/** The slots, given from north to south, in ring order and with counts if at most one ring disagrees with a placement. */
export function withLikelyPlacement(slots: readonly Slot[]): readonly Slot[] {
  const closest = PLACEMENTS.flatMap((placement) => withPlacement(slots, placement)).reduce((best, next) =>
    mismatches(next) < mismatches(best) ? next : best,
  );
  return mismatches(closest) <= 1 ? closest : slots;
}
