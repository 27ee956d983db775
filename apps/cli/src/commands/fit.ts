import { fit } from "@optisphere/workflows";
import { wordingFor } from "../io/messages.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX, requireBandLimit } from "../options/band-limit.js";
import { type FileToFile, OUTPUT, REGULARIZATION, SAMPLES_HELP, spinFlag } from "../options/common.js";
import { wholeNumberFrom } from "../options/values.js";
import type { Command, Context } from "../plugin.js";

interface Values extends FileToFile, BandLimitOptions {
  readonly even?: boolean;
  readonly regularization?: number | "auto";
  readonly weights?: "area";
  readonly maxIterations?: number;
}

export const fitCommand: Command<Values> = {
  name: "fit",
  summary: "turn values at any points into coefficients, by least squares",
  description:
    "Find the coefficients l,m,re,im that fit values at any points best. Missing values are skipped. A column " +
    "named weight, ideally 1/variance, multiplies each squared misfit. Other value columns are signals; Q and U, " +
    "with T or I if you like, give E and B. The rank, condition number and residual go to standard error. " +
    "The band limit may be left to a file that states one.",
  operands: [{ syntax: "<file>", help: SAMPLES_HELP }],
  flags: [
    BAND_LIMIT,
    LMAX,
    { syntax: "--even", help: 'fit even degrees only, as for a file that says "antipodal: true"' },
    REGULARIZATION,
    { syntax: "--weights <kind>", help: "weight each point by the area that it stands for", choices: ["area"] },
    spinFlag("the spin of a field in re,im columns (default: what the file says, or 0)"),
    {
      syntax: "--max-iterations <n>",
      help: "the limit for a large fit, which is iterative (default: 2000)",
      parse: wholeNumberFrom(1),
    },
    OUTPUT,
  ],
  reads: ["samples"],
  writes: ["coefficients"],
  examples: {
    "Degrees 0 to 15 from scattered stations": "fit stations.csv --band-limit 16 -o coefficients.csv",
    "With noise, or a region that has no points": "fit stations.csv --band-limit 16 --regularization auto",
    "A diffusion MRI scan": "fit dwi.nii.gz --bvecs dwi.bvec --bvals dwi.bval --lmax 8 -o sh.nii",
    "A signal that is equal at opposite points": "fit directions.csv --lmax 8 --even",
  },
  run,
};

async function run(context: Context, { file, output, lmax, ...flags }: Values): Promise<void> {
  const given = givenBandLimit({ ...flags, lmax });
  const write = context.prepareOutput(output, "coefficients");
  const samples = await context.read(file, ["samples"], { weights: true });
  const bandLimit = requireBandLimit({ bandLimit: given ?? samples.metadata.bandLimit });
  const wording = wordingFor(context, file, { even: flags.even, spin: flags.spin });
  const { document } = await context.compute((shared) => fit(samples, { ...flags, bandLimit, ...shared, wording }));
  await write(document);
}
