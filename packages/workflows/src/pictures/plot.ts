import {
  type Curve,
  drawChart,
  drawMap,
  drawPoints,
  type MapOptions,
  type Picture,
  rasterGrid,
  rasterOfSamples,
} from "@optisphere/plot";
import { type Grid, gridPoints } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { powerSpectrum } from "@optisphere/spectral";
import { splitSignals } from "../documents/batches.js";
import { complexCoefficients, standardCoefficients, transformCoefficients } from "../documents/coefficients.js";
import { fieldOf } from "../documents/field.js";
import { checkInput, type Input } from "../documents/input.js";
import { describeIdentity, identifyGrid } from "../grids/kinds.js";
import { gridOrFault } from "../grids/tables.js";
import { counted } from "../messages/figures.js";
import { located, WorkflowError } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { checkCall } from "../options.js";
import { atFrequency, checkResponseOptions, plotPlane } from "./responses.js";
import { chosenSignal, type PlotOptions, partOf, signalName } from "./signal.js";

const MAX_ROWS = 2048;
/** More could not be told apart by colour. */
const MAX_CURVES = 7;

/**
 * Draws a document. Coefficients give a map of their field, samples a map of the nearest sample, and a grid or points
 * give dots. Acoustic responses also give levels round a plane. The plot package turns the picture into PNG or SVG.
 */
export async function plot(input: Input, options: PlotOptions = {}): Promise<{ readonly picture: Picture }> {
  checkCall("plot", options);
  checkResponseOptions(options);
  const { plane, frequency, ear: _, ...plain } = options;
  if (plane !== undefined || frequency !== undefined) {
    checkInput(input, "samples", "coefficients");
    const table = input as Input<"samples" | "coefficients">;
    if (frequency !== undefined) return plot(table, { ...plain, ...atFrequency(table, frequency, options) });
    if (plane !== undefined) {
      const standard = table.kind === "coefficients" ? standardCoefficients(table, options) : table;
      return { picture: plotPlane(standard, plane, options) };
    }
  }
  const needsCoefficients = options.spectrum || options.minDegree !== undefined;
  const positions = needsCoefficients ? [] : (["grid", "points", "samples"] as const);
  checkInput(input, ...positions, ...(options.points ? [] : (["coefficients"] as const)));
  if (input.kind === "coefficients") {
    return { picture: (options.spectrum ? plotSpectra : plotField)(standardCoefficients(input, options), options) };
  }
  return {
    picture: input.kind === "samples" && !options.points ? plotSamples(input, options) : plotPoints(input, options),
  };
}

/** The options that say how any map is laid out. A centre asks for globes. */
function layoutOf({ projection, centre, sky, coastlines, graticule, title, width }: PlotOptions): MapOptions {
  return { projection: projection ?? (centre && "orthographic"), centre, sky, coastlines, graticule, title, width };
}

function mapOptionsOf(options: PlotOptions): MapOptions {
  return { ...layoutOf(options), colourMap: options.colourMap, range: options.range };
}

/** About one cell for each pixel, whatever the band limit: finer detail would not show. */
function rasterSize({ width = 1600 }: PlotOptions): { rows: number; columns: number } {
  const rows = Math.min(MAX_ROWS, Math.ceil(width / 2));
  return { rows, columns: 2 * rows };
}

