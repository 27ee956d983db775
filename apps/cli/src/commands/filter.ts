import { filter } from "@optisphere/workflows";
import { checkOutput } from "../io/output.js";
import { requireOneStandardInput } from "../io/source.js";
import { readBeam } from "../io/spectra.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX } from "../options/band-limit.js";
import { FIELD_HELP, type FileToFile, OUTPUT, spinFlag, THREADS, ZERO_MISSING } from "../options/common.js";
import { beamWidth } from "../options/values.js";
import type { Command, Context } from "../plugin.js";

interface Values extends FileToFile, BandLimitOptions {
  readonly fwhm?: number;
  readonly weights?: string;
}

export const filterCommand: Command<Values> = {
  name: "filter",
  summary: "smooth a field, weight it by degree, or change its band limit",
  description:
    "Multiply each degree by a Gaussian beam, by your own weights, or by both. A band limit cuts the coefficients " +
    "off or pads them with zeros. The beam follows the spin: columns E and B get that of spin 2, and T the scalar one. " +
    "Samples come back on the same points.",
  operands: [{ syntax: "<file>", help: FIELD_HELP }],
  flags: [
    {
      syntax: "--fwhm <degrees>",
      help: "smooth with a Gaussian beam of this full width at half maximum",
      parse: beamWidth,
    },
    { syntax: "--weights <file>", help: "a table l,weight, one column of weights from degree 0, or a beam in FITS" },
    BAND_LIMIT,
    LMAX,
    spinFlag("the spin of the field (default: what the file says, or 0)"),
    ZERO_MISSING,
    THREADS,
    OUTPUT,
  ],
  reads: ["coefficients", "samples"],
  writes: ["coefficients", "samples"],
  examples: {
    "Smooth to 5 degrees": "filter coefficients.csv --fwhm 5 -o smooth.csv",
    "Smooth a HEALPix map": "filter map.fits --fwhm 5 -o smooth.fits",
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
  checkOutput(context, output);
  const input = await context.read(file, ["coefficients", "samples"]);
  const write = context.prepareOutput(output, input.kind);
  const source = `--weights ${table}`;
  const weights = table === undefined ? undefined : { source, values: await readBeam(context, table, source) };
  const { document } = await context.compute((shared) => filter(input, { ...flags, bandLimit, weights, ...shared }));
  await write(document);
}
