import { Command } from "commander";
import type { Context } from "../context.js";
import { prepareGridOutput } from "../diffusion/grid-output.js";
import { imageCommands, wantsImage } from "../diffusion/options.js";
import { examples } from "../help.js";
import { type Input, readStoredInput } from "../io/input.js";
import { settleConvention } from "../io/input-convention.js";
import { checkOutput, prepareOutput } from "../io/output.js";
import { type BandLimitOptions, bandLimitOption, givenBandLimit, lmaxOption } from "../options/band-limit.js";
import { type OutputOptions, outputOption } from "../options/output.js";
import { type SpinOptions, spinOption } from "../options/spin.js";
import { withBandLimit } from "../steps/conventions.js";
import { withSpin } from "../steps/record-spin.js";
import { withExactPositions } from "../steps/snap.js";
import { requireRoomForSpin } from "../steps/spin.js";

type ConvertOptions = BandLimitOptions & OutputOptions & SpinOptions;

/** `optisphere convert FILE --from C --to C` */
export function convertCommand(context: Context): Command {
  return new Command("convert")
    .summary("change a file's format, or the convention of coefficients")
    .description(
      "Write a file in the format of -o. Coefficients go to the convention of --to. Without it they keep their own, " +
        "digit for digit, if the format can hold it. A band limit cuts them off or pads them with zeros. " +
        "A grid becomes its points in any format but JSON. Rounded coordinates of a grid become the exact ones.",
    )
    .argument("<file>", "a grid, points, samples or coefficients; - is standard input")
    .addOption(bandLimitOption())
    .addOption(lmaxOption())
    .addOption(spinOption("the spin to record, for a file that states none"))
    .addOption(outputOption())
    .addHelpText(
      "after",
      examples({
        "For healpy.alm2map": "convert coefficients.csv --to healpy -o alm.npy",
        "A table that does not state its convention": "convert table.csv --from schmidt --to 4pi",
        "The first degrees of a model": "convert model.gfc --lmax 10 -o small.gfc",
        "Samples from NumPy": "convert samples.npy -o samples.csv",
      }),
    )
    .action((file: string, options: ConvertOptions) => convert(context, file, options));
}

async function convert(context: Context, file: string, options: ConvertOptions): Promise<void> {
  if (wantsImage(file, options)) return (await imageCommands()).convertImage(context, file, options);
  const bandLimit = givenBandLimit(options);
  const { from, to, fromCondonShortley, toCondonShortley } = context.files;
  const needsCoefficients = [bandLimit, from, to, fromCondonShortley, toCondonShortley].some(
    (flag) => flag !== undefined,
  );
  const others = needsCoefficients ? [] : (["grid", "points", "samples"] as const);
  checkOutput(context, options.output);
  const stored: Input = await readStoredInput(context, file, [...others, "coefficients"]);
  const input = withExactPositions(context, withSpin(stored, options.spin));
  if (input.kind === "grid" || input.kind === "points") {
    return prepareGridOutput(context, options.output, input.kind)(input);
  }
  const write = prepareOutput(context, options.output, input.kind, { keepConvention: true });
  if (input.kind === "samples") warnOfLostWeights(context, input);
  if (input.kind !== "coefficients" || bandLimit === undefined) return write(input);
  requireRoomForSpin({ bandLimit }, input.metadata.spin ?? 0);
  await write(withBandLimit(settleConvention(input, {}), bandLimit));
}

/** Only a table's reader tells weights from signals. */
function warnOfLostWeights({ used, warn }: Context, { names = [] }: Input<"samples">): void {
  if (!names.some((name) => name.toLowerCase() === "weight")) return;
  if (used.writers.every((name) => name === "csv" || name === "tsv")) return;
  warn("In this format the column weight is one more signal, and a fit will not weight by it. Write CSV to keep it.");
}
