import type { Point } from "./picture.js";

/** Scan lines per pixel row. Along each one, coverage is exact. */
const SCAN_LINES = 16;

/** Where an edge meets a scan line, and whether it runs down (+1) or up (−1). */
type Crossing = readonly [x: number, direction: number];

/** Calls `visit` for each pixel of a frame that the polygons touch, with the fraction they cover (non-zero rule). */
export function forEachCoveredPixel(
  polygons: readonly (readonly Point[])[],
  { width, height }: { readonly width: number; readonly height: number },
  visit: (x: number, y: number, coverage: number) => void,
): void {
  const crossings = findCrossings(polygons, height);
  // Coverage is the running sum of `steps` along the row, so a span costs the same however long it is.
  const steps = new Float64Array(width + 2);
  for (let y = 0; y < height; y++) {
    let first = width;
    let last = -1;
    for (let line = y * SCAN_LINES; line < (y + 1) * SCAN_LINES; line++) {
      let winding = 0;
      for (const [position, direction] of crossings[line]?.sort((a, b) => a[0] - b[0]) ?? []) {
        const change = Number(winding + direction !== 0) - Number(winding !== 0);
        winding += direction;
        const x = Math.min(Math.max(position, 0), width);
        const pixel = Math.floor(x);
        steps[pixel] += change * (pixel + 1 - x);
        steps[pixel + 1] += change * (x - pixel);
        first = Math.min(first, pixel);
        last = Math.max(last, pixel);
      }
    }
    for (let x = first, sum = 0; x <= last && x < width; x++) {
      sum += steps[x];
      if (sum > 1e-6) visit(x, y, sum / SCAN_LINES);
    }
    steps.fill(0, first, last + 2);
  }
}

function findCrossings(polygons: readonly (readonly Point[])[], height: number): (Crossing[] | undefined)[] {
  const crossings = new Array<Crossing[] | undefined>(height * SCAN_LINES);
  for (const polygon of polygons) {
    for (const [index, [x0, y0]] of polygon.entries()) {
      const [x1, y1] = polygon[(index + 1) % polygon.length];
      if (!Number.isFinite(x0 + y0))
        throw new RangeError(`a shape has the point (${x0}, ${y0}); expected finite numbers`);
      const start = Math.max(0, Math.ceil(Math.min(y0, y1) * SCAN_LINES - 0.5));
      const end = Math.min(crossings.length, Math.ceil(Math.max(y0, y1) * SCAN_LINES - 0.5));
      for (let line = start; line < end; line++) {
        const along = ((line + 0.5) / SCAN_LINES - y0) / (y1 - y0);
        const onLine = crossings[line] ?? [];
        onLine.push([x0 + along * (x1 - x0), Math.sign(y1 - y0)]);
        crossings[line] = onLine;
      }
    }
  }
  return crossings;
}
