import {
  drawMap,
  drawPoints,
  type MapOptions,
  type Picture,
  rasterGrid,
  rasterOfSamples,
  type SkyFrame,
} from "@optisphere/plot";
import { type Grid, gridPoints, recognizeHealpix } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { powerSpectrum } from "@optisphere/spectral";
import type { SpectraInput } from "../coefficients/spectra-tables.js";
import { coefficientsOf } from "../coefficients/spectrum.js";
import { splitSignals } from "../documents/batches.js";
import { complexCoefficients, standardCoefficients, transformCoefficients } from "../documents/coefficients.js";
import { settleConvention, withBandLimit } from "../documents/conventions.js";
import { fieldOf, findPair } from "../documents/field.js";
import { checkInput, type Input, requireBandLimit } from "../documents/input.js";
import { describeIdentity, identifyGrid } from "../grids/kinds.js";
import { gridOrFault } from "../grids/tables.js";
import { counted } from "../messages/figures.js";
import { located, WorkflowError } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { checkCall, optionsFor } from "../options.js";
import { atFrequency, checkResponseOptions, plotPlane } from "./responses.js";
import { chosenSignal, type PlotOptions, partOf, signalName } from "./signal.js";
import { plotSpectra } from "./spectra.js";

const MAX_ROWS = 2048;

/**
 * Draws a document. Coefficients give a map of their field, samples a map of the nearest sample, and a grid or points
 * give dots. A table of spectra gives a chart. Acoustic responses also give levels round a plane. The plot package turns the picture into PNG or SVG.
 */
export async function plot(
  input: Input | SpectraInput,
  options: PlotOptions = {},
): Promise<{ readonly picture: Picture }> {
  checkCall("plot", options);
  checkResponseOptions(options);
  if (input && "spectra" in input) return { picture: plotSpectra(input, options) };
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
  const isChart = options.spectrum || options.normalization !== undefined;
  const needsCoefficients = isChart || (options.minDegree ?? options.bandLimit) !== undefined;
  const positions = needsCoefficients ? [] : (["grid", "points"] as const);
  checkInput(input, ...positions, "samples", ...(options.points ? [] : (["coefficients"] as const)));
  const view = withSky(input, options);
  if (input.kind === "coefficients" || (input.kind === "samples" && needsCoefficients)) {
    const found = await coefficientsOf(input, optionsFor("spectrum", options));
    const { bandLimit = found.metadata.bandLimit } = options;
    requireBandLimit(bandLimit, options);
    const coefficients =
      bandLimit < found.metadata.bandLimit ? withBandLimit(settleConvention(found, {}), bandLimit) : found;
    return { picture: isChart ? plotPower(coefficients, options) : plotField(coefficients, view) };
  }
  return { picture: input.kind === "samples" && !options.points ? plotSamples(input, view) : plotPoints(input, view) };
}

/** The options that say how any map is laid out. A centre asks for globes. */
function layoutOf(options: PlotOptions): MapOptions {
  const { projection, centre, sky, skyFrame, coastlines, graticule, title, width } = options;
  return {
    projection: projection ?? (centre && "orthographic"),
    centre,
    sky,
    skyFrame,
    coastlines,
    graticule,
    title,
    width,
  };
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
  const caption = captionOf(`Degrees ${minDegree} to ${bandLimit - 1}`, options);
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
    caption: captionOf(`The nearest of ${values.length} samples${gaps}`, options),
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

/** The power of each signal by degree. */
function plotPower(input: Input<"coefficients">, options: PlotOptions): Picture {
  const { column, normalization = "cl" } = options;
  const table = column === undefined ? input : chosenSignal(input, column);
  const spectra = splitSignals(complexCoefficients(table, input.metadata.bandLimit)).map((coefficients, index) => ({
    name: table.signals > 1 ? signalName(table, index) : "",
    values: powerSpectrum(coefficients, { normalization }),
  }));
  return plotSpectra(
    { normalization, spectra, source: input.source },
    { ...options, column: undefined, bandLimit: undefined },
  );
}

const SKY_FRAMES: readonly SkyFrame[] = ["galactic", "equatorial", "ecliptic"];

/** The options with what a document says of the sky: its frame, or that it holds a HEALPix map's Stokes parameters. */
function withSky(input: Input, options: PlotOptions): PlotOptions {
  if (input.kind === "grid") return options;
  const stated = SKY_FRAMES.find((frame) => frame === input.metadata.details?.frame);
  const { skyFrame = stated } = options;
  if (stated !== undefined && skyFrame !== stated) {
    const { option, task } = wordsOf(options);
    const advice = `Leave out ${option("skyFrame")}, which only labels a map. To change frames, use ${task("rotate")}.`;
    throw new WorkflowError("frame", located(input, `The file is in the ${stated} frame, not ${skyFrame}.`), advice);
  }
  const isStokesMap = (): boolean =>
    input.kind === "samples" &&
    (input.names?.some((name) => /^[TQU]$/.test(name)) ?? false) &&
    recognizeHealpix(input.points) !== undefined;
  const hasModes = input.kind === "coefficients" && findPair(input, "coefficients") !== undefined;
  const { sky = skyFrame !== undefined || (!options.coastlines && (hasModes || isStokesMap())) } = options;
  return { ...options, sky, skyFrame };
}

/** A mirrored map must say so, if no frame does. */
function captionOf(text: string, { sky, skyFrame }: PlotOptions): string {
  return sky && !skyFrame ? `${text}. The sky, with east to the left, in no stated frame` : text;
}
