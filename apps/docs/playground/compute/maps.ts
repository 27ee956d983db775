import { largestSize } from "@optisphere/legendre/shared";
import { type ColourMapName, drawMap, type Raster, rasterGrid, rasterOfSamples } from "@optisphere/plot";
import { gridPoints } from "@optisphere/sampling";
import type { MapFigure } from "../protocol.js";
import { difference } from "./measurements.js";
import { bandLimited } from "./signals.js";
import type { Subject } from "./subject.js";

type Range = MapFigure["range"];

const SIZE = { rows: 180, columns: 360 };

function rangeOf(values: Float64Array): Range {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const size = Math.max(-low, high) || 1;
  // A spread of mere rounding is not worth a whole colour bar.
  return high - low > 1e-12 * size ? [low, high] : [low - size / 2, high + size / 2];
}

function aboutZero(values: Float64Array): Range {
  const size = largestSize(values) || 1;
  return [-size, size];
}

/** Keeps a map's pixels and drops its words, which the page sets itself to stay legible on a phone and in the dark. */
function figure(title: string, raster: Raster, colourMap: ColourMapName, range: Range): MapFigure {
  const { shapes } = drawMap(raster, { colourMap, range, width: 720 });
  const [field, colourBar] = shapes.filter((shape) => shape.kind === "image");
  const [graticule] = shapes.filter((shape) => shape.kind === "path");
  return { title, field, graticule, colourBar, range };
}

/** What went in and what came out, on one colour scale, and their difference where the truth is known. */
export function drawMaps({ measurements, truth }: Subject, coefficients: Float64Array): MapFigure[] {
  const pixels = gridPoints(rasterGrid(measurements.bandLimit, SIZE));
  const result = bandLimited(coefficients).valuesAt(pixels);
  const expected = truth?.valuesAt(pixels);
  const range = rangeOf(expected ?? measurements.values);
  const reconstruction = figure("Reconstruction", { ...SIZE, values: result }, "viridis", range);
  if (!expected) {
    const nearest = rasterOfSamples(measurements.points, measurements.values, SIZE);
    return [figure("Your samples", nearest, "viridis", range), reconstruction];
  }
  const error = difference(result, expected);
  return [
    figure("True signal", { ...SIZE, values: expected }, "viridis", range),
    reconstruction,
    figure("Error", { ...SIZE, values: error }, "blue-red", aboutZero(error)),
  ];
}
