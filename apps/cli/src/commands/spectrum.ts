import { writeSpectra } from "@optisphere/formats";
import { SPECTRUM_NORMALIZATIONS, type SpectrumNormalization } from "@optisphere/spectral";
import { Command, Option } from "commander";
import type { Context } from "../context.js";
import { examples } from "../help.js";
import { readInput } from "../io/input.js";
import { prepareCsvOutput } from "../io/output.js";
import { requireOneStandardInput } from "../io/source.js";
import { type BandLimitOptions, bandLimitOption, givenBandLimit, lmaxOption } from "../options/band-limit.js";
import type { OutputOptions } from "../options/output.js";
import { type SpinOptions, spinOption } from "../options/spin.js";
import { listSignals, pairsBetween, pairsWithin, spectraOf } from "../spectral/spectra.js";

interface SpectrumOptions extends BandLimitOptions, OutputOptions, SpinOptions {
  readonly normalization: SpectrumNormalization;
  readonly cross?: boolean;
  readonly against?: string;
}

const NORMALIZATIONS = `
Normalisations, with S the sum over m of |a(l,m)|² in the orthonormal basis:
  cl      S/(2l+1): healpy's C_l
  dl      l(l+1) C_l/(2π)
  energy  S: sums to the integral of |f|²
  power   S/(4π): the degree variance, SHTOOLS's default
  lowes   (l+1)(2l+1) S/(4π): the Lowes spectrum of a magnetic model`;

/** `optisphere spectrum FILE` */
export function spectrumCommand(context: Context): Command {
  return new Command("spectrum")
    .summary("list the power of coefficients by degree")
    .description(
      "Write the power at each degree as CSV, with a column for each signal and the normalisation on the first " +
        "line. Columns T, E and B give TT, EE, BB, TE, EB and TB.",
    )
    .argument("<file>", "coefficients; - is standard input")
    .addOption(
      new Option("--normalization <name>", "the scaling of each degree's power")
        .choices(SPECTRUM_NORMALIZATIONS)
        .default("cl"),
    )
    .option("--cross", "give the cross spectrum of every pair of signals too")
    .option("--against <file>", "give the cross spectra with the signals of another file instead")
    .addOption(bandLimitOption())
    .addOption(lmaxOption())
    .addOption(spinOption("the spin of the field; 0 treats columns E and B as any others"))
    .option("-o, --output <file>", "write to a CSV file (default: standard output)")
    .addHelpText("after", NORMALIZATIONS)
    .addHelpText(
      "after",
      examples({
        "C_l, as healpy.alm2cl gives it": "spectrum coefficients.csv -o cl.csv",
        "Degree variances of a gravity model": "spectrum model.gfc --normalization power",
        "What two fields share": "spectrum gravity.csv --against topography.csv",
      }),
    )
    .action((file: string, options: SpectrumOptions) => spectrum(context, file, options));
}

async function spectrum(context: Context, file: string, options: SpectrumOptions): Promise<void> {
  const { against, cross = false, normalization } = options;
  requireOneStandardInput({ coefficients: file, "other coefficients": against });
  const wanted = givenBandLimit(options);
  const write = prepareCsvOutput(context, options.output);
  const inputs = [await readInput(context, file, ["coefficients"])];
  if (against !== undefined) inputs.push(await readInput(context, against, ["coefficients"]));

  const [shortest, longest = shortest] = [...inputs].sort((a, b) => a.metadata.bandLimit - b.metadata.bandLimit);
  const held = shortest.metadata.bandLimit;
  const ending = `${shortest.source} ends at degree ${held - 1}`;
  if (wanted !== undefined && wanted > held) throw new Error(`${ending}. Use --lmax ${held - 1} or less.`);
  if (wanted === undefined && longest.metadata.bandLimit > held) context.note(`${ending}, so the spectra do too.`);

  const [first, second] = inputs.map((input) => listSignals(input, wanted ?? held, options.spin));
  const pairs = second === undefined ? pairsWithin(first, cross) : pairsBetween(first, second, cross);
  // One spectrum of nameless signals goes by its normalisation.
  const nameless = pairs.length === 1 && !first.named && !second?.named;
  await write(writeSpectra(spectraOf(nameless ? [[normalization, pairs[0][1], pairs[0][2]]] : pairs, normalization)));
}
