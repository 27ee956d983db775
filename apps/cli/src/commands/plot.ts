import type { MapOptions } from "@optisphere/plot";
import type { SpectrumNormalization } from "@optisphere/spectral";
import { plot } from "@optisphere/workflows/plot";
import { preparePicture } from "../io/picture.js";
import { readDocumentOrSpectra } from "../io/spectra.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX } from "../options/band-limit.js";
import { ANY_KIND, ZERO_MISSING } from "../options/common.js";
import { FROM_NORMALIZATION, normalizationFlag, type SpectraFlags } from "../options/spectra.js";
import { nonNegativeNumber, parseDecimal, position, splitList, wholeNumberFrom } from "../options/values.js";
import type { Command, Context, Traffic } from "../plugin.js";

interface Values extends Omit<MapOptions, "caption">, SpectraFlags, BandLimitOptions {
  readonly file: string;
  readonly output: string;
  readonly points?: boolean;
  readonly spectrum?: boolean;
  readonly normalization?: SpectrumNormalization;
  /** A signal's name, or its number from 1. */
  readonly signal?: string;
  readonly part?: "re" | "im" | "abs" | "level";
  readonly frequency?: number;
  readonly plane?: "horizontal" | "median";
  readonly ear?: string;
  readonly minDegree?: number;
}

/** For a flag that means nothing to a picture of points alone. */
const OF_VALUES: Traffic = { reads: ["samples", "coefficients"] };
const COLOUR_FLAGS = ["colourMap", "range", "part"];
const MAP_FLAGS = [...COLOUR_FLAGS, "points", "projection", "centre", "sky", "skyFrame", "coastlines"];

export const plotCommand: Command<Values> = {
  name: "plot",
  summary: "draw a map, a spectrum or a grid's points",
  description:
    "Draw a file as PNG or SVG. Coefficients give a map of their field, samples a map of the nearest sample, " +
    "a grid or a list of points gives dots, and a file of spectra a chart. A column named error is drawn from zero.",
  operands: [{ syntax: "<file>", help: "coefficients, samples, spectra, points or a grid; - is standard input" }],
  flags: [
    {
      syntax: "--spectrum",
      help: "draw the power of coefficients or samples by degree",
      conflicts: MAP_FLAGS,
    },
    { ...normalizationFlag("draw a spectrum with this scaling (default: the file's, or cl)"), conflicts: MAP_FLAGS },
    FROM_NORMALIZATION,
    { syntax: "--points", help: "draw where samples lie, not their values", conflicts: COLOUR_FLAGS },
    {
      ...OF_VALUES,
      syntax: "--signal <name>",
      help: "which of several signals, by name or by number from 1 (default: value, or the first)",
    },
    {
      ...OF_VALUES,
      syntax: "--part <part>",
      help: "which part of a complex field, by default re; level is abs in dB",
      choices: ["re", "im", "abs", "level"],
    },
    {
      syntax: "--frequency <hertz>",
      help: "for HRTFs: a map of the level in the nearest bin",
      parse: nonNegativeNumber,
    },
    {
      syntax: "--plane <name>",
      help: "for HRTFs: the level against frequency and the angle round this plane",
      choices: ["horizontal", "median"],
    },
    {
      syntax: "--ear <name>",
      help: "with --frequency or --plane: left, right or another receiver (default: the first)",
    },
    {
      syntax: "--min-degree <l>",
      help: "leave out the degrees below this, which often hide the rest",
      parse: wholeNumberFrom(0),
    },
    BAND_LIMIT,
    LMAX,
    ZERO_MISSING,
    {
      syntax: "--projection <name>",
      help: "an equal-area map (the default), two opposite globes, or a rectangle",
      choices: ["mollweide", "orthographic", "plate-carree"],
    },
    {
      syntax: "--centre <theta,phi>",
      help: "draw globes, the first seen from above this point (default: north pole)",
      parse: position,
    },
    {
      ...OF_VALUES,
      syntax: "--colour-map <name>",
      help: "viridis by default; blue-red is centred on zero",
      choices: ["viridis", "magma", "cividis", "blue-red"],
    },
    {
      ...OF_VALUES,
      syntax: "--range <low,high>",
      help: "the values at the ends of the colour bar (default: those of the data)",
      parse: valueRange,
    },
    { syntax: "--sky", help: "see the sphere from inside, with east to the left (default for a sky map)" },
    { syntax: "--no-sky", help: "see a sky map from outside, with east to the right" },
    {
      syntax: "--sky-frame <name>",
      help: "label a sky map whose file states no frame",
      choices: ["galactic", "equatorial", "ecliptic"],
    },
    { syntax: "--coastlines", help: "draw Earth's coasts" },
    { syntax: "--no-graticule", help: "leave out a map's meridians and parallels" },
    { syntax: "--title <text>", help: "the title (default: the model's name or the kind of grid)" },
    { syntax: "--label <text>", help: "what the colour bar or the vertical axis measures" },
    {
      syntax: "--width <pixels>",
      help: "from 200 to 8192 (default: 1600, or 960 for a spectrum or a plane)",
      parse: wholeNumberFrom(200),
    },
    { syntax: "-o, --output <file>", help: "the picture: a name that ends in .png or .svg", required: true },
  ],
  reads: ANY_KIND,
  examples: {
    "A map of a field": "plot coefficients.csv --coastlines --colour-map blue-red -o map.png",
    "Its spectrum": "plot coefficients.csv --spectrum -o spectrum.svg",
    "CAMB's spectra as C_l": "plot lensedCls.dat --normalization cl -o cl.png",
    "An HRTF's level from front to back": "plot subject.sofa --plane median --ear right -o median.png",
    "The error bars from estimate --at": "plot values.csv --signal error -o errors.png",
    "A grid's points on both hemispheres": "grid 16 | optisphere plot - --projection orthographic -o grid.svg",
  },
  run,
};

function valueRange(text: string): [low: number, high: number] {
  const [low, high, ...rest] = splitList(text).map(parseDecimal);
  if (rest.length === 0 && low < high && Number.isFinite(high - low)) return [low, high];
  throw new Error("Expected two numbers, the lower first, such as -100,100.");
}

async function run(context: Context, values: Values): Promise<void> {
  const { file, output, signal: column, fromNormalization, lmax: _, ...flags } = values;
  const bandLimit = givenBandLimit(values);
  const write = preparePicture(context, output);
  const kinds = ANY_KIND.filter((kind) =>
    flags.spectrum || (flags.normalization ?? flags.minDegree ?? bandLimit) !== undefined
      ? kind === "coefficients" || kind === "samples"
      : !flags.points || kind !== "coefficients",
  );
  const input = await readDocumentOrSpectra(context, file, kinds, { fromNormalization });
  const { picture } = await context.compute((shared) => plot(input, { ...flags, bandLimit, column, ...shared }));
  await write(picture);
}
