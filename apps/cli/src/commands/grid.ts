import { optimalGrid, type PlacementName } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { Command } from "commander";
import type { Context } from "../context.js";
import { examples } from "../help.js";
import { prepareOutput } from "../io/output.js";
import { type BandLimitOptions, bandLimitOption, lmaxOption, requireBandLimit } from "../options/band-limit.js";
import { wholeNumberFrom } from "../options/numbers.js";
import { type OutputOptions, outputOption } from "../options/output.js";
import { warnOfNoise } from "../steps/noise.js";

interface GridOptions extends BandLimitOptions, OutputOptions {
  readonly placement: PlacementName;
}

/** `optisphere grid L` */
export function gridCommand(context: Context): Command {
  return new Command("grid")
    .summary("list the points to measure")
    .description(
      "List the L² points that fix a signal of degrees below L. CSV has a row for each point, in radians: theta " +
        "from the north pole, phi eastward. JSON has the rings.",
    )
    .argument("[L]", "the band limit, from 1 to 4096", wholeNumberFrom(1))
    .addOption(bandLimitOption().hideHelp())
    .addOption(lmaxOption())
    .option(
      "--placement <name>",
      "which ring goes where: elimination, or simple (magnifies noise as L grows)",
      "elimination",
    )
    .addOption(outputOption())
    .addHelpText(
      "after",
      examples({
        "The 256 points for degrees 0 to 15": "grid 16 -o points.csv",
        "The same grid, by its highest degree and as rings": "grid --lmax 15 -o grid.json",
        "The simple placement, on standard output": "grid 8 --placement simple",
      }),
    )
    .action((bandLimit: number | undefined, options: GridOptions) => writeGrid(context, bandLimit, options));
}

async function writeGrid(context: Context, argument: number | undefined, options: GridOptions): Promise<void> {
  const bandLimit = requireBandLimit(options, argument);
  const write = prepareOutput(context, options.output, "grid");
  const grid = optimalGrid(bandLimit, { placement: options.placement });
  await write({ kind: "grid", grid });
  // Now is the time to learn of a poor grid, before anything is measured on it.
  warnOfNoise(context, createTransform(grid, { real: true, allowIllConditioned: true }));
}
