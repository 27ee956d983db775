import { checkWhole } from "@optisphere/legendre/shared";
import { checkBandLimit } from "../checks.js";
import type { Grid } from "../grid.js";
import { MAX_WHOLE_NSIDE } from "./healpix-points.js";
import { nestedToRing } from "./nested.js";
import type { RecognizedHealpix } from "./recognize-healpix.js";
import { pixelRings } from "./rings.js";

/**
 * The whole sky under some HEALPix pixels, as a grid whose samples are in RING order, and each pixel's place among
 * them. The grid suits a transform's `inverse` and `inverseAdjoint`. No `forward` is exact on it.
 *
 * @example
 * const { grid, sampleIndex } = healpixLayout({ nside: 2, ordering: "nested", pixels: Int32Array.of(0) }, 6); // [13]
 */
export function healpixLayout(
  { nside, ordering, pixels }: RecognizedHealpix,
  bandLimit: number,
): { readonly grid: Grid; readonly sampleIndex: Int32Array } {
  checkWhole("The nside of a whole sky", nside, 1, MAX_WHOLE_NSIDE);
  checkBandLimit(bandLimit);
  const rings = pixelRings(nside);
  return {
    grid: { bandLimit, rings: rings.map(({ theta, count, phi0 }) => ({ theta, count, phi0 })) },
    sampleIndex: ordering === "nested" ? pixels.map((pixel) => nestedToRing(nside, rings, pixel)) : pixels,
  };
}
