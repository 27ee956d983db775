import { type EulerAngles, rotateCoefficients } from "@optisphere/spectral";
import { Command } from "commander";
import type { Context } from "../context.js";
import { examples } from "../help.js";
import { readInput } from "../io/input.js";
import { prepareOutput } from "../io/output.js";
import { angleInDegrees } from "../options/angles.js";
import { type OutputOptions, outputOption } from "../options/output.js";
import { type SpinOptions, spinOption } from "../options/spin.js";
import { mapSignals } from "../spectral/map-signals.js";
import { fieldOf } from "../steps/field.js";

interface RotateOptions extends EulerAngles, OutputOptions, SpinOptions {
  readonly inverse?: boolean;
}

/** `optisphere rotate FILE --psi A --theta B --phi C` */
export function rotateCommand(context: Context): Command {
  return new Command("rotate")
    .summary("turn a field by Euler angles")
    .description(
      "Turn a field about fixed axes, as healpy.rotate_alm does: by --psi about z, then --theta about y, then --phi " +
        "about z. Angles are in degrees and right-handed, and one left out is 0. What was at the north pole ends at " +
        "colatitude --theta and longitude --phi.",
    )
    .argument("<file>", "coefficients; - is standard input")
    .option("--psi <degrees>", "the first turn, eastward about z", angleInDegrees)
    .option("--theta <degrees>", "the second turn, about y, from z towards x", angleInDegrees)
    .option("--phi <degrees>", "the third turn, eastward about z", angleInDegrees)
    .option("--inverse", "undo that rotation; the same as turning the axes and not the field")
    .addOption(spinOption("the spin of the field (default: what the file says, or 0)"))
    .addOption(outputOption())
    .addHelpText(
      "after",
      examples({
        "Move everything 90° east": "rotate coefficients.csv --phi 90 -o turned.csv",
        "Bring 32°N 88°E to the north pole": "rotate coefficients.csv --theta 58 --phi 88 --inverse",
      }),
    )
    .action((file: string, options: RotateOptions) => rotate(context, file, options));
}

async function rotate(context: Context, file: string, options: RotateOptions): Promise<void> {
  if ((options.psi ?? options.theta ?? options.phi) === undefined) {
    throw new Error("Give an angle in degrees: --psi, --theta or --phi.");
  }
  const { psi = 0, theta = 0, phi = 0 } = options;
  const angles = options.inverse ? { psi: -phi, theta: -theta, phi: -psi } : { psi, theta, phi };
  const write = prepareOutput(context, options.output, "coefficients");
  const input = await readInput(context, file, ["coefficients"]);
  const turned = mapSignals(input, fieldOf(input, options.spin), (part, kind) =>
    rotateCoefficients(part, angles, kind),
  );
  // A turned sky is no longer in its frame. A voxel's frame names the axes that the signal was turned in.
  const { frame, ...details } = turned.metadata.details ?? {};
  if (frame === undefined || frame === "scanner" || frame === "bvecs") return write(turned);
  await write({ ...turned, metadata: { ...turned.metadata, details } });
  context.note(`The input was in the ${frame} frame. The result states none.`);
}
