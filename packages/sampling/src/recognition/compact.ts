import { blendedOrder, compactRings, countsByOrder, largestBlend, mirroredCounts } from "../compact-grid.js";
import { mismatches, type Slot } from "./template.js";

/** Slots on the Gauss colatitudes, with the counts of a compact grid if one of any blend and spin fits all but one. */
export function withCompactCounts(slots: readonly Slot[]): Slot[] | undefined {
  const bandLimit = slots.length;
  const counts = countsByOrder(bandLimit);
  const { pairs } = compactRings(bandLimit);
  // A lone point is what is left of a ring, and says no more of its size than an absent ring does.
  const sizes = slots.map(({ band }) => (band && band.rows.length > 1 ? band.rows.length : 0));
  // The wider of two mirrored rings, as the other may have lost rows.
  const found = pairs.map((_, j) => Math.max(sizes[j], sizes[bandLimit - 1 - j]));
  const countOf = (j: number, blend: number, spin: number): number =>
    counts[Math.min(blendedOrder(pairs[j], blend) + spin, bandLimit - 1)];

  let closest: Slot[] | undefined;
  for (let spin = 0; spin < bandLimit; spin++) {
    const isWithin = (blend: number): boolean => found.every((count, j) => !count || countOf(j, blend, spin) <= count);
    if (!isWithin(0)) break;
    // Even the widest rings of this spin are too narrow, by more than a repeated row.
    if (found.some((count, j) => countOf(j, 1, spin) < count - 1)) continue;
    const blend = largestBlend(isWithin);
    const orders = pairs.map((pair) => blendedOrder(pair, blend) + spin);
    const fitted = mirroredCounts(counts, orders).map((count, j) => ({ ...slots[j], count }));
    if (mismatches(fitted) === 0) return fitted;
    if (mismatches(fitted) === 1) closest ??= fitted;
  }
  return closest;
}
