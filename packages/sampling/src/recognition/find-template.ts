import type { Band } from "./bands.js";
import { equiangularLayout } from "./equiangular.js";
import { isConvincing, isWhole, knownLayouts, movedAntipodalLayout } from "./layouts.js";
import type { Template } from "./template.js";

/** The known grid that the bands come from, whole or damaged, if any. The surest signs are tried first. */
export function findTemplate(bands: readonly Band[], tolerance: number): Template | undefined {
  const equiangular = equiangularLayout(bands, tolerance);
  if (equiangular && isWhole(equiangular, bands)) return equiangular;
  const layouts = knownLayouts(bands, tolerance);
  return (
    layouts.find((layout) => isWhole(layout, bands)) ??
    layouts.find(isConvincing) ??
    equiangular ??
    movedAntipodalLayout(bands)
  );
}
