import { usualFrame } from "@optisphere/formats";
import { formatBasisLabel, frameChange } from "@optisphere/formats/nifti";
import type { Context } from "../context.js";
import { type BandLimitOptions, givenBandLimit } from "../options/band-limit.js";
import {
  evenCount,
  fromBasis,
  reframed,
  requireImageBandLimit,
  resized,
  tabulated,
  toBasis,
  toOdd,
} from "./basis-maps.js";
import { basisToWrite, noteResult, readCoefficientImage, refuseForeignFlags } from "./frames.js";
import { prepareImageOutput, voxelsToUse } from "./image-files.js";
import { mapVoxels } from "./map-voxels.js";
import type { ImageOptions } from "./options.js";

/** `optisphere convert sh.nii --to BASIS -o out.nii` */
export async function convertImage(
  context: Context,
  file: string,
  options: ImageOptions & BandLimitOptions,
): Promise<void> {
  refuseForeignFlags(context, options);
  const asked = basisToWrite(context);
  const write = prepareImageOutput(options.output);
  const input = await readCoefficientImage(context, file, options);
  const bandLimit = toOdd(givenBandLimit(options) ?? input.bandLimit);
  requireImageBandLimit(bandLimit);
  const { geometry } = input.header;
  const basis = asked ?? input.basis;
  const frame = options.frame ?? (asked ? usualFrame(asked) : input.frame);
  const outputs = evenCount(bandLimit);
  const turn = reframed(bandLimit, frameChange(geometry, frame, input.frame));
  const map = tabulated(input.volumes.length, fromBasis(input.basis), resized(bandLimit), turn, toBasis(basis));
  const voxels = await voxelsToUse(context, geometry);
  const volumes = await mapVoxels(context, input, { label: "convert", voxels, outputs, map });
  await write({ geometry, volumes, description: formatBasisLabel({ basis, frame }) }, input);
  if (frame !== input.frame) context.note(`Turned the coefficients from the ${input.frame} frame, by the affine.`);
  noteResult(context, { basis, frame, bandLimit });
}
