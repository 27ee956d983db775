import { largestSize } from "@optisphere/legendre/shared";
import { type ColourMapName, drawMap, type Raster, rasterGrid, rasterOfSamples } from "@optisphere/plot";
import { gridPoints, type Points } from "@optisphere/sampling";
import { evaluate } from "@optisphere/sht-core";
import type { TrialResult } from "@optisphere/workflows/engine";
import type { MapFigure } from "../protocol.js";

type Range = MapFigure["range"];

const SIZE = { rows: 180, columns: 360 };
/** Error bars are costly, and vary slowly. */
const ERROR_SIZE = { rows: 45, columns: 90 };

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

function rasterOf(coefficients: Float64Array): Raster & { values: Float64Array } {
  const pixels = gridPoints(rasterGrid(Math.sqrt(coefficients.length), SIZE));
  return { ...SIZE, values: evaluate(coefficients, pixels, { real: true }) };
}

/** The field of some real coefficients, after the samples that it came from, if any, on their colour scale. */
export function fileMaps(coefficients: Float64Array, samples?: { points: Points; values: Float64Array }): MapFigure[] {
  const field = rasterOf(coefficients);
  if (!samples) return [figure("Your field", field, "viridis", rangeOf(field.values))];
  const range = rangeOf(samples.values.filter(Number.isFinite));
  return [
    figure("Your samples", rasterOfSamples(samples.points, samples.values, SIZE), "viridis", range),
    figure("Reconstruction", field, "viridis", range),
  ];
}

/** The error bars of an estimate. */
export function errorMap(errorsAt: (points: Points) => Float64Array): MapFigure {
  const values = errorsAt(gridPoints(rasterGrid(1, ERROR_SIZE)));
  return figure("Predicted error", { ...ERROR_SIZE, values }, "viridis", [0, largestSize(values) || 1]);
}

/** What went in and what came out, on one colour scale, and their difference. */
export function experimentMaps({ truth, found, difference }: TrialResult): MapFigure[] {
  const [expected, error] = [rasterOf(truth), rasterOf(difference)];
  const range = rangeOf(expected.values);
  return [
    figure("True signal", expected, "viridis", range),
    figure("Reconstruction", rasterOf(found), "viridis", range),
    figure("Error", error, "blue-red", aboutZero(error.values)),
  ];
}
