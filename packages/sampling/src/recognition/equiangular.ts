import { MAX_BAND_LIMIT } from "@optisphere/legendre";
import { equiangularColatitude, equiangularColatitudes } from "../colatitudes.js";
import { type Band, liesAt } from "./bands.js";
import { type Template, templateOf, withLikelyPlacement } from "./template.js";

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

/** Finds the paper's colatitudes among the bands, which the McEwen-Wiaux grid shares. */
export function equiangularLayout(bands: readonly Band[], tolerance: number): Template | undefined {
  // A lone point may be a stray, and must not hide the grid.
  const wide = bands.filter(({ rows }) => rows.length > 1);
  const bandLimit = equiangularBandLimit(bands, tolerance) ?? equiangularBandLimit(wide, tolerance);
  if (bandLimit === undefined) return undefined;
  const matched = bands.filter((band) => isEquiangular(bandLimit, band, tolerance));
  const bandAt = new Map(matched.map((band) => [nearestIndex(bandLimit, band.theta), band]));
  const slots = Array.from(equiangularColatitudes(bandLimit), (theta, t) => ({ theta, band: bandAt.get(t) }));
  const template = templateOf("optimal", bandLimit, withLikelyPlacement(slots));
  // With its pole once, the McEwen-Wiaux grid is the L² grid with the widest guard, and below L = 3 with none.
  const isFull = wide.length > 1 && wide.every(({ rows }) => rows.length === 2 * bandLimit - 1);
  return isFull && wide.length >= bandLimit - 1 ? { ...template, kind: "mcewen-wiaux" } : template;
}
