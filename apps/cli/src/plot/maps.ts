import { drawMap, type Picture, rasterGrid, rasterOfSamples } from "@optisphere/plot";
import { createTransform } from "@optisphere/sht-core";
import { createSpinTransform } from "@optisphere/spin-sht";
import type { Input } from "../io/input.js";
import { complexCoefficients, transformCoefficients } from "../steps/coefficients.js";
import { fieldOf } from "../steps/field.js";
import { lookOf, type PlotOptions } from "./options.js";
import { chosenSignal, partOf } from "./signal.js";

const MAX_ROWS = 2048;

/** About one cell for each pixel, whatever the band limit: finer detail would not show. */
function rasterSize({ width = 1600 }: PlotOptions): { rows: number; columns: number } {
  const rows = Math.min(MAX_ROWS, Math.ceil(width / 2));
  return { rows, columns: 2 * rows };
}

/** The field of one signal's coefficients. E and B are drawn as the scalar fields that they are. */
export function plotField(input: Input<"coefficients">, options: PlotOptions): Picture {
  const { bandLimit, details } = input.metadata;
  const { minDegree = 0 } = options;
  if (minDegree >= bandLimit) {
    throw new Error(`${input.source}: --min-degree ${minDegree} leaves nothing: the degrees end at ${bandLimit - 1}.`);
  }
  const field = fieldOf(input);
  const spin = field.polarization ? 0 : field.spin;
  const chosen = chosenSignal(input, options.signal);
  const kept = { ...chosen, values: chosen.values.slice().fill(0, 0, (chosen.complex ? 2 : 1) * minDegree ** 2) };
  const coefficients = (spin === 0 ? transformCoefficients : complexCoefficients)(kept, bandLimit);
  const size = rasterSize(options);
  const grid = rasterGrid(bandLimit, size);
  const sht = spin === 0 ? createTransform(grid, { real: !coefficients.complex }) : createSpinTransform(grid, { spin });
  const { values, label } = partOf(
    { ...coefficients, values: sht.inverse(coefficients.values) },
    options,
    details?.units,
  );
  const { title = details?.modelname?.toString() } = options;
  const caption = `Degrees ${minDegree} to ${bandLimit - 1}`;
  return drawMap({ ...size, values }, { ...lookOf(options), title, label, caption });
}

/** One signal's samples as they are, with no transform. */
export function plotSamples(input: Input<"samples">, options: PlotOptions): Picture {
  const { values, label } = partOf(chosenSignal(input, options.signal), options, input.metadata.details?.units);
  const raster = rasterOfSamples(input.points, values, rasterSize(options));
  const gaps = raster.values.some(Number.isNaN) ? "; grey is no data" : "";
  return drawMap(raster, { ...lookOf(options), label, caption: `The nearest of ${values.length} samples${gaps}` });
}
