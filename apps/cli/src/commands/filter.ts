import { filterCoefficients, resizeCoefficients } from "@optisphere/spectral";
import { Command } from "commander";
import type { Context } from "../context.js";
import { examples } from "../help.js";
import { readInput } from "../io/input.js";
import { prepareOutput } from "../io/output.js";
import { requireOneStandardInput } from "../io/source.js";
import { beamWidth } from "../options/angles.js";
import { type BandLimitOptions, bandLimitOption, givenBandLimit, lmaxOption } from "../options/band-limit.js";
import { type OutputOptions, outputOption } from "../options/output.js";
import { type SpinOptions, spinOption } from "../options/spin.js";
import { mapSignals } from "../spectral/map-signals.js";
import { readWeights } from "../spectral/weights.js";
import { fieldOf } from "../steps/field.js";
import { requireRoomForSpin } from "../steps/spin.js";

interface FilterOptions extends BandLimitOptions, OutputOptions, SpinOptions {
  readonly fwhm?: number;
  readonly weights?: string;
}

/** `optisphere filter FILE --fwhm DEGREES` */
export function filterCommand(context: Context): Command {
  return new Command("filter")
    .summary("smooth coefficients, weight them by degree, or change their band limit")
    .description(
      "Multiply each degree by a Gaussian beam, by your own weights, or by both. A band limit cuts the coefficients " +
        "off or pads them with zeros. The beam follows the spin: columns E and B get that of spin 2, and T the scalar one.",
    )
    .argument("<file>", "coefficients; - is standard input")
    .option("--fwhm <degrees>", "smooth with a Gaussian beam of this full width at half maximum", beamWidth)
    .option("--weights <file>", "a table l,weight, or one column of weights from degree 0")
    .addOption(bandLimitOption())
    .addOption(lmaxOption())
    .addOption(spinOption("the spin of the field (default: what the file says, or 0)"))
    .addOption(outputOption())
    .addHelpText(
      "after",
      examples({
        "Smooth to 5 degrees": "filter coefficients.csv --fwhm 5 -o smooth.csv",
        "Apply a measured beam": "filter coefficients.csv --weights beam.csv",
        "Keep degrees 0 to 20": "filter model.gfc --lmax 20 -o low.gfc",
      }),
    )
    .action((file: string, options: FilterOptions) => filter(context, file, options));
}

async function filter(context: Context, file: string, options: FilterOptions): Promise<void> {
  const { fwhm, weights: table } = options;
  const wanted = givenBandLimit(options);
  if (fwhm === undefined && table === undefined && wanted === undefined) {
    throw new Error("Say how to filter: give --fwhm, --weights, --band-limit or --lmax.");
  }
  requireOneStandardInput({ coefficients: file, weights: table });
  const write = prepareOutput(context, options.output, "coefficients");
  const input = await readInput(context, file, ["coefficients"]);
  const field = fieldOf(input, options.spin);
  const bandLimit = wanted ?? input.metadata.bandLimit;
  requireRoomForSpin({ bandLimit }, field.spin);

  // Padding comes last, so that it needs no weights.
  const kept = Math.min(bandLimit, input.metadata.bandLimit);
  const lowest = field.polarization?.temperature === undefined ? Math.abs(field.spin) : 0;
  const weights = table === undefined ? undefined : await readWeights(context, table, lowest, kept);
  const beam = fwhm === undefined ? undefined : { fwhm };
  const result = mapSignals(input, field, (coefficients, kind) => {
    let values = resizeCoefficients(coefficients, kept, kind);
    for (const step of [beam, weights]) if (step) values = filterCoefficients(values, step, kind);
    return resizeCoefficients(values, bandLimit, kind);
  });
  await write(result);
}
