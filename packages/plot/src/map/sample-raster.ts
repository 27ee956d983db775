import type { Points } from "@optisphere/sampling";
import { checkPosition } from "./projection.js";
import { checkSize, type Raster } from "./raster.js";

/** How far a sample reaches, in units of the distance between evenly spread points. */
const REACH = 1.5;

/**
 * A raster that shows samples as they are: each pixel takes the nearest one. It has gaps where that sample is NaN, and
 * far from any sample.
 *
 * @example
 * const picture = drawMap(rasterOfSamples(points, values, { rows: 500, columns: 1000 }));
 */
export function rasterOfSamples(
  { theta, phi }: Points,
  samples: Float64Array,
  { rows, columns }: Pick<Raster, "rows" | "columns">,
): Raster & { readonly values: Float64Array<ArrayBuffer> } {
  checkSize(rows, columns);
  if (theta.length !== samples.length || phi.length !== samples.length) {
    throw new RangeError(
      `${samples.length} samples need as many points, got ${theta.length} theta and ${phi.length} phi`,
    );
  }
  const reach = Math.min(0.25, REACH * Math.sqrt((4 * Math.PI) / samples.length)) + Math.PI / rows;
  const values = new Float64Array(rows * columns).fill(Number.NaN);
  const bestCosine = new Float64Array(rows * columns).fill(Math.cos(reach));
  const step = (2 * Math.PI) / columns;
  const eastX = Float64Array.from({ length: columns }, (_, column) => Math.cos(column * step));
  const eastY = Float64Array.from({ length: columns }, (_, column) => Math.sin(column * step));
  const rowZ = Float64Array.from({ length: rows }, (_, row) => Math.cos((Math.PI * (row + 0.5)) / rows));
  for (let i = 0; i < samples.length; i++) {
    checkPosition(`point ${i}`, theta[i], phi[i]);
    const sin = Math.sin(theta[i]);
    const [x, y, z] = [sin * Math.cos(phi[i]), sin * Math.sin(phi[i]), Math.cos(theta[i])];
    const halfSpan = Math.ceil((sin > Math.sin(reach) ? Math.asin(Math.sin(reach) / sin) : Math.PI) / step);
    const firstColumn = Math.round(Math.atan2(y, x) / step) - halfSpan + 2 * columns;
    const lastRow = Math.min(rows - 1, Math.floor(((theta[i] + reach) / Math.PI) * rows));
    for (let row = Math.max(0, Math.floor(((theta[i] - reach) / Math.PI) * rows)); row <= lastRow; row++) {
      const radius = Math.sqrt(1 - rowZ[row] ** 2);
      for (let k = 0; k <= 2 * halfSpan; k++) {
        const column = (firstColumn + k) % columns;
        const cosine = radius * (x * eastX[column] + y * eastY[column]) + z * rowZ[row];
        if (cosine <= bestCosine[row * columns + column]) continue;
        bestCosine[row * columns + column] = cosine;
        values[row * columns + column] = samples[i];
      }
    }
  }
  return { rows, columns, values, hasGaps: true };
}
