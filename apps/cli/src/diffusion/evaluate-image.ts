import { bvecFormat, type GradientFrame } from "@optisphere/formats";
import { frameChange } from "@optisphere/formats/nifti";
import { gridPoints, type Points, turnPoints } from "@optisphere/sampling";
import type { Context } from "../context.js";
import { readInput } from "../io/input.js";
import { requireColatitudes } from "../steps/samples.js";
import { fromBasis, tabulated, valuesAt } from "./basis-maps.js";
import { readCoefficientImage, refuseForeignFlags } from "./frames.js";
import { prepareImageOutput, readWith, voxelsToUse } from "./image-files.js";
import { mapVoxels } from "./map-voxels.js";
import type { ImageOptions } from "./options.js";

const MAX_DIRECTIONS = 2 ** 15 - 1;

/** `optisphere evaluate sh.nii --at DIRECTIONS -o amp.nii` */
export async function evaluateImage(
  context: Context,
  file: string,
  options: ImageOptions & { readonly at: string },
): Promise<void> {
  refuseForeignFlags(context, options);
  const write = prepareImageOutput(options.output);
  const at = await readDirections(context, options.at);
  const outputs = at.points.theta.length;
  if (outputs > MAX_DIRECTIONS) {
    throw new Error(`${options.at} has ${outputs} directions, but an image takes up to ${MAX_DIRECTIONS}.`);
  }
  const input = await readCoefficientImage(context, file, options);
  const { geometry } = input.header;
  const frame = at.frame ?? input.frame;
  const points = turnPoints(at.points, frameChange(geometry, frame, input.frame));
  const map = tabulated(input.volumes.length, fromBasis(input.basis), valuesAt(points));
  const voxels = await voxelsToUse(context, geometry, options.mask);
  const volumes = await mapVoxels(context, input, { label: "evaluate", voxels, outputs, map });
  await write({ geometry, volumes, description: "optisphere amplitudes" }, input);
  context.note(`Wrote the amplitudes at ${outputs} directions, taken to be in the ${frame} frame.`);
}

/** Gradient tables have a frame of their own. FSL's tools name theirs plain "bvecs". */
async function readDirections(context: Context, path: string): Promise<{ points: Points; frame?: GradientFrame }> {
  if (/bvecs?$/i.test(path)) return { ...(await readWith(context, path, bvecFormat.read)), frame: "bvecs" };
  const at = await readInput(context, path, ["grid", "points", "samples"], { weights: true });
  if (at.kind === "grid") return { points: gridPoints(at.grid) };
  requireColatitudes(at);
  const frame = at.metadata.details?.frame;
  return { points: at.points, frame: frame === "scanner" || frame === "bvecs" ? frame : undefined };
}
