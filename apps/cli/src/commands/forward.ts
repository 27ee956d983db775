import { createTransform } from "@optisphere/sht-core";
import { Command } from "commander";
import type { Context } from "../context.js";
import { errorAt } from "../errors.js";
import { examples } from "../help.js";
import { readInput } from "../io/input.js";
import { prepareOutput } from "../io/output.js";
import { type BandLimitOptions, bandLimitOption, givenBandLimit, lmaxOption } from "../options/band-limit.js";
import { wholeNumberFrom } from "../options/numbers.js";
import { type OutputOptions, outputOption } from "../options/output.js";
import { type ToleranceOptions, toleranceOption } from "../options/tolerance.js";
import { coefficientsDocument } from "../steps/coefficients.js";
import { gridOfTable } from "../steps/grids.js";
import { requireWellConditioned, warnOfNoise } from "../steps/noise.js";
import { inGridOrder, requireEverySample } from "../steps/samples.js";
import { requireScalar } from "../steps/spin.js";

interface ForwardOptions extends BandLimitOptions, OutputOptions, ToleranceOptions {
  readonly passes?: number;
  readonly allowIllConditioned?: boolean;
}

/** `optisphere forward FILE` */
export function forwardCommand(context: Context): Command {
  return new Command("forward")
    .summary("turn samples on a grid into coefficients")
    .description(
      "Turn samples into coefficients l,m,re,im: orthonormal, with the Condon-Shortley phase. The grid and its " +
        "band limit are recognised from the coordinates, in any row order. Several value columns are several signals. " +
        "State a band limit only if the signal holds no higher degree: the rest is aliased, not cut off.",
    )
    .argument("<file>", "a table theta,phi,value or theta,phi,re,im, in radians; - is standard input")
    .addOption(bandLimitOption())
    .addOption(lmaxOption())
    .addOption(toleranceOption())
    .option("--passes <n>", "2 also transforms the residual, to lower rounding errors (default: 1)", wholeNumberFrom(1))
    .option("--allow-ill-conditioned", "transform even if the grid's noise gain is above 1e8")
    .addOption(outputOption())
    .addHelpText(
      "after",
      examples({
        'Samples measured at the points from "optisphere grid"': "forward samples.csv -o coefficients.csv",
        "From standard input to standard output": "forward - < samples.csv",
      }),
    )
    .action((file: string, options: ForwardOptions) => forward(context, file, options));
}

async function forward(context: Context, file: string, options: ForwardOptions): Promise<void> {
  const bandLimit = givenBandLimit(options);
  const write = prepareOutput(context, options.output, "coefficients");
  const samples = await readInput(context, file, ["samples"]);
  requireScalar(samples);
  requireEverySample(samples);
  const { grid, sampleIndex } = gridOfTable(samples, { bandLimit, tolerance: options.tolerance });

  const { complex, signals, names } = samples;
  let values: Float64Array;
  try {
    const transform = createTransform(grid, { real: !complex, allowIllConditioned: true, passes: options.passes });
    if (!options.allowIllConditioned) requireWellConditioned(transform, "transform these samples");
    values = transform.forward(inGridOrder(samples, sampleIndex), { signals });
    warnOfNoise(context, transform);
  } catch (error) {
    throw errorAt(samples.source, error);
  }
  await write(coefficientsDocument({ values, complex, signals, names }, grid.bandLimit));
}
