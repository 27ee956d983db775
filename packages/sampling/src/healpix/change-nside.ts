import { checkWhole } from "@optisphere/legendre/shared";
import type { Points } from "../grid.js";
import { healpixPoints, MAX_WHOLE_NSIDE } from "./healpix-points.js";
import { canNest, nestedToRing, ringToNested } from "./nested.js";
import { recognizeHealpix } from "./recognize-healpix.js";
import { MAX_NSIDE, pixelRings } from "./rings.js";

/**
 * A HEALPix map at another nside, in the same ordering, as healpy's `ud_grade` gives it. A coarser pixel is the mean of
 * those within it that are not NaN, and a finer one repeats the pixel that it lies in. `values` holds one or more real
 * signals back to back. Part of the sky gives the pixels that overlap it.
 *
 * @example
 * const coarse = changeNside(healpixPoints(64), map, 16); // 3072 points and values
 */
export function changeNside(
  points: Points,
  values: Float64Array,
  nside: number,
): { readonly points: Points; readonly values: Float64Array<ArrayBuffer> } {
  checkWhole("nside", nside, 1, MAX_NSIDE);
  const map = recognizeHealpix(points);
  if (!map)
    throw new RangeError("Only a HEALPix map has an nside, and these points are not the centres of its pixels.");
  if (!canNest(nside) || !canNest(map.nside)) {
    throw new RangeError(`An nside changes between powers of two only, but this is from ${map.nside} to ${nside}.`);
  }
  const signals = values.length / map.pixels.length;
  if (!Number.isInteger(signals)) {
    throw new RangeError(`Expected a multiple of ${map.pixels.length} values, but got ${values.length}.`);
  }
  // In NESTED order, the pixels within a coarser one have consecutive numbers.
  const coarse = Math.min(nside, map.nside);
  const [merged, copies] = [(map.nside / coarse) ** 2, (nside / coarse) ** 2];
  const isRing = map.ordering === "ring";
  const [before, after] = [pixelRings(map.nside), pixelRings(nside)];
  const parentOf = map.pixels.map((pixel) => (isRing ? ringToNested(map.nside, before, pixel) : pixel) / merged);
  const parents = rank(parentOf, 12 * coarse ** 2);
  const count = parents.sorted.length * copies;
  if (count > 12 * MAX_WHOLE_NSIDE ** 2) {
    throw new RangeError(
      `nside ${nside} would give ${count} pixels, more than the whole sky at ${MAX_WHOLE_NSIDE}, the limit.`,
    );
  }
  const numbers = new Int32Array(count).map((_, i) => {
    const nested = parents.sorted[Math.floor(i / copies)] * copies + (i % copies);
    return isRing ? nestedToRing(nside, after, nested) : nested;
  });
  const pixels = rank(numbers, 12 * nside ** 2);
  const result = new Float64Array(signals * count);
  for (let signal = 0; signal < signals; signal++) {
    const means = meansBy(parents, values.subarray(signal * parentOf.length, (signal + 1) * parentOf.length));
    for (let i = 0; i < count; i++) result[signal * count + pixels.places[i]] = means[Math.floor(i / copies)];
  }
  return { points: healpixPoints(nside, { ordering: map.ordering, pixels: pixels.sorted }), values: result };
}

/** The distinct pixels of a list in order, and the place among them of each entry. */
interface Ranking {
  readonly sorted: Int32Array;
  readonly places: Int32Array;
}

function rank(pixels: Int32Array, total: number): Ranking {
  const sorted = pixels
    .slice()
    .sort()
    .filter((pixel, i, all) => i === 0 || pixel !== all[i - 1]);
  if (sorted.length === total) return { sorted, places: pixels };
  const places = pixels.map((pixel) => {
    let place = 0;
    for (let step = 2 ** 30; step > 0; step >>= 1) {
      if (place + step < sorted.length && sorted[place + step] <= pixel) place += step;
    }
    return place;
  });
  return { sorted, places };
}

/** NaN where a group has no value. */
function meansBy({ sorted, places }: Ranking, values: Float64Array): Float64Array {
  const [sums, counts] = [new Float64Array(sorted.length), new Int32Array(sorted.length)];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    sums[places[i]] += values[i];
    counts[places[i]]++;
  }
  return sums.map((sum, group) => sum / counts[group]);
}
