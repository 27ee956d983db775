import type { SpectrumNormalization } from "@optisphere/spectral";
import { convert, convertSpectra } from "@optisphere/workflows";
import { WORDING } from "../io/messages.js";
import { checkOutput } from "../io/output.js";
import { isFitsName, prepareSpectraOutput, readDocumentOrSpectra } from "../io/spectra.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX } from "../options/band-limit.js";
import { ANY_KIND, type FileToFile, OUTPUT, spinFlag } from "../options/common.js";
import { FROM_NORMALIZATION, normalizationFlag, type SpectraFlags } from "../options/spectra.js";
import { wholeNumberFrom } from "../options/values.js";
import type { Command, Context, Input } from "../plugin.js";

interface Values extends FileToFile, BandLimitOptions, SpectraFlags {
  readonly nside?: number;
  readonly normalization?: SpectrumNormalization;
}

export const convertCommand: Command<Values> = {
  name: "convert",
  summary: "change a file's format, or the convention of coefficients",
  description:
    "Write a file in the format of -o. Coefficients go to the convention of --to. Without it they keep their own, " +
    "digit for digit, if the format can hold it. A band limit cuts them off or pads them with zeros. " +
    "A grid becomes its points in any format but JSON. Rounded coordinates of a grid become the exact ones. " +
    "Spectra and beams go between CSV and healpy's FITS, and come from CAMB's text too.",
  operands: [{ syntax: "<file>", help: "a grid, points, samples, coefficients or spectra; - is standard input" }],
  flags: [
    BAND_LIMIT,
    LMAX,
    spinFlag("the spin to record, for a file that states none"),
    {
      syntax: "--nside <N>",
      help: "change a HEALPix map's resolution, by averaging or repeating pixels",
      parse: wholeNumberFrom(1),
      conflicts: ["bandLimit", "lmax"],
    },
    normalizationFlag("the scaling to give spectra (default: their own, or cl in FITS)"),
    FROM_NORMALIZATION,
    OUTPUT,
  ],
  reads: ANY_KIND,
  writes: ANY_KIND,
  examples: {
    "For healpy.alm2map": "convert coefficients.csv --to healpy -o alm.npy",
    "A table that does not state its convention": "convert table.csv --from schmidt --to 4pi",
    "The first degrees of a model": "convert model.gfc --lmax 10 -o small.gfc",
    "A coarser map, as healpy.ud_grade gives it": "convert map.fits --nside 64 -o coarse.fits",
    "CAMB's spectra for healpy.read_cl": "convert lensedCls.dat -o cl.fits",
    "Samples from NumPy": "convert samples.npy -o samples.csv",
  },
  run,
};

async function run(context: Context, { file, output, spin, nside, ...flags }: Values): Promise<void> {
  const bandLimit = givenBandLimit(flags);
  const { from, to, fromCondonShortley, toCondonShortley } = context.files;
  const needsCoefficients = (bandLimit ?? from ?? to ?? fromCondonShortley ?? toCondonShortley) !== undefined;
  checkOutput(context, output);
  const kinds =
    nside !== undefined ? (["samples"] as const) : needsCoefficients ? (["coefficients"] as const) : ANY_KIND;
  const { fromNormalization } = flags;
  const input = await readDocumentOrSpectra(context, file, kinds, { keepConvention: true, fromNormalization });
  if ("spectra" in input) {
    if ((nside ?? spin ?? from ?? to ?? fromCondonShortley ?? toCondonShortley) !== undefined) {
      throw new Error(`${input.source} holds spectra, which have no convention, spin or nside. Use --normalization.`);
    }
    const { normalization = isFitsName(output) ? "cl" : undefined } = flags;
    const write = prepareSpectraOutput(context, output);
    return write((await convertSpectra(input, { normalization, bandLimit, wording: WORDING })).table);
  }
  if (flags.normalization !== undefined) {
    throw new Error(`--normalization is for spectra, but ${input.source} holds none. For coefficients, use --to.`);
  }
  const { document } = await context.compute((shared) => convert(input, { bandLimit, spin, nside, ...shared }));
  const write = context.prepareOutput(output, document.kind, { keepConvention: true });
  if (input.kind === "samples") warnOfLostWeights(context, input);
  await write(document);
}

/** Only a table's reader tells weights from signals. */
function warnOfLostWeights({ used, warn }: Context, { names = [] }: Input<"samples">): void {
  if (!names.some((name) => name.toLowerCase() === "weight")) return;
  if (used.writers.every((name) => name === "csv" || name === "tsv")) return;
  warn("In this format the column weight is one more signal, and a fit will not weight by it. Write CSV to keep it.");
}
