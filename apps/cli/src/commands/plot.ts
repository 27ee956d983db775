import type { Picture } from "@optisphere/plot";
import { Command, InvalidArgumentError, Option } from "commander";
import type { Context } from "../context.js";
import { examples } from "../help.js";
import { type Input, readInput } from "../io/input.js";
import { preparePictureOutput } from "../io/output-picture.js";
import { position } from "../options/angles.js";
import { splitList } from "../options/lists.js";
import { parseDecimal, wholeNumberFrom } from "../options/numbers.js";
import type { PlotOptions } from "../plot/options.js";

interface PlotCommandOptions extends PlotOptions {
  readonly output: string;
  readonly points?: boolean;
  readonly spectrum?: boolean;
}

const COLOUR_FLAGS = ["colourMap", "range", "part"];

/** `optisphere plot FILE` */
export function plotCommand(context: Context): Command {
  const choice = (flags: string, description: string, choices: string[]): Option =>
    new Option(flags, description).choices(choices);
  return new Command("plot")
    .summary("draw a map, a spectrum or a grid's points")
    .description(
      "Draw a file as PNG or SVG. Coefficients give a map of their field, samples a map of the nearest sample, " +
        "and a grid or a list of points gives dots.",
    )
    .argument("<file>", "coefficients, samples, points or a grid; - is standard input")
    .addOption(
      new Option("--spectrum", "draw the power of coefficients by degree").conflicts([
        ...COLOUR_FLAGS,
        ...["points", "projection", "centre", "sky", "coastlines"],
      ]),
    )
    .addOption(new Option("--points", "draw where samples lie, not their values").conflicts(COLOUR_FLAGS))
    .option("--signal <name>", "which of several signals, by name or by number from 1 (default: the first)")
    .addOption(choice("--part <part>", "which part of a complex field, by default re", ["re", "im", "abs"]))
    .option("--min-degree <l>", "leave out the degrees below this, which often hide the rest", wholeNumberFrom(0))
    .addOption(
      choice("--projection <name>", "an equal-area map (the default), two opposite globes, or a rectangle", [
        "mollweide",
        "orthographic",
        "plate-carree",
      ]),
    )
    .option("--centre <theta,phi>", "draw globes, the first seen from above this point (default: north pole)", position)
    .addOption(
      choice("--colour-map <name>", "viridis by default; blue-red is centred on zero", [
        "viridis",
        "magma",
        "cividis",
        "blue-red",
      ]),
    )
    .option("--range <low,high>", "the values at the ends of the colour bar (default: those of the data)", valueRange)
    .option("--sky", "see the sphere from inside, with east to the left")
    .option("--coastlines", "draw Earth's coasts")
    .option("--no-graticule", "leave out a map's meridians and parallels")
    .option("--title <text>", "the title (default: the model's name or the kind of grid)")
    .option("--label <text>", "what the colour bar or the vertical axis measures")
    .option("--width <pixels>", "from 200 to 8192 (default: 1600, or 960 for a spectrum)", wholeNumberFrom(200))
    .requiredOption("-o, --output <file>", "the picture: a name that ends in .png or .svg")
    .addHelpText(
      "after",
      examples({
        "A map of a field": "plot coefficients.csv --coastlines --colour-map blue-red -o map.png",
        "Its spectrum": "plot coefficients.csv --spectrum -o spectrum.svg",
        "A grid's points on both hemispheres": "grid 16 | optisphere plot - --projection orthographic -o grid.svg",
      }),
    )
    .action((file: string, options: PlotCommandOptions) => plot(context, file, options));
}

function valueRange(text: string): [low: number, high: number] {
  const [low, high, ...rest] = splitList(text).map(parseDecimal);
  if (rest.length === 0 && low < high && Number.isFinite(high - low)) return [low, high];
  throw new InvalidArgumentError("Expected two numbers, the lower first, such as -100,100.");
}

async function plot(context: Context, file: string, options: PlotCommandOptions): Promise<void> {
  const write = preparePictureOutput(options.output);
  const needsCoefficients = options.spectrum || options.minDegree !== undefined;
  const positions = ["grid", "points", "samples"] as const;
  const kinds = needsCoefficients
    ? (["coefficients"] as const)
    : options.points
      ? positions
      : ([...positions, "coefficients"] as const);
  const input = await readInput(context, file, kinds);
  await write(await draw(input, { ...options, projection: options.projection ?? (options.centre && "orthographic") }));
}

/** The font and the projections are too much for other commands to wait for, so they load here. */
async function draw(input: Input, options: PlotCommandOptions): Promise<Picture> {
  if (input.kind === "coefficients") {
    if (options.spectrum) return (await import("../plot/spectra.js")).plotSpectra(input, options);
    return (await import("../plot/maps.js")).plotField(input, options);
  }
  if (input.kind === "samples" && !options.points) return (await import("../plot/maps.js")).plotSamples(input, options);
  return (await import("../plot/points.js")).plotPoints(input, options);
}
