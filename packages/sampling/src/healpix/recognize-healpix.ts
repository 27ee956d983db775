import type { Points } from "../grid.js";
import type { HealpixOrdering } from "./healpix-points.js";
import { canNest, ringToNested } from "./nested.js";
import { lastRing, MAX_NSIDE, type PixelRing, pixelRings } from "./rings.js";

/** Which HEALPix pixels some points are. `healpixPoints(found.nside, found)` gives the points again. */
export interface RecognizedHealpix {
  readonly nside: number;
  /** `"nested"` if the points come in that order, and otherwise `"ring"`. */
  readonly ordering: HealpixOrdering;
  /** The number of each point's pixel. */
  readonly pixels: Int32Array;
}

/** Six significant digits, as for grids, but never more than a thousandth of a pixel's width of about 1/nside. */
const toleranceAt = (nside: number): number => Math.min(1e-5, 1e-3 / nside);

function ringNumbers({ theta, phi }: Points, nside: number, rings: readonly PixelRing[]): Int32Array | undefined {
  const tolerance = toleranceAt(nside);
  const pixels = new Int32Array(theta.length);
  let ring = rings[0];
  for (let i = 0; i < theta.length; i++) {
    if (theta[i] !== theta[i - 1]) ring = lastRing(rings, (other) => other.theta <= theta[i] + tolerance);
    const step = (2 * Math.PI) / ring.count;
    const place = Math.round((phi[i] - ring.phi0) / step);
    const offset = Math.max(Math.abs(theta[i] - ring.theta), Math.abs(phi[i] - ring.phi0 - place * step));
    if (!(offset <= tolerance)) return undefined;
    pixels[i] = ring.first + (place - ring.count * Math.floor(place / ring.count));
  }
  return pixels;
}

const rises = (pixels: Int32Array): boolean => pixels.every((pixel, i) => i === 0 || pixel > pixels[i - 1]);

/**
 * Tells whether points are the centres of HEALPix pixels, in any order: all of any nside, or some of an nside that is
 * a power of two. A pixel may come more than once.
 *
 * @example
 * recognizeHealpix(healpixPoints(4, { ordering: "nested" })); // { nside: 4, ordering: "nested", pixels: [0, 1, …] }
 */
export function recognizeHealpix(points: Points): RecognizedHealpix | undefined {
  const whole = Math.sqrt(points.theta.length / 12);
  if (whole === 0) return undefined;
  const powers = Array.from({ length: Math.log2(MAX_NSIDE) + 1 }, (_, power) => 2 ** power);
  for (const nside of new Set(Number.isInteger(whole) ? [whole, ...powers] : powers)) {
    const rings = pixelRings(nside);
    const pixels = ringNumbers(points, nside, rings);
    if (!pixels) continue;
    const nested = canNest(nside) && !rises(pixels) && pixels.map((pixel) => ringToNested(nside, rings, pixel));
    return nested && rises(nested)
      ? { nside, ordering: "nested", pixels: nested }
      : { nside, ordering: "ring", pixels };
  }
  return undefined;
}
