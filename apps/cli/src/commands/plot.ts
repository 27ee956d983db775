import { Command, Option } from "commander";
import type { Context } from "../context.js";
import { examples } from "../help.js";
import { readInput } from "../io/input.js";
import { preparePictureOutput } from "../io/output-picture.js";
import { position } from "../options/angles.js";
import { wholeNumberFrom } from "../options/numbers.js";
import type { PlotOptions } from "../plot/options.js";

interface PlotCommandOptions extends PlotOptions {
  readonly output: string;
}

/** `optisphere plot FILE` */
export function plotCommand(context: Context): Command {
  return new Command("plot")
    .summary("draw the points of a grid or a table")
    .description("Draw where a file's points lie on the sphere, as PNG or SVG.")
    .argument("<file>", "a grid, or a table of points or samples; - is standard input")
    .addOption(
      new Option("--projection <name>", "an equal-area map (the default), or two opposite globes").choices([
        "mollweide",
        "orthographic",
      ]),
    )
    .option("--centre <theta,phi>", "draw globes, the first seen from above this point (default: north pole)", position)
    .option("--title <text>", "the title (default: the kind of grid)")
    .option("--width <pixels>", "from 200 to 8192 (default: 1600)", wholeNumberFrom(200))
    .requiredOption("-o, --output <file>", "the picture: a name that ends in .png or .svg")
    .addHelpText(
      "after",
      examples({
        "A map of a grid's points": "plot grid.json -o grid.png",
        "Both hemispheres, straight from the grid command":
          "grid 16 | optisphere plot - --projection orthographic -o grid.svg",
      }),
    )
    .action((file: string, options: PlotCommandOptions) => plot(context, file, options));
}

async function plot(context: Context, file: string, options: PlotCommandOptions): Promise<void> {
  const write = preparePictureOutput(options.output);
  const input = await readInput(context, file, ["grid", "points", "samples"]);
  // The font and the projections are too much for other commands to wait for.
  const { plotPoints } = await import("../plot/points.js");
  await write(plotPoints(input, options));
}
