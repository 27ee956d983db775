import { type GeoProjection, geoPath } from "d3-geo";
import type { ColourScale } from "../colour-scale.js";
import { forEachCoveredPixel } from "../coverage.js";
import type { ImageShape, Point } from "../picture.js";
import { projectLines, SPHERE } from "./projection.js";
import { type Raster, valueAt } from "./raster.js";

/** The raster in colour under any projection with an inverse, transparent outside the sphere's outline. */
export function fieldImage(raster: Raster, scale: ColourScale, projection: GeoProjection): ImageShape {
  const [topLeft, bottomRight] = geoPath(projection).bounds(SPHERE);
  const [left, top] = topLeft.map(Math.floor);
  const width = Math.ceil(bottomRight[0]) - left;
  const height = Math.ceil(bottomRight[1]) - top;
  const outline = projectLines(projection, SPHERE).map((line) => line.map(([x, y]): Point => [x - left, y - top]));
  const pixels = new Uint8ClampedArray(4 * width * height);
  forEachCoveredPixel(outline, { width, height }, (x, y, coverage) => {
    const position = projection.invert?.([left + x + 0.5, top + y + 0.5]);
    // A pixel on the outline may have its centre off the sphere.
    if (!position || !Number.isFinite(position[0] + position[1])) return;
    const colour = scale.colourOf(valueAt(raster, position[0], position[1]));
    const at = 4 * (y * width + x);
    pixels[at] = colour[0];
    pixels[at + 1] = colour[1];
    pixels[at + 2] = colour[2];
    pixels[at + 3] = 255 * coverage;
  });
  return { kind: "image", at: [left, top], width, height, pixels };
}
