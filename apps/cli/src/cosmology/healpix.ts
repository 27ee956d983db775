import { healpixPoints, recognizeHealpix } from "@optisphere/sampling";
import type { Context } from "../context.js";
import { type Input, readInput } from "../io/input.js";
import { prepareOutput } from "../io/output.js";
import type { OutputOptions } from "../options/output.js";
import type { SpinOptions } from "../options/spin.js";
import { evaluatedDocument } from "../steps/evaluation.js";
import { fieldOf } from "../steps/field.js";

/** The coarsest map. A point or two of any grid may be pixel centres by chance. */
const FEWEST_PIXELS = 12;

/** Points a HEALPix map to `fit`, as no transform is exact on its pixels. */
export function refuseHealpix({ source, points }: Input<"samples">): void {
  const found = points.theta.length >= FEWEST_PIXELS ? recognizeHealpix(points) : undefined;
  if (!found) return;
  throw new Error(
    `${source}: This is a HEALPix map of nside ${found.nside}, which has no exact transform. ` +
      `Use "optisphere fit" with --lmax ${2 * found.nside}, say.`,
  );
}

/** Writes a file's coefficients as a whole HEALPix map. */
export async function writeHealpixMap(
  context: Context,
  file: string,
  nside: number,
  options: OutputOptions & SpinOptions,
): Promise<void> {
  const write = prepareOutput(context, options.output, "samples");
  const input = await readInput(context, file, ["coefficients"]);
  await write(evaluatedDocument(input, healpixPoints(nside), fieldOf(input, options.spin)));
}
