import { MAX_BAND_LIMIT } from "@optisphere/legendre";
import { isPole } from "../colatitudes.js";
import type { Band } from "./bands.js";

/** The number of orders m ≥ 0 that a band shows unaliased. A pole shows order 0 alone. */
function ordersShown({ theta, rows }: Band): number {
  return isPole(theta) ? 1 : Math.ceil(rows.length / 2);
}

/** The largest L for which every order m is shown by as many bands as it has degrees: all, or the even ones. */
export function supportedBandLimit(bands: readonly Band[], antipodal = false): number {
  const stride = antipodal ? 2 : 1;
  const widestFirst = Int32Array.from(bands, ordersShown).sort().reverse();
  const byRings = Math.min(stride * (bands.length - 1) + 1, MAX_BAND_LIMIT);
  return widestFirst.reduce((limit, orders, i) => Math.min(limit, orders + stride * i), byRings);
}

/**
 * The band limit that a grid of unknown colatitudes seems built for, going by its counts, or 0 if they do not say.
 * A grid for L has L rings, and its widest has 2L−1 or 2L samples.
 */
export function intendedBandLimit(bands: readonly Band[]): number {
  const byWidth = bands.reduce((most, band) => Math.max(most, ordersShown(band)), 0);
  const ringsShort = byWidth - bands.length;
  const counts = bands.map(({ rows }) => rows.length);
  const tapered = counts.every((count) => count % 2 === 1) && new Set(counts).size > counts.length / 2;
  const close = tapered ? ringsShort >= -1 && ringsShort <= 1 + bands.length / 4 : ringsShort === 1;
  return close ? Math.max(byWidth, bands.length) : 0;
}
