import { Command } from "commander";
import type { Context } from "../context.js";
import { imageCommands, wantsImage } from "../diffusion/options.js";
import { examples } from "../help.js";
import { bandLimitOption, lmaxOption } from "../options/band-limit.js";
import { wholeNumberFrom } from "../options/numbers.js";
import { outputOption } from "../options/output.js";
import { regularizationOption } from "../options/regularization.js";
import { spinOption } from "../options/spin.js";
import { SAMPLES_HELP } from "../options/tables.js";
import { type FitSettings, fitField } from "../steps/fitting.js";
import { type SolveFileOptions, solveFile } from "../steps/solve-file.js";

type FitOptions = SolveFileOptions & Omit<FitSettings, "bandLimit">;

/** `optisphere fit FILE --band-limit L` */
export function fitCommand(context: Context): Command {
  return new Command("fit")
    .summary("turn values at any points into coefficients, by least squares")
    .description(
      "Find the coefficients l,m,re,im that fit values at any points best. Missing values are skipped. A column " +
        "named weight, ideally 1/variance, multiplies each squared misfit. Other value columns are signals; Q and U, " +
        "with T or I if you like, give E and B. The rank, condition number and residual go to standard error.",
    )
    .argument("<file>", SAMPLES_HELP)
    .addOption(bandLimitOption())
    .addOption(lmaxOption())
    .option("--even", 'fit even degrees only, as for a file that says "antipodal: true"')
    .addOption(regularizationOption())
    .addOption(spinOption("the spin of a field in re,im columns (default: what the file says, or 0)"))
    .option("--max-iterations <n>", "the limit for a large fit, which is iterative (default: 2000)", wholeNumberFrom(1))
    .addOption(outputOption())
    .addHelpText(
      "after",
      examples({
        "Degrees 0 to 15 from scattered stations": "fit stations.csv --band-limit 16 -o coefficients.csv",
        "With noise, or a region that has no points": "fit stations.csv --band-limit 16 --regularization auto",
        "A diffusion MRI scan": "fit dwi.nii.gz --bvecs dwi.bvec --bvals dwi.bval --lmax 8 -o sh.nii",
        "A signal that is equal at opposite points": "fit directions.csv --lmax 8 --even",
      }),
    )
    .action(async (file: string, options: FitOptions): Promise<void> => {
      if (wantsImage(file, options)) return (await imageCommands()).fitImage(context, file, options);
      return solveFile(context, file, options, (samples, field, bandLimit) =>
        fitField(context, samples, field, { ...options, bandLimit, even: options.even ?? samples.metadata.antipodal }),
      );
    });
}
