import { type EulerAngles, SKY_FRAMES, type SkyFrame } from "@optisphere/spectral";
import { rotate } from "@optisphere/workflows";
import { checkOutput } from "../io/output.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX } from "../options/band-limit.js";
import { FIELD_HELP, type FileToFile, OUTPUT, spinFlag, THREADS, ZERO_MISSING } from "../options/common.js";
import { angleInDegrees } from "../options/values.js";
import type { Command, Context } from "../plugin.js";

interface Values extends FileToFile, EulerAngles, BandLimitOptions {
  readonly toCoords?: SkyFrame;
  readonly inverse?: boolean;
}

export const rotateCommand: Command<Values> = {
  name: "rotate",
  summary: "turn a field by Euler angles, or to another frame of the sky",
  description:
    "Turn a field about fixed axes, as healpy.rotate_alm does: by --psi about z, then --theta about y, then --phi " +
    "about z. Angles are in degrees and right-handed, and one left out is 0. What was at the north pole ends at " +
    "colatitude --theta and longitude --phi. Samples come back on the same points.",
  operands: [{ syntax: "<file>", help: FIELD_HELP }],
  flags: [
    { syntax: "--psi <degrees>", help: "the first turn, eastward about z", parse: angleInDegrees },
    { syntax: "--theta <degrees>", help: "the second turn, about y, from z towards x", parse: angleInDegrees },
    { syntax: "--phi <degrees>", help: "the third turn, eastward about z", parse: angleInDegrees },
    { syntax: "--inverse", help: "undo that rotation; the same as turning the axes and not the field" },
    { syntax: "--to-coords <name>", help: "take a sky to this frame, in place of angles", choices: SKY_FRAMES },
    { syntax: "--from-coords <name>", help: "the frame of a sky whose file states none", choices: SKY_FRAMES },
    BAND_LIMIT,
    LMAX,
    spinFlag("the spin of the field (default: what the file says, or 0)"),
    ZERO_MISSING,
    THREADS,
    OUTPUT,
  ],
  reads: ["coefficients", "samples"],
  writes: ["coefficients", "samples"],
  examples: {
    "Move everything 90° east": "rotate coefficients.csv --phi 90 -o turned.csv",
    "A galactic map in equatorial coordinates":
      "rotate map.fits --from-coords galactic --to-coords equatorial -o turned.fits",
    "Bring 32°N 88°E to the north pole": "rotate coefficients.csv --theta 58 --phi 88 --inverse",
  },
  run,
};

async function run(context: Context, { file, output, lmax, ...flags }: Values): Promise<void> {
  if ((flags.psi ?? flags.theta ?? flags.phi ?? flags.toCoords) === undefined) {
    throw new Error("Give an angle in degrees: --psi, --theta or --phi. For a sky, --to-coords will do.");
  }
  const bandLimit = givenBandLimit({ ...flags, lmax });
  checkOutput(context, output);
  const input = await context.read(file, ["coefficients", "samples"]);
  const write = context.prepareOutput(output, input.kind);
  const { document } = await context.compute((shared) => rotate(input, { ...flags, bandLimit, ...shared }));
  await write(document);
}