/** The field of one signal's coefficients. E and B are drawn as the scalar fields that they are. */
function plotField(input: Input<"coefficients">, options: PlotOptions): Picture {
  const { bandLimit, details } = input.metadata;
  const { minDegree = 0, backend } = options;
  if (minDegree >= bandLimit) {
    const finding = `${wordsOf(options).option("minDegree", minDegree)} leaves nothing: the degrees end at ${bandLimit - 1}.`;
    throw new WorkflowError("band-limit", located(input, finding));
  }
  const field = fieldOf(input, options);
  const spin = field.polarization ? 0 : field.spin;
  const chosen = chosenSignal(input, options.column);
  const kept = { ...chosen, values: chosen.values.slice().fill(0, 0, (chosen.complex ? 2 : 1) * minDegree ** 2) };
  const coefficients = (spin === 0 ? transformCoefficients : complexCoefficients)(kept, bandLimit);
  const size = rasterSize(options);
  const grid = rasterGrid(bandLimit, size);
  const sht = createTransform(grid, { spin, real: !coefficients.complex, backend });
  const { values, label } = partOf(
    { ...coefficients, values: sht.inverse(coefficients.values) },
    options,
    details?.units,
  );
  const { title = details?.modelname?.toString() } = options;
  const caption = `Degrees ${minDegree} to ${bandLimit - 1}`;
  return drawMap({ ...size, values }, { ...mapOptionsOf(options), title, label, caption });
}

/** One signal's samples as they are, with no transform. */
function plotSamples(input: Input<"samples">, options: PlotOptions): Picture {
  const chosen = chosenSignal(input, options.column);
  const { values, label } = partOf(chosen, options, input.metadata.details?.units);
  const look = /(?:^|_)error$/i.test(chosen.names?.[0] ?? "") ? withErrorColours(values, options) : options;
  const raster = rasterOfSamples(input.points, values, rasterSize(options));
  const gaps = raster.values.some(Number.isNaN) ? "; grey is no data" : "";
  return drawMap(raster, {
    ...mapOptionsOf(look),
    label,
    caption: `The nearest of ${values.length} samples${gaps}`,
  });
}

/** Error bars are drawn from zero, so that an even error does not look patchy. */
function withErrorColours(errors: Float64Array, options: PlotOptions): PlotOptions {
  const largest = errors.reduce((most, error) => Math.max(most, error || 0), 0);
  if (largest === 0 || !Number.isFinite(largest) || errors.some((error) => error < 0)) return options;
  return { ...options, colourMap: options.colourMap ?? "magma", range: options.range ?? [0, largest] };
}

/** Where a file's points are. They need not form a grid; if they do, the title names it. */
function plotPoints(input: Input<"grid" | "points" | "samples">, options: PlotOptions): Picture {
  const points = input.kind === "grid" ? gridPoints(input.grid) : input.points;
  const found = input.kind === "grid" ? input : gridOrFault(input);
  if (found instanceof WorkflowError && found.code === "coordinates") throw found;
  const grid = found instanceof WorkflowError ? undefined : found.grid;
  const count = counted(points.theta.length, "point");
  const { title = grid && titleOf(grid) } = options;
  const caption = grid?.antipodal ? `${count}; each also stands for the point opposite` : count;
  return drawPoints(points, { ...layoutOf(options), title, caption });
}

function titleOf(grid: Grid): string {
  const kind = describeIdentity(identifyGrid(grid));
  return `${kind[0].toUpperCase()}${kind.slice(1)}, L = ${grid.bandLimit}`;
}

/** The power of each signal by degree, on a logarithmic axis. */
function plotSpectra(input: Input<"coefficients">, options: PlotOptions): Picture {
  const { title, label = "Power: sum of |a(l,m)|² / (2l+1)", width, column, minDegree = 0 } = options;
  const table = column === undefined ? input : chosenSignal(input, column);
  if (table.signals > MAX_CURVES) {
    const finding = located(input, `${table.signals} spectra are too many for one chart.`);
    throw new WorkflowError("signals", finding, `Choose one with ${wordsOf(options).option("column")}.`);
  }
  const curves = splitSignals(complexCoefficients(table, input.metadata.bandLimit)).map(
    (coefficients, index): Curve => {
      const y = powerSpectrum(coefficients).subarray(minDegree);
      return { name: table.signals > 1 ? signalName(table, index) : undefined, x: y.map((_, i) => minDegree + i), y };
    },
  );
  return drawChart(curves, { title, width, x: { label: "Degree l" }, y: { label, scale: "log" } });
}
