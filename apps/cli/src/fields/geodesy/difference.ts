import { difference } from "@optisphere/workflows";
import { requireOneStandardInput } from "../../io/source.js";
import { OUTPUT, type OutputOptions } from "../../options/common.js";
import type { Command, Context } from "../../plugin.js";

interface Values extends OutputOptions {
  readonly first: string;
  readonly second: string;
  readonly secondEpoch?: string;
}

export const differenceCommand: Command<Values> = {
  name: "difference",
  summary: "subtract one model of a planet from another",
  description:
    "Write the first model less the second, to the lower of their degrees. Models of gravity or magnetism are first " +
    "rescaled to one GM and radius: the first's, or those of --gm and --reference-radius.",
  operands: [
    { syntax: "<first>", help: "a model; - is standard input" },
    { syntax: "<second>", help: "the model to take away" },
  ],
  flags: [{ syntax: "--second-epoch <date>", help: "when to take the second model (default: --epoch)" }, OUTPUT],
  reads: ["coefficients"],
  writes: ["coefficients"],
  examples: {
    "A month against a mean field": "difference january.gsm mean.gfc -o change.gfc",
    "Five years of the magnetic field":
      "difference IGRF14.shc IGRF14.shc --epoch 2025 --second-epoch 2020 -o change.sh",
  },
  run,
};

async function run(context: Context, { first, second, secondEpoch, output }: Values): Promise<void> {
  requireOneStandardInput({ "first model": first, second });
  const keep = { keepConvention: true };
  const write = context.prepareOutput(output, "coefficients", keep);
  const minuend = await context.read(first, ["coefficients"], keep);
  const subtrahend = await context.read(second, ["coefficients"], secondEpoch ? { epoch: secondEpoch } : {});
  const { gm, referenceRadius } = context.files;
  context.used.flags.add("gm").add("referenceRadius");
  const { document } = await context.compute((shared) =>
    difference(minuend, subtrahend, { gm, referenceRadius, ...shared }),
  );
  await write(document);
}
