import type { Band } from "./bands.js";
import { equiangularLayout } from "./equiangular.js";
import { latLonLayout } from "./lat-lon.js";
import { isConvincing, isWhole, knownLayouts, movedAntipodalLayout } from "./layouts.js";
import { largestMove, type Template } from "./template.js";

/** The known grid that the bands come from, whole or damaged, if any. The surest signs are tried first. */
export function findTemplate(bands: readonly Band[], tolerance: number): Template | undefined {
  const equiangular = equiangularLayout(bands, tolerance);
  if (equiangular && isWhole(equiangular, bands)) return equiangular;
  const layouts = knownLayouts(bands, tolerance);
  const known = layouts.find((layout) => isWhole(layout, bands)) ?? layouts.find(isConvincing);
  const latLon = latLonLayout(bands, tolerance);
  // Coarse cell centres can pass for Gauss rings too. A tie goes to the Driscoll-Healy grid, which is made of nodes.
  if (latLon && (!known || largestMove(latLon) < largestMove(known))) return latLon;
  return known ?? equiangular ?? movedAntipodalLayout(bands);
}
