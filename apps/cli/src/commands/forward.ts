import { forward } from "@optisphere/workflows";
import { wordingFor } from "../io/messages.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX } from "../options/band-limit.js";
import {
  type FileToFile,
  OUTPUT,
  SAMPLES_HELP,
  spinFlag,
  THREADS,
  TOLERANCE,
  ZERO_MISSING,
} from "../options/common.js";
import { wholeNumberFrom } from "../options/values.js";
import type { Command, Context } from "../plugin.js";

interface Values extends FileToFile, BandLimitOptions {
  readonly tolerance?: number;
  readonly passes?: number;
  readonly allowIllConditioned?: boolean;
  readonly threads?: number;
}

export const forwardCommand: Command<Values> = {
  name: "forward",
  summary: "turn samples on a grid into coefficients",
  description:
    "Turn samples into coefficients l,m,re,im: orthonormal, with the Condon-Shortley phase. The grid and its " +
    "band limit are recognised from the coordinates, in any row order. Several value columns are several signals. " +
    "Columns Q and U, with T or I if you like, are polarisation and give E and B. " +
    "Every sample counts, so a lower band limit gives the best coefficients up to it. " +
    "A HEALPix map gives what healpy.map2alm does, by default to lmax = 3·nside − 1. " +
    "Standard error tells how much of the samples they leave unexplained.",
  operands: [{ syntax: "<file>", help: SAMPLES_HELP }],
  flags: [
    BAND_LIMIT,
    LMAX,
    spinFlag("the spin of a field in re,im columns (default: what the file says, or 0)"),
    TOLERANCE,
    {
      syntax: "--passes <n>",
      help: "2 also transforms the residual, to lower round-trip errors (default: 1, or 4 for a HEALPix map)",
      parse: wholeNumberFrom(1),
    },
    { syntax: "--allow-ill-conditioned", help: "transform even if the grid's noise gain is above 1e8" },
    ZERO_MISSING,
    THREADS,
    OUTPUT,
  ],
  reads: ["samples"],
  writes: ["coefficients"],
  examples: {
    'Samples measured at the points from "optisphere grid"': "forward samples.csv -o coefficients.csv",
    "Degrees 0 to 120 of a latitude-longitude table": "forward map.csv --lmax 120 -o coefficients.csv",
    "Polarisation: columns Q and U to E and B": "forward stokes.csv -o modes.csv",
    "T, E and B of a HEALPix map": "forward map.fits -o alm.fits",
    "A complex field of spin −1": "forward samples.csv --spin -1",
    "From standard input to standard output": "forward - < samples.csv",
  },
  run,
};

async function run(context: Context, { file, output, lmax, ...flags }: Values): Promise<void> {
  const bandLimit = givenBandLimit({ ...flags, lmax });
  const write = context.prepareOutput(output, "coefficients");
  const samples = await context.read(file, ["samples"]);
  const wording = wordingFor(context, file, { spin: flags.spin });
  const { document, summary } = await context.compute((shared) =>
    forward(samples, { ...flags, bandLimit, ...shared, wording }),
  );
  await write(document);
  context.note(summary);
}
