import type { EulerAngles } from "@optisphere/spectral";
import { rotate } from "@optisphere/workflows";
import { type FileToFile, OUTPUT, spinFlag } from "../options/common.js";
import { angleInDegrees } from "../options/values.js";
import type { Command, Context } from "../plugin.js";

interface Values extends FileToFile, EulerAngles {
  readonly inverse?: boolean;
}

export const rotateCommand: Command<Values> = {
  name: "rotate",
  summary: "turn a field by Euler angles",
  description:
    "Turn a field about fixed axes, as healpy.rotate_alm does: by --psi about z, then --theta about y, then --phi " +
    "about z. Angles are in degrees and right-handed, and one left out is 0. What was at the north pole ends at " +
    "colatitude --theta and longitude --phi.",
  operands: [{ syntax: "<file>", help: "coefficients; - is standard input" }],
  flags: [
    { syntax: "--psi <degrees>", help: "the first turn, eastward about z", parse: angleInDegrees },
    { syntax: "--theta <degrees>", help: "the second turn, about y, from z towards x", parse: angleInDegrees },
    { syntax: "--phi <degrees>", help: "the third turn, eastward about z", parse: angleInDegrees },
    { syntax: "--inverse", help: "undo that rotation; the same as turning the axes and not the field" },
    spinFlag("the spin of the field (default: what the file says, or 0)"),
    OUTPUT,
  ],
  reads: ["coefficients"],
  writes: ["coefficients"],
  examples: {
    "Move everything 90° east": "rotate coefficients.csv --phi 90 -o turned.csv",
    "Bring 32°N 88°E to the north pole": "rotate coefficients.csv --theta 58 --phi 88 --inverse",
  },
  run,
};

async function run(context: Context, { file, output, ...flags }: Values): Promise<void> {
  if ((flags.psi ?? flags.theta ?? flags.phi) === undefined) {
    throw new Error("Give an angle in degrees: --psi, --theta or --phi.");
  }
  const write = context.prepareOutput(output, "coefficients");
  const input = await context.read(file, ["coefficients"]);
  const { document } = await context.compute((shared) => rotate(input, { ...flags, ...shared }));
  await write(document);
}
