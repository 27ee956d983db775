import { type DesignPointsOptions, designPoints } from "@optisphere/workflows";
import { BAND_LIMIT, type BandLimitOptions, LMAX, requireBandLimit } from "../options/band-limit.js";
import { OUTPUT, type OutputOptions } from "../options/common.js";
import { inRigOrder, RIG_FLAGS, type RigOptions, rigCoordinates } from "../options/rig.js";
import { colatitudeRange, wholeNumberFrom } from "../options/values.js";
import type { Command, Context } from "../plugin.js";

interface Values
  extends BandLimitOptions,
    OutputOptions,
    RigOptions,
    Pick<DesignPointsOptions, "samples" | "thetaRange" | "antipodal" | "objective" | "seed" | "maxIterations"> {
  readonly L?: number;
}

export const designCommand: Command<Values> = {
  name: "design",
  summary: "find the best points to measure, off any rings",
  description:
    "Search for free points: by default L² of them, with nearly the least noise gain possible. They lie on no grid, " +
    'so their samples go to "fit" or "estimate". With fewer points than coefficients, or a large part of the ' +
    "sphere out of reach, they are spread for the estimate. The time grows as L⁶.",
  operands: [{ syntax: "[L]", help: "the band limit: up to 64, or 90 with --antipodal", parse: wholeNumberFrom(1) }],
  flags: [
    { ...BAND_LIMIT, hidden: true },
    LMAX,
    { syntax: "--samples <N>", help: "how many points (default: one for each coefficient)", parse: wholeNumberFrom(1) },
    {
      syntax: "--theta-range <min,max>",
      help: "keep to these colatitudes, in radians or as 30deg",
      parse: colatitudeRange,
    },
    { syntax: "--antipodal", help: "for a signal that is the same at opposite points: even degrees only" },
    {
      syntax: "--objective <name>",
      help: "what to lower: a fit's noise gain over the sphere, or the estimate's variance within the range (default: as suits the points)",
      choices: ["noise-gain", "variance"],
    },
    { syntax: "--seed <S>", help: "the same seed gives the same points (default: 0)", parse: wholeNumberFrom(0) },
    {
      syntax: "--max-iterations <n>",
      help: "the most steps in each stage of the search (default: from 300 for few points to 60 for many)",
      parse: wholeNumberFrom(1),
    },
    OUTPUT,
    ...RIG_FLAGS,
  ],
  writes: ["points"],
  examples: {
    "64 points for degrees 0 to 7": "design 8 -o points.csv",
    "On a budget of 80, in degrees": "design 8 --samples 80 --coordinates lat-lon -o points.csv",
    "For a rig that reaches 40° below the horizon": "design 8 --elevation-range -40,90 --turntable -o rig.csv",
    "45 directions for even degrees to 8": "design --lmax 8 --antipodal -o directions.csv",
  },
  run,
};

async function run(context: Context, values: Values): Promise<void> {
  const { samples, elevationRange, thetaRange = elevationRange, antipodal, objective, seed, maxIterations } = values;
  const settings = {
    bandLimit: requireBandLimit(values, values.L),
    samples,
    thetaRange,
    antipodal,
    objective,
    seed,
    maxIterations,
  };
  const write = context.prepareOutput(values.output, "points", rigCoordinates(values));
  const { document, summary } = await context.compute((shared) => designPoints({ ...settings, ...shared }));
  await write(await inRigOrder(context, document, values));
  context.note(summary);
}
