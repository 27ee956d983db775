import { readDegreeWeights } from "@optisphere/formats";
import { filter } from "@optisphere/workflows";
import { readWith } from "../io/open-input.js";
import { requireOneStandardInput } from "../io/source.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX } from "../options/band-limit.js";
import { type FileToFile, OUTPUT, spinFlag } from "../options/common.js";
import { beamWidth } from "../options/values.js";
import type { Command, Context } from "../plugin.js";

interface Values extends FileToFile, BandLimitOptions {
  readonly fwhm?: number;
  readonly weights?: string;
}

export const filterCommand: Command<Values> = {
  name: "filter",
  summary: "smooth coefficients, weight them by degree, or change their band limit",
  description:
    "Multiply each degree by a Gaussian beam, by your own weights, or by both. A band limit cuts the coefficients " +
    "off or pads them with zeros. The beam follows the spin: columns E and B get that of spin 2, and T the scalar one.",
  operands: [{ syntax: "<file>", help: "coefficients; - is standard input" }],
  flags: [
    {
      syntax: "--fwhm <degrees>",
      help: "smooth with a Gaussian beam of this full width at half maximum",
      parse: beamWidth,
    },
    { syntax: "--weights <file>", help: "a table l,weight, or one column of weights from degree 0" },
    BAND_LIMIT,
    LMAX,
    spinFlag("the spin of the field (default: what the file says, or 0)"),
    OUTPUT,
  ],
  reads: ["coefficients"],
  writes: ["coefficients"],
  examples: {
    "Smooth to 5 degrees": "filter coefficients.csv --fwhm 5 -o smooth.csv",
    "Apply a measured beam": "filter coefficients.csv --weights beam.csv",
    "Keep degrees 0 to 20": "filter model.gfc --lmax 20 -o low.gfc",
  },
  run,
};

async function run(context: Context, { file, output, lmax, weights: table, ...flags }: Values): Promise<void> {
  const bandLimit = givenBandLimit({ ...flags, lmax });
  if ((flags.fwhm ?? table ?? bandLimit) === undefined) {
    throw new Error("Say how to filter: give --fwhm, --weights, --band-limit or --lmax.");
  }
  requireOneStandardInput({ coefficients: file, weights: table });
  const write = context.prepareOutput(output, "coefficients");
  const input = await context.read(file, ["coefficients"]);
  const source = `--weights ${table}`;
  const weights =
    table === undefined ? undefined : { source, values: await readWith(context, table, readDegreeWeights, source) };
  const { document } = await context.compute((shared) => filter(input, { ...flags, bandLimit, weights, ...shared }));
  await write(document);
}
