import { gridPoints } from "@optisphere/sampling";
import { Command } from "commander";
import type { Context } from "../context.js";
import { imageCommands, wantsImage } from "../diffusion/options.js";
import { requireSameFrame } from "../diffusion/same-frame.js";
import { examples } from "../help.js";
import { readInput } from "../io/input.js";
import { prepareOutput } from "../io/output.js";
import { requireOneStandardInput } from "../io/source.js";
import { type OutputOptions, outputOption } from "../options/output.js";
import { type SpinOptions, spinOption } from "../options/spin.js";
import { evaluatedDocument } from "../steps/evaluation.js";
import { fieldOf } from "../steps/field.js";
import { requireColatitudes } from "../steps/samples.js";

interface EvaluateOptions extends OutputOptions, SpinOptions {
  readonly at: string;
}

/** `optisphere evaluate FILE --at POINTS` */
export function evaluateCommand(context: Context): Command {
  return new Command("evaluate")
    .summary("turn coefficients into values at any points")
    .description(
      "Turn a full set of coefficients into values at any points, in the order of the points. A real signal is " +
        "written as theta,phi,value and any other as theta,phi,re,im. Columns E and B, with T if you like, are " +
        "polarisation and give Q and U.",
    )
    .argument("<file>", "coefficients, such as a table l,m,re,im; - is standard input")
    .requiredOption(
      "--at <points>",
      "a table of theta,phi or lat,lon or azimuth,elevation or x,y,z, whose values are ignored, or a grid",
    )
    .addOption(spinOption("the spin of the field (default: what the file says, or 0)"))
    .addOption(outputOption())
    .addHelpText(
      "after",
      examples({
        "Values at your own points": "evaluate coefficients.csv --at stations.csv -o values.csv",
        "With positions as lat,lon": "evaluate coefficients.csv --at stations.csv --coordinates lat-lon",
        "Fill the holes of a table": "recover holes.csv --band-limit 24 | optisphere evaluate - --at holes.csv",
      }),
    )
    .action((file: string, options: EvaluateOptions) => writeValues(context, file, options));
}

async function writeValues(context: Context, file: string, options: EvaluateOptions): Promise<void> {
  requireOneStandardInput({ coefficients: file, points: options.at });
  if (wantsImage(file, options)) return (await imageCommands()).evaluateImage(context, file, options);
  const write = prepareOutput(context, options.output, "samples");
  const input = await readInput(context, file, ["coefficients"]);
  const field = fieldOf(input, options.spin);
  const at = await readInput(context, options.at, ["grid", "points", "samples"], { weights: true });
  if (at.kind !== "grid") requireColatitudes(at);
  if (at.kind !== "grid") requireSameFrame(input, at);
  const points = at.kind === "grid" ? gridPoints(at.grid) : at.points;
  await write(evaluatedDocument(input, points, field));
}
