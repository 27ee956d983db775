import { checkWhole, describeValue } from "@optisphere/legendre/shared";
import type { Points } from "../grid.js";
import { sampleLongitude } from "../points.js";
import { canNest, nestedToRing } from "./nested.js";
import { lastRing, MAX_NSIDE, pixelRings } from "./rings.js";

/** How HEALPix pixels are numbered: ring by ring from the north, or face by face in a quadtree. */
export type HealpixOrdering = "ring" | "nested";

/** Options of {@link healpixPoints}. */
export interface HealpixOptions {
  /** The default is `"ring"`. `"nested"` needs an nside that is a power of two. */
  readonly ordering?: HealpixOrdering;
  /** The numbers of the pixels wanted, from 0. The default is all 12·nside², for an nside up to 2048. */
  readonly pixels?: ArrayLike<number>;
}

/** The whole sky takes 0.8 GB at this resolution. */
export const MAX_WHOLE_NSIDE = 2048;

function checkOptions(nside: number, { ordering = "ring", pixels }: HealpixOptions): void {
  checkWhole("nside", nside, 1, MAX_NSIDE);
  if (ordering !== "ring" && ordering !== "nested") {
    throw new RangeError(`ordering must be "ring" or "nested", but got ${describeValue(ordering)}.`);
  }
  if (ordering === "nested" && !canNest(nside)) {
    throw new RangeError(`The NESTED ordering needs an nside that is a power of two, but got ${nside}.`);
  }
  if (pixels === undefined && nside > MAX_WHOLE_NSIDE) {
    throw new RangeError(`The whole sky may have an nside of ${MAX_WHOLE_NSIDE} at most, but got ${nside}.`);
  }
}

/**
 * The centres of HEALPix pixels, in the order of their numbers. They lie on rings, so `fit` and `evaluate` are fast.
 *
 * @example
 * const points = healpixPoints(32, { ordering: "nested" }); // 12288 points
 * const { coefficients } = fit(points, map, { bandLimit: 64, real: true });
 */
export function healpixPoints(nside: number, options: HealpixOptions = {}): Points {
  checkOptions(nside, options);
  const { ordering, pixels } = options;
  const total = 12 * nside * nside;
  const rings = pixelRings(nside);
  const theta = new Float64Array(pixels?.length ?? total);
  const phi = new Float64Array(theta.length);
  let ring = rings[0];
  for (let i = 0; i < theta.length; i++) {
    const given = pixels ? pixels[i] : i;
    if (!(Number.isInteger(given) && given >= 0 && given < total)) {
      throw new RangeError(`nside ${nside} has pixels 0 to ${total - 1}, but pixels[${i}] is ${describeValue(given)}.`);
    }
    const pixel = ordering === "nested" ? nestedToRing(nside, rings, given) : given;
    if (pixel < ring.first || pixel >= ring.first + ring.count) ring = lastRing(rings, ({ first }) => first <= pixel);
    theta[i] = ring.theta;
    phi[i] = sampleLongitude(ring, pixel - ring.first);
  }
  return { theta, phi };
}
