import { gridPoints, latLonGrid } from "@optisphere/sampling";
import { type EstimateResult, estimate } from "@optisphere/workflows";
import { requireOneStandardInput } from "../io/source.js";
import { readSpectraFile } from "../io/spectra.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX, requireBandLimit } from "../options/band-limit.js";
import { type FileToFile, OUTPUT, SAMPLES_HELP, spinFlag } from "../options/common.js";
import { FROM_NORMALIZATION, type SpectraFlags } from "../options/spectra.js";
import { nonNegativeNumber } from "../options/values.js";
import type { Command, Context } from "../plugin.js";

interface Values extends FileToFile, BandLimitOptions, SpectraFlags {
  readonly at?: string;
  readonly errors?: boolean;
  readonly errorMap?: string;
  readonly spectrum?: string;
  readonly noise?: number;
  readonly even?: boolean;
}

/** In degrees. Each cell costs an error bar. */
const MAP_STEP = 3;
const MAP_WIDTH = 1000;

export const estimateCommand: Command<Values> = {
  name: "estimate",
  summary: "turn values at any points into the likeliest field, with its error",
  description:
    "Find the coefficients l,m,re,im of the likeliest field, which need not be band-limited, or with --at its " +
    "value and error at any points. Missing values are skipped. A column named weight makes a value's standard " +
    "deviation noise/√weight. Other value columns are signals, and give NAME and NAME_error. The spectrum, the " +
    "noise, and the predicted and cross-validated errors go to standard error. The band limit may be left to a " +
    "file that states one.",
  operands: [{ syntax: "<file>", help: SAMPLES_HELP }],
  flags: [
    BAND_LIMIT,
    LMAX,
    { syntax: "--at <points>", help: "give values and error bars at the points of this table or grid instead" },
    { syntax: "--no-errors", help: "leave the error bars out of those values: quicker, and needed for a SOFA file" },
    { syntax: "--error-map <picture>", help: "also draw the first signal's error bars, as .png or .svg" },
    {
      syntax: "--spectrum <file>",
      help: 'the power by degree, as "spectrum" writes it or as rows l,C_l; zero past its end (default: learned)',
    },
    FROM_NORMALIZATION,
    {
      syntax: "--noise <sigma>",
      help: "the standard deviation of a value; of re,im, the RMS modulus (default: learned)",
      parse: nonNegativeNumber,
    },
    { syntax: "--even", help: 'the field is equal at opposite points, as in a file that says "antipodal: true"' },
    spinFlag("0 treats columns Q and U as any others; a field with spin is refused"),
    OUTPUT,
  ],
  reads: ["samples", "points"],
  writes: ["coefficients", "samples"],
  examples: {
    "Degrees 0 to 40, and a map of the error": "estimate stations.csv --lmax 40 --error-map errors.png -o field.csv",
    "Values with error bars": "estimate stations.csv --lmax 40 --at towns.csv -o values.csv",
    "With what you know of the field": "estimate stations.csv --lmax 40 --spectrum cl.csv --noise 0.05",
  },
  run,
};

async function run(context: Context, values: Values): Promise<void> {
  const { file, output, lmax, at: places, errorMap, spectrum: powers, fromNormalization, ...flags } = values;
  if (powers === undefined && fromNormalization !== undefined) {
    throw new Error("--from-normalization describes the file of --spectrum. Give that too.");
  }
  requireOneStandardInput({ samples: file, points: places, spectrum: powers });
  const given = givenBandLimit({ ...flags, lmax });
  const write = context.prepareOutput(output, places === undefined ? "coefficients" : "samples");
  const draw = errorMap === undefined ? undefined : await prepareErrorMap(context, errorMap);
  const samples = await context.read(file, ["samples"], { weights: true });
  const bandLimit = requireBandLimit({ bandLimit: given ?? samples.metadata.bandLimit });
  const at =
    places === undefined ? undefined : await context.read(places, ["grid", "points", "samples"], { weights: true });
  const spectrum = powers === undefined ? undefined : await readSpectraFile(context, powers, { fromNormalization });
  const result = await context.compute((shared) => estimate(samples, { ...flags, bandLimit, at, spectrum, ...shared }));
  await write(result.document);
  await draw?.(result);
}

/** Plots are loaded only here, as their font and coastlines are large. */
async function prepareErrorMap(context: Context, path: string): Promise<(result: EstimateResult) => Promise<void>> {
  const write = (await import("../io/picture.js")).preparePicture(context, path);
  const { plot } = await import("@optisphere/workflows/plot");
  return async (result) => {
    const { picture } = await context.compute((shared) => {
      const watch = { ...shared, errors: true };
      const cells = result.at(gridPoints(latLonGrid({ step: MAP_STEP })), watch);
      return plot(cells, { column: 2, title: "Predicted error", width: MAP_WIDTH, ...shared });
    });
    await write(picture);
  };
}
