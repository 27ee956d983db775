import { recover } from "@optisphere/workflows";
import { BAND_LIMIT, type BandLimitOptions, LMAX, requireBandLimit } from "../options/band-limit.js";
import { type FileToFile, OUTPUT, SAMPLES_HELP, spinFlag } from "../options/common.js";
import { priorFlag, priorNamed } from "../options/priors.js";
import { beamWidth, nonNegativeNumber, wholeNumberFrom } from "../options/values.js";
import type { Command, Context } from "../plugin.js";

interface Values extends FileToFile, BandLimitOptions {
  readonly prior: string;
  readonly noise?: number;
  readonly fwhm?: number;
  readonly nonNegative?: boolean;
  readonly maxIterations: number;
  readonly allowUnconverged?: boolean;
}

export const recoverCommand: Command<Values> = {
  name: "recover",
  summary: "turn too few, noisy or blurred values into coefficients, by a prior",
  description:
    "Find the coefficients l,m,re,im that the prior likes best among those that fit values at any points, exactly " +
    "or within --noise. Missing values are holes to fill. A column named weight makes a value's standard " +
    "deviation noise/√weight. Other value columns are signals; Q and U, with T or I if you like, give E and B.",
  operands: [{ syntax: "<file>", help: SAMPLES_HELP }],
  flags: (plugins) => [
    BAND_LIMIT,
    LMAX,
    priorFlag(plugins),
    {
      syntax: "--noise <sigma>",
      help: "the standard deviation of a value; of re,im or Q,U, the RMS modulus (default: 0)",
      parse: nonNegativeNumber,
    },
    { syntax: "--fwhm <degrees>", help: "undo a Gaussian blur of this full width at half maximum", parse: beamWidth },
    { syntax: "--non-negative", help: "keep a real signal at or above zero at the points of the Gauss grid" },
    spinFlag("the spin of a field in re,im columns (default: what the file says, or 0)"),
    {
      syntax: "--max-iterations <n>",
      help: "the most steps to take for a signal",
      parse: wholeNumberFrom(1),
      default: 10_000,
    },
    { syntax: "--allow-unconverged", help: "write the last iterate, with a warning, if the steps run out" },
    OUTPUT,
  ],
  reads: ["samples"],
  writes: ["coefficients"],
  examples: {
    'A few coefficients, measured at the points of "grid 24 --take 144"':
      "recover samples.csv --band-limit 24 -o coefficients.csv",
    "Inpainting: fill the empty cells":
      "recover holes.csv --band-limit 32 --prior total-variation | optisphere evaluate - --at holes.csv",
    Denoising: "recover noisy.csv --band-limit 32 --prior total-variation --noise 0.2",
    "Deconvolution of point sources":
      "recover blurred.csv --band-limit 32 --prior sparse-values --fwhm 20 --noise 0.001 --non-negative",
  },
  run,
};

async function run(context: Context, { file, output, lmax, ...flags }: Values): Promise<void> {
  const bandLimit = requireBandLimit({ ...flags, lmax });
  const prior = priorNamed(context.plugins, flags.prior);
  const write = context.prepareOutput(output, "coefficients");
  const samples = await context.read(file, ["samples"], { weights: true });
  const { document } = await context.compute((shared) => recover(samples, { ...flags, bandLimit, prior, ...shared }));
  await write(document);
}
