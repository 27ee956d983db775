import {
  CONVENTIONS,
  type Convention,
  SPECTRUM_NORMALIZATIONS,
  type SpectrumNormalization,
} from "@optisphere/spectral";
import { spectrum } from "@optisphere/workflows";
import { messageOf } from "../errors.js";
import { readInput } from "../io/input.js";
import { requireOneStandardInput } from "../io/source.js";
import { prepareSpectraOutput } from "../io/spectra.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX } from "../options/band-limit.js";
import { FIELD_HELP, type FileToFile, spinFlag, THREADS, ZERO_MISSING } from "../options/common.js";
import { yesOrNo } from "../options/files.js";
import type { Command, Context, Input } from "../plugin.js";

interface Values extends FileToFile, BandLimitOptions {
  readonly normalization: SpectrumNormalization;
  readonly cross?: boolean;
  readonly against?: string;
  readonly againstFrom?: Convention;
  readonly againstCondonShortley?: boolean;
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
  summary: "list the power of a field by degree",
  description:
    "Write the power at each degree as CSV, with a column for each signal and the normalisation on the first " +
    "line. Columns T, E and B give TT, EE, BB, TE, EB and TB. A HEALPix map gives what healpy.anafast does: " +
    "missing pixels count as 0, and a warning states the sky fraction.",
  operands: [{ syntax: "<file>", help: FIELD_HELP }],
  flags: [
    {
      syntax: "--normalization <name>",
      help: "the scaling of each degree's power",
      choices: SPECTRUM_NORMALIZATIONS,
      default: "cl",
    },
    { syntax: "--cross", help: "give the cross spectrum of every pair of signals too" },
    { syntax: "--against <file>", help: "give the cross spectra with the signals of another file instead" },
    {
      syntax: "--against-from <convention>",
      help: "the convention of that file, if it states none (default: --from)",
      choices: CONVENTIONS,
    },
    {
      syntax: "--against-condon-shortley <yes|no>",
      help: "whether that file's basis has the phase (−1)^m",
      parse: yesOrNo,
    },
    BAND_LIMIT,
    LMAX,
    ZERO_MISSING,
    THREADS,
    spinFlag("the spin of the field; 0 treats columns E and B as any others"),
    { syntax: "-o, --output <file>", help: "write to a CSV or FITS file (default: CSV on standard output)" },
  ],
  reads: ["coefficients", "samples"],
  notes: NORMALIZATIONS,
  examples: {
    "C_l, as healpy.alm2cl gives it": "spectrum coefficients.csv -o cl.csv",
    "The spectra of a HEALPix map": "spectrum map.fits -o cl.csv",
    "Degree variances of a gravity model": "spectrum model.gfc --normalization power",
    "What two fields share": "spectrum gravity.csv --against topography.csv",
  },
  run,
};

/** The file of `--against`. Its own flags settle its convention; `--from` does only if the file states none. */
async function readOther(context: Context, path: string, values: Values): Promise<Input<"coefficients" | "samples">> {
  const { from, fromCondonShortley, ...files } = context.files;
  const read = (hints: object): ReturnType<typeof readOther> =>
    readInput({ ...context, files: { ...files, ...hints } }, path, ["coefficients", "samples"]);
  const { againstFrom, againstCondonShortley } = values;
  if (againstFrom) return read({ from: againstFrom, fromCondonShortley: againstCondonShortley });
  try {
    return await read({ from, fromCondonShortley: againstCondonShortley ?? fromCondonShortley });
  } catch (error) {
    if (path === "-" || !messageOf(error).includes("The file says that it")) throw error;
    return read({ fromCondonShortley: againstCondonShortley });
  }
}

async function run(context: Context, values: Values): Promise<void> {
  const { file, output, lmax, against: other, againstFrom, againstCondonShortley, ...flags } = values;
  if (other === undefined && (againstFrom ?? againstCondonShortley) !== undefined) {
    throw new Error("--against-from and --against-condon-shortley describe the file of --against. Give that too.");
  }
  requireOneStandardInput({ coefficients: file, "other coefficients": other });
  const bandLimit = givenBandLimit({ ...flags, lmax });
  const write = prepareSpectraOutput(context, output);
  const input = await context.read(file, ["coefficients", "samples"]);
  const against = other === undefined ? undefined : await readOther(context, other, values);
  const { table } = await context.compute((shared) => spectrum(input, { ...flags, bandLimit, against, ...shared }));
  await write(table);
}
