import { writeSpectra } from "@optisphere/formats";
import { SPECTRUM_NORMALIZATIONS, type SpectrumNormalization } from "@optisphere/spectral";
import { spectrum } from "@optisphere/workflows";
import { prepareCsvOutput } from "../io/output.js";
import { requireOneStandardInput } from "../io/source.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX } from "../options/band-limit.js";
import { type FileToFile, spinFlag } from "../options/common.js";
import type { Command, Context } from "../plugin.js";

interface Values extends FileToFile, BandLimitOptions {
  readonly normalization: SpectrumNormalization;
  readonly cross?: boolean;
  readonly against?: string;
}

const NORMALIZATIONS = `\
Normalisations, with S the sum over m of |a(l,m)|² in the orthonormal basis:
  cl      S/(2l+1): healpy's C_l
  dl      l(l+1) C_l/(2π)
  energy  S: sums to the integral of |f|²
  power   S/(4π): the degree variance, SHTOOLS's default
  lowes   (l+1)(2l+1) S/(4π): the Lowes spectrum of a magnetic model`;

export const spectrumCommand: Command<Values> = {
  name: "spectrum",
  summary: "list the power of coefficients by degree",
  description:
    "Write the power at each degree as CSV, with a column for each signal and the normalisation on the first " +
    "line. Columns T, E and B give TT, EE, BB, TE, EB and TB.",
  operands: [{ syntax: "<file>", help: "coefficients; - is standard input" }],
  flags: [
    {
      syntax: "--normalization <name>",
      help: "the scaling of each degree's power",
      choices: SPECTRUM_NORMALIZATIONS,
      default: "cl",
    },
    { syntax: "--cross", help: "give the cross spectrum of every pair of signals too" },
    { syntax: "--against <file>", help: "give the cross spectra with the signals of another file instead" },
    BAND_LIMIT,
    LMAX,
    spinFlag("the spin of the field; 0 treats columns E and B as any others"),
    { syntax: "-o, --output <file>", help: "write to a CSV file (default: standard output)" },
  ],
  reads: ["coefficients"],
  notes: NORMALIZATIONS,
  examples: {
    "C_l, as healpy.alm2cl gives it": "spectrum coefficients.csv -o cl.csv",
    "Degree variances of a gravity model": "spectrum model.gfc --normalization power",
    "What two fields share": "spectrum gravity.csv --against topography.csv",
  },
  run,
};

async function run(context: Context, { file, output, lmax, against: other, ...flags }: Values): Promise<void> {
  requireOneStandardInput({ coefficients: file, "other coefficients": other });
  const bandLimit = givenBandLimit({ ...flags, lmax });
  const write = prepareCsvOutput(context, output);
  const input = await context.read(file, ["coefficients"]);
  const against = other === undefined ? undefined : await context.read(other, ["coefficients"]);
  const { table } = await context.compute((shared) => spectrum(input, { ...flags, bandLimit, against, ...shared }));
  await write(writeSpectra(table));
}
