// The geometry is that of Górski et al. 2005, section 4 (doi:10.1086/427976).
import type { Ring } from "../grid.js";

/** Pixel numbers stay below 2³⁰. */
export const MAX_NSIDE = 8192;

/** A ring of pixel centres. */
export interface PixelRing extends Ring {
  /** Its place from the north, from 0. */
  readonly index: number;
  /** The RING number of its first pixel. */
  readonly first: number;
}

/** The 4·nside − 1 rings, from north to south. */
export function pixelRings(nside: number): PixelRing[] {
  let first = 0;
  return Array.from({ length: 4 * nside - 1 }, (_, index) => {
    const fromPole = Math.min(index + 1, 4 * nside - 1 - index);
    const isPolar = fromPole < nside;
    // In a cap cos θ = 1 − i²/3N², where the arc cosine would lose digits.
    const northern = isPolar
      ? 2 * Math.asin(fromPole / (Math.sqrt(6) * nside))
      : Math.acos((2 * (2 * nside - fromPole)) / (3 * nside));
    const count = 4 * Math.min(fromPole, nside);
    const phi0 = isPolar || (fromPole - nside) % 2 === 0 ? Math.PI / count : 0;
    first += count;
    return { theta: index < 2 * nside ? northern : Math.PI - northern, count, phi0, index, first: first - count };
  });
}

/** The last ring that passes a test which holds up to some ring and not after it, or else the first. */
export function lastRing(rings: readonly PixelRing[], test: (ring: PixelRing) => boolean): PixelRing {
  let low = 0;
  for (let high = rings.length; high - low > 1; ) {
    const middle = (low + high) >>> 1;
    if (test(rings[middle])) low = middle;
    else high = middle;
  }
  return rings[low];
}
