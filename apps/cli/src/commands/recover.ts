import { Command, InvalidArgumentError, Option } from "commander";
import type { Context } from "../context.js";
import { examples } from "../help.js";
import { beamWidth } from "../options/angles.js";
import { bandLimitOption, lmaxOption } from "../options/band-limit.js";
import { nonNegativeNumber, wholeNumberFrom } from "../options/numbers.js";
import { outputOption } from "../options/output.js";
import { spinOption } from "../options/spin.js";
import { SAMPLES_HELP } from "../options/tables.js";
import type { NamedPrior } from "../priors.js";
import { type RecoverySettings, recoverField } from "../steps/recovery.js";
import { type SolveFileOptions, solveFile } from "../steps/solve-file.js";

interface RecoverOptions extends SolveFileOptions, Omit<RecoverySettings, "bandLimit" | "prior"> {
  readonly prior: NamedPrior;
}

function priorOption(priors: readonly NamedPrior[]): Option {
  const choices = priors.map(({ name, suits }) => `${name} (${suits})`).join(", ");
  return new Option("--prior <name>", `what the signal is like: ${choices}`)
    .default(priors[0], priors[0].name)
    .argParser((text: string): NamedPrior => {
      const prior = priors.find(({ name }) => name === text);
      if (prior) return prior;
      throw new InvalidArgumentError(`Choose from ${priors.map(({ name }) => name).join(", ")}.`);
    });
}

/** `optisphere recover FILE --band-limit L` */
export function recoverCommand(context: Context): Command {
  return new Command("recover")
    .summary("turn too few, noisy or blurred values into coefficients, by a prior")
    .description(
      "Find the coefficients l,m,re,im that the prior likes best among those that fit values at any points, exactly " +
        "or within --noise. Missing values are holes to fill. A column named weight makes a value's standard " +
        "deviation noise/√weight. Other value columns are signals; Q and U, with T or I if you like, give E and B.",
    )
    .argument("<file>", SAMPLES_HELP)
    .addOption(bandLimitOption())
    .addOption(lmaxOption())
    .addOption(priorOption(context.priors))
    .option(
      "--noise <sigma>",
      "the standard deviation of a value; of re,im or Q,U, the RMS modulus (default: 0)",
      nonNegativeNumber,
    )
    .option("--fwhm <degrees>", "undo a Gaussian blur of this full width at half maximum", beamWidth)
    .option("--non-negative", "keep a real signal at or above zero at the points of the Gauss grid")
    .addOption(spinOption("the spin of a field in re,im columns (default: what the file says, or 0)"))
    .option("--max-iterations <n>", "the most steps to take for a signal", wholeNumberFrom(1), 10_000)
    .option("--allow-unconverged", "write the last iterate, with a warning, if the steps run out")
    .addOption(outputOption())
    .addHelpText(
      "after",
      examples({
        'A few coefficients, measured at the points of "grid 24 --take 144"':
          "recover samples.csv --band-limit 24 -o coefficients.csv",
        "Inpainting: fill the empty cells":
          "recover holes.csv --band-limit 32 --prior total-variation | optisphere evaluate - --at holes.csv",
        Denoising: "recover noisy.csv --band-limit 32 --prior total-variation --noise 0.2",
        "Deconvolution of point sources":
          "recover blurred.csv --band-limit 32 --prior sparse-values --fwhm 20 --noise 0.001 --non-negative",
      }),
    )
    .action((file: string, options: RecoverOptions) =>
      solveFile(context, file, options, (samples, field, bandLimit) => {
        if (samples.metadata.antipodal) {
          throw new Error(
            'The file says "antipodal: true", but a recovery finds odd degrees too. Use "optisphere fit", ' +
              "or remove that line and add each value at its opposite point.",
          );
        }
        return recoverField(context, samples, field, { ...options, bandLimit, prior: options.prior.create() });
      }),
    );
}
