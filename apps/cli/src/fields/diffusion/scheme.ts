import { assessDirections, designScheme, type Scheme, type SchemeShell } from "@optisphere/diffusion";
import { B0_THRESHOLD, type GradientFileKind, listShells, writeGradients } from "@optisphere/formats";
import { counted, formatFigure } from "@optisphere/workflows/documents/engine";
import { checkWritable } from "../../io/atomic-file.js";
import { prepareCsvOutput } from "../../io/output.js";
import { saveFile } from "../../io/save-file.js";
import { parseDecimal, splitList, wholeNumberFrom } from "../../options/values.js";
import type { Command, Context } from "../../plugin.js";

interface Values {
  readonly shells: readonly SchemeShell[];
  readonly b0Volumes?: number;
  readonly lmax?: number;
  readonly seed?: number;
  readonly output?: string;
}

export const schemeCommand: Command<Values> = {
  name: "scheme",
  summary: "plan the directions and b-values of a scan",
  description:
    "Make a gradient table of one or several shells. Each shell covers the whole sphere, and the order keeps an " +
    "interrupted scan usable. Volumes with b = 0 are spread through it.",
  flags: [
    {
      syntax: "--shells <B:N,...>",
      help: "N directions at each b-value B, in s/mm²",
      parse: shellList,
      required: true,
    },
    {
      syntax: "--b0-volumes <n>",
      help: "how many volumes have b = 0 (default: one, and one more for every 12 directions)",
      parse: wholeNumberFrom(0),
    },
    {
      syntax: "--lmax <N>",
      help: "design no shell for a higher degree (default: the highest that its directions allow, up to 16)",
      parse: wholeNumberFrom(2),
    },
    { syntax: "--seed <S>", help: "the same seed gives the same table (default: 0)", parse: wholeNumberFrom(0) },
    {
      syntax: "-o, --output <file>",
      help: ".b for MRtrix, .bvec for FSL with its .bval, or .dvs for Siemens (default: MRtrix rows on standard output)",
    },
  ],
  examples: {
    "One shell, for MRtrix3": "dwi scheme --shells 3000:60 -o scheme.b",
    "Three shells, for a Siemens scanner": "dwi scheme --shells 700:15,1500:28,3000:45 -o scheme.dvs",
  },
  run,
};

function shellList(text: string): SchemeShell[] {
  return splitList(text).map((item) => {
    const [, b = "", count] = /^([^:]+):(\d{1,15})$/.exec(item) ?? [];
    const bValue = parseDecimal(b);
    if (Number.isNaN(bValue))
      throw new Error("Expected b-values with their numbers of directions, such as 1000:30,3000:60.");
    if (bValue > B0_THRESHOLD) return { bValue, directions: Number(count) };
    throw new Error(
      `Expected b-values above ${B0_THRESHOLD} s/mm², each before its number of directions. For b = 0, use --b0-volumes.`,
    );
  });
}

async function run(context: Context, { shells, b0Volumes, lmax, seed, output }: Values): Promise<void> {
  const write = prepareTableOutput(context, output);
  const scheme = await context.compute(async ({ backend, onProgress }) =>
    designScheme(shells, {
      ...{ b0Volumes, lmax, seed, backend },
      onProgress: (fraction) => onProgress({ stage: "designing", fraction }),
    }),
  );
  await write(scheme);
  const found = listShells({ ...scheme, frame: "scanner" });
  if (found.length < shells.length) {
    context.warn("Some b-values are so close that MRtrix3 and optisphere will read them as one shell.");
  }
  for (const { bValue, volumes, directions } of found) {
    const { conditions, imbalance } = assessDirections(directions, { backend: context.backend });
    const top = conditions.filter((one) => one.lmax <= (lmax ?? Infinity)).at(-1);
    const fit = top ? `condition number ${formatFigure(top.condition)} at lmax ${top.lmax}` : "too few for lmax 2";
    context.note(
      `b = ${Math.round(bValue)}: ${counted(volumes.length, "direction")}, ${fit}, mean vector ${imbalance.toFixed(3)}.`,
    );
  }
  context.note(
    `${counted(scheme.bValues.length, "volume")}, of which ${scheme.bValues.filter((b) => b === 0).length} with b = 0.`,
  );
}

/** Checks now that the files can be written, and returns what writes them. */
function prepareTableOutput(context: Context, path = "-"): (scheme: Scheme) => Promise<void> {
  if (path === "-") return (scheme) => prepareCsvOutput(context)(writeGradients(scheme, "mrtrix"));
  const files = filesFor(path);
  for (const [name] of files) checkWritable(name);
  return async (scheme) => {
    for (const [name, kind] of files) {
      await saveFile(context, name, writeGradients(scheme, kind), { isBeside: name !== path });
      if (kind === "bvals") context.note(`Wrote the b-values to ${name}.`);
      if (kind === "siemens") context.note(`At the scanner, set the b-value to ${Math.max(...scheme.bValues)} s/mm².`);
    }
  };
}

function filesFor(path: string): [name: string, kind: GradientFileKind][] {
  if (/\.b$/i.test(path)) return [[path, "mrtrix"]];
  if (/\.dvs$/i.test(path)) return [[path, "siemens"]];
  if (!/\.bvecs?$/i.test(path)) {
    throw new Error(`Cannot write ${path}: end the name in .b for MRtrix, .bvec for FSL or .dvs for Siemens.`);
  }
  return [
    [path, "bvecs"],
    [path.replace(/\.bvec(s?)$/i, ".bval$1"), "bvals"],
  ];
}
