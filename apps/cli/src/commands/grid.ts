import { Command, Option } from "commander";
import type { Context } from "../context.js";
import { prepareGridOutput } from "../diffusion/grid-output.js";
import { examples } from "../help.js";
import {
  type BandLimitOptions,
  bandLimitOption,
  givenBandLimit,
  lmaxOption,
  requireBandLimit,
} from "../options/band-limit.js";
import { addGridOptions, type GridOptions } from "../options/grid.js";
import { wholeNumberFrom } from "../options/numbers.js";
import { type OutputOptions, outputOption } from "../options/output.js";
import { type SpinOptions, spinOption } from "../options/spin.js";
import { designGrid, fullLatLonGrid, withUsualCoordinates } from "../steps/design-grid.js";
import { requireWellConditioned, warnOfNoise } from "../steps/noise.js";
import { transformFor } from "../steps/spin.js";
import { subsetOf } from "../steps/subset.js";

interface GridCommandOptions extends BandLimitOptions, GridOptions, OutputOptions, SpinOptions {
  readonly allowIllConditioned?: boolean;
  readonly antipodal?: boolean;
  readonly take?: number;
  readonly seed?: number;
}

/** `optisphere grid L` */
export function gridCommand(context: Context): Command {
  return addGridOptions(new Command("grid"))
    .summary("list the points to measure")
    .description(
      "List the points that fix a signal of degrees below L: by default L² of them. CSV has a row for each point, " +
        "by default in radians: theta from the north pole, phi eastward. --coordinates gives degrees or x,y,z. " +
        "JSON has the rings.",
    )
    .argument(
      "[L]",
      "the band limit, from 1 to 4096; with --kind lat-lon, by default the highest that the step allows",
      wholeNumberFrom(1),
    )
    .addOption(bandLimitOption().hideHelp())
    .addOption(lmaxOption())
    .addOption(
      spinOption("the spin of the field to measure, 2 for polarisation: widens the rings, as --guard |S| does"),
    )
    .addOption(new Option("--antipodal", "short for --kind antipodal").implies({ kind: "antipodal" }))
    .option("--take <N>", 'list only N points, chosen at random, for "optisphere recover"', wholeNumberFrom(1))
    .option("--seed <S>", "with --take: the same seed gives the same points (default: 0)", wholeNumberFrom(0))
    .option("--allow-ill-conditioned", "write the grid even if its noise gain is above 1e8")
    .addOption(outputOption())
    .addHelpText(
      "after",
      examples({
        "The 256 points for degrees 0 to 15": "grid 16 -o points.csv",
        "The same grid, by its highest degree and as rings": "grid --lmax 15 -o grid.json",
        "For noisy data: a few per cent more points": "grid 64 --kind compact -o points.csv",
        "For a field with finer detail, on a budget of points": "grid 112 --kind compact --samples 16500 -o points.csv",
        "45 directions for diffusion MRI": "grid --lmax 8 --antipodal --b-value 3000 -o dirs.bvec",
        "For polarisation, Q and U": "grid 64 --spin 2 -o points.csv",
        "A quarter of the points, for a sparse signal": "grid 24 --take 144 --seed 7 -o points.csv",
        "For a rig that cannot reach the south pole": "grid 8 --refine --theta-range 0,150deg",
        "A large grid, with 5% more points to keep it accurate": "grid 2048 --kind compact -o grid.json",
      }),
    )
    .action((bandLimit: number | undefined, options: GridCommandOptions) =>
      writeGrid(withUsualCoordinates(context, options), bandLimit, options),
    );
}

async function writeGrid(context: Context, argument: number | undefined, options: GridCommandOptions): Promise<void> {
  const bandLimit =
    options.kind === "lat-lon"
      ? (givenBandLimit(options, argument) ?? fullLatLonGrid(options).bandLimit)
      : requireBandLimit(options, argument);
  const { spin = 0, take, seed, antipodal, kind } = options;
  if (antipodal && kind !== "antipodal") throw new Error(`--antipodal and --kind ${kind} disagree. Give one of them.`);
  if (take !== undefined) {
    const write = prepareGridOutput(context, options.output, "points");
    return write(subsetOf(await designGrid(context, bandLimit, options, spin), { take, seed, spin }));
  }
  if (seed !== undefined) throw new Error("--seed steers a random choice of points. Add --take, or drop it.");
  const write = prepareGridOutput(context, options.output, "grid");
  const grid = await designGrid(context, bandLimit, options, spin);
  // Now is the time to learn of a poor grid, before anything is measured on it.
  const transform = transformFor(grid, spin, { real: true, allowIllConditioned: options.allowIllConditioned });
  if (!options.allowIllConditioned) await requireWellConditioned(transform, "write this grid", options);
  await write({ kind: "grid", grid, metadata: spin === 0 ? undefined : { spin } });
  await warnOfNoise(context, transform, options);
}
