import { convert } from "@optisphere/workflows";
import { checkOutput } from "../io/output.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX } from "../options/band-limit.js";
import { ANY_KIND, type FileToFile, OUTPUT, spinFlag } from "../options/common.js";
import type { Command, Context, Input } from "../plugin.js";

type Values = FileToFile & BandLimitOptions;

export const convertCommand: Command<Values> = {
  name: "convert",
  summary: "change a file's format, or the convention of coefficients",
  description:
    "Write a file in the format of -o. Coefficients go to the convention of --to. Without it they keep their own, " +
    "digit for digit, if the format can hold it. A band limit cuts them off or pads them with zeros. " +
    "A grid becomes its points in any format but JSON. Rounded coordinates of a grid become the exact ones.",
  operands: [{ syntax: "<file>", help: "a grid, points, samples or coefficients; - is standard input" }],
  flags: [BAND_LIMIT, LMAX, spinFlag("the spin to record, for a file that states none"), OUTPUT],
  reads: ANY_KIND,
  writes: ANY_KIND,
  examples: {
    "For healpy.alm2map": "convert coefficients.csv --to healpy -o alm.npy",
    "A table that does not state its convention": "convert table.csv --from schmidt --to 4pi",
    "The first degrees of a model": "convert model.gfc --lmax 10 -o small.gfc",
    "Samples from NumPy": "convert samples.npy -o samples.csv",
  },
  run,
};

async function run(context: Context, { file, output, spin, ...flags }: Values): Promise<void> {
  const bandLimit = givenBandLimit(flags);
  const { from, to, fromCondonShortley, toCondonShortley } = context.files;
  const needsCoefficients = (bandLimit ?? from ?? to ?? fromCondonShortley ?? toCondonShortley) !== undefined;
  checkOutput(context, output);
  const input = await context.read(file, needsCoefficients ? ["coefficients"] : ANY_KIND, { keepConvention: true });
  const { document } = await context.compute((shared) => convert(input, { bandLimit, spin, ...shared }));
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
