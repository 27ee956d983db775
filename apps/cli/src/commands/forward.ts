import { Command } from "commander";
import type { Context } from "../context.js";
import { refuseHealpix } from "../cosmology/healpix.js";
import { imageCommands, wantsImage } from "../diffusion/options.js";
import { errorAt } from "../errors.js";
import { examples } from "../help.js";
import { readInput } from "../io/input.js";
import { prepareOutput } from "../io/output.js";
import { type BandLimitOptions, bandLimitOption, givenBandLimit, lmaxOption } from "../options/band-limit.js";
import { wholeNumberFrom } from "../options/numbers.js";
import { type OutputOptions, outputOption } from "../options/output.js";
import { type SpinOptions, spinOption } from "../options/spin.js";
import { SAMPLES_HELP } from "../options/tables.js";
import { threadsOption } from "../options/threads.js";
import { type ToleranceOptions, toleranceOption } from "../options/tolerance.js";
import { type Analysis, type AnalysisOptions, analyse, describeUnexplained } from "../steps/analysis.js";
import { coefficientsDocument } from "../steps/coefficients.js";
import { fieldOf, spinToRecord } from "../steps/field.js";
import { gridOfTable } from "../steps/grids.js";
import { requireEverySample, samplesOnGrid } from "../steps/samples.js";

type ForwardOptions = AnalysisOptions & BandLimitOptions & OutputOptions & SpinOptions & ToleranceOptions;

/** `optisphere forward FILE` */
export function forwardCommand(context: Context): Command {
  return new Command("forward")
    .summary("turn samples on a grid into coefficients")
    .description(
      "Turn samples into coefficients l,m,re,im: orthonormal, with the Condon-Shortley phase. The grid and its " +
        "band limit are recognised from the coordinates, in any row order. Several value columns are several signals. " +
        "Columns Q and U, with T or I if you like, are polarisation and give E and B. " +
        "Every sample counts, so a lower band limit gives the best coefficients up to it. " +
        "Standard error tells how much of the samples they leave unexplained.",
    )
    .argument("<file>", SAMPLES_HELP)
    .addOption(bandLimitOption())
    .addOption(lmaxOption())
    .addOption(spinOption("the spin of a field in re,im columns (default: what the file says, or 0)"))
    .addOption(toleranceOption())
    .option(
      "--passes <n>",
      "2 also transforms the residual, to lower round-trip errors (default: 1)",
      wholeNumberFrom(1),
    )
    .option("--allow-ill-conditioned", "transform even if the grid's noise gain is above 1e8")
    .addOption(threadsOption())
    .addOption(outputOption())
    .addHelpText(
      "after",
      examples({
        'Samples measured at the points from "optisphere grid"': "forward samples.csv -o coefficients.csv",
        "Degrees 0 to 120 of a latitude-longitude table": "forward map.csv --lmax 120 -o coefficients.csv",
        "Polarisation: columns Q and U to E and B": "forward stokes.csv -o modes.csv",
        "A complex field of spin −1": "forward samples.csv --spin -1",
        "From standard input to standard output": "forward - < samples.csv",
      }),
    )
    .action((file: string, options: ForwardOptions) => forward(context, file, options));
}

async function forward(context: Context, file: string, options: ForwardOptions): Promise<void> {
  if (wantsImage(file, options)) return (await imageCommands()).forwardImage(context, file, options);
  const bandLimit = givenBandLimit(options);
  const write = prepareOutput(context, options.output, "coefficients");
  const samples = await readInput(context, file, ["samples"]);
  const field = fieldOf(samples, options.spin);
  refuseHealpix(samples);
  requireEverySample(samples);
  const recognized = gridOfTable(samples, { bandLimit, tolerance: options.tolerance });
  const { grid, doubt } = recognized;
  if (doubt) context.warn(`${samples.source}: ${doubt}`);

  let analysis: Analysis;
  try {
    analysis = await analyse(context, samplesOnGrid(context, samples, recognized), grid, field, options);
  } catch (error) {
    throw errorAt(samples.source, error);
  }
  const { coefficients } = analysis;
  const document = coefficientsDocument(coefficients, grid.bandLimit, spinToRecord(field, coefficients));
  await write({ ...document, metadata: { ...document.metadata, details: samples.metadata.details } });
  context.note(describeUnexplained(analysis));
}
