import { describeValue } from "@optisphere/legendre/shared";
import { type Grid, oppositeRing, type Ring } from "../grid.js";

/** The least and the greatest colatitude, in radians. */
export type ThetaRange = readonly [number, number];

export function checkThetaRange(range: ThetaRange): void {
  const isPair = Array.isArray(range) && range.length === 2 && range.every(Number.isFinite);
  if (isPair && range[0] >= 0 && range[0] < range[1] && range[1] <= Math.PI) return;
  const given = Array.isArray(range) ? `[${range.slice(0, 4).map(describeValue).join(", ")}]` : describeValue(range);
  throw new RangeError(
    `thetaRange must be [least, greatest] in radians, with 0 ≤ least < greatest ≤ π, but got ${given}.`,
  );
}

/** Opposite rings are the same to an antipodal signal, so the grid goes to the hemisphere with more room. */
function squeezeAntipodal(rings: readonly Ring[], [least, greatest]: ThetaRange): Ring[] {
  if (least + greatest > Math.PI) {
    const northern = squeezeAntipodal(rings, [Math.PI - greatest, Math.min(Math.PI - least, Math.PI / 2)]);
    return northern.map(oppositeRing);
  }
  const scale = (Math.min(greatest, Math.PI / 2) - least) / (Math.PI / 2);
  return rings
    .map((ring) => (ring.theta > Math.PI / 2 ? oppositeRing(ring) : ring))
    .map((ring) => ({ ...ring, theta: least + scale * ring.theta }));
}

/** The grid itself if it lies in the range. Otherwise the whole sphere is squeezed evenly into the range. */
export function fitIntoRange(grid: Grid, range: ThetaRange): Grid {
  const [least, greatest] = range;
  if (grid.rings.every(({ theta }) => theta >= least && theta <= greatest)) return grid;
  const squeezed = grid.antipodal
    ? squeezeAntipodal(grid.rings, range)
    : grid.rings.map((ring) => ({ ...ring, theta: least + ((greatest - least) * ring.theta) / Math.PI }));
  // Rounding may overshoot an end.
  const rings = squeezed.map((ring) => ({ ...ring, theta: Math.min(Math.max(ring.theta, least), greatest) }));
  return { ...grid, rings };
}
