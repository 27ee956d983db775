import { createAmplitudeMap, createBasisChange } from "@optisphere/diffusion";
import { bvecFormat, type GradientFrame } from "@optisphere/formats";
import { frameChange } from "@optisphere/formats/nifti";
import { gridPoints, type Points, turnPoints } from "@optisphere/sampling";
import { requireColatitudes } from "@optisphere/workflows/documents/engine";
import { readWith } from "../../io/open-input.js";
import { requireOneStandardInput } from "../../io/source.js";
import { givenBandLimit } from "../../options/band-limit.js";
import type { Context } from "../../plugin.js";
import { noteResult, prepareImageChange, readCoefficientImage, refuseForeignFlags } from "./frames.js";
import { mapImage, prepareImageOutput, voxelsToUse } from "./image-files.js";
import type { ImageOptions } from "./options.js";

const MAX_DIRECTIONS = 2 ** 15 - 1;

/** `optisphere convert sh.nii --to BASIS -o out.nii` */
export async function convertImage(context: Context, options: ImageOptions): Promise<void> {
  const { input, basis, frame, turn, write } = await prepareImageChange(context, options);
  const { geometry } = input.header;
  const map = createBasisChange({
    bandLimit: input.bandLimit,
    basis: input.basis,
    toBandLimit: givenBandLimit(options),
    toBasis: basis,
    turn,
    backend: context.backend,
  });
  const voxels = await voxelsToUse(context, geometry);
  const volumes = await mapImage(context, input, { stage: "convert", voxels, map });
  await write(volumes);
  if (frame !== input.frame) context.note(`Turned the coefficients from the ${input.frame} frame, by the affine.`);
  noteResult(context, { basis, frame, bandLimit: map.bandLimit });
}

/** `optisphere evaluate sh.nii --at DIRECTIONS -o amp.nii` */
export async function evaluateImage(context: Context, options: ImageOptions & { readonly at?: string }): Promise<void> {
  if (options.at === undefined)
    throw new Error("Give the directions with --at: a table of points, or a gradient table.");
  requireOneStandardInput({ coefficients: options.file, points: options.at });
  refuseForeignFlags(context, options);
  const write = prepareImageOutput(context, options.output);
  const at = await readDirections(context, options.at);
  const outputs = at.points.theta.length;
  if (outputs > MAX_DIRECTIONS) {
    throw new Error(`${options.at} has ${outputs} directions, but an image takes up to ${MAX_DIRECTIONS}.`);
  }
  const input = await readCoefficientImage(context, options.file, options);
  const { geometry } = input.header;
  const frame = at.frame ?? input.frame;
  const points = turnPoints(at.points, frameChange(geometry, frame, input.frame));
  const map = createAmplitudeMap(points, { bandLimit: input.bandLimit, basis: input.basis, backend: context.backend });
  const voxels = await voxelsToUse(context, geometry, options.mask);
  const volumes = await mapImage(context, input, { stage: "evaluate", voxels, map });
  await write({ geometry, volumes, description: "optisphere amplitudes" }, input);
  context.note(`Wrote the amplitudes at ${outputs} directions, taken to be in the ${frame} frame.`);
}

/** Gradient tables have a frame of their own. FSL's tools name theirs plain "bvecs". */
async function readDirections(context: Context, path: string): Promise<{ points: Points; frame?: GradientFrame }> {
  if (/bvecs?$/i.test(path)) return { ...(await readWith(context, path, bvecFormat.read)), frame: "bvecs" };
  const at = await context.read(path, ["grid", "points", "samples"], { weights: true });
  if (at.kind === "grid") return { points: gridPoints(at.grid) };
  requireColatitudes(at);
  const frame = at.metadata.details?.frame;
  return { points: at.points, frame: frame === "scanner" || frame === "bvecs" ? frame : undefined };
}
