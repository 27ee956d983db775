import { mapVoxels, type VoxelImage, type VoxelMap } from "@optisphere/diffusion";
import type { ReadOptions } from "@optisphere/formats";
import {
  haveSameVoxels,
  type NewImage,
  type NiftiGeometry,
  type NiftiHeader,
  type NiftiImage,
  orientationDoubt,
  readNifti,
  voxelCount,
  writeNifti,
} from "@optisphere/formats/nifti";
import { checkWritable } from "../../io/atomic-file.js";
import { readWith } from "../../io/open-input.js";
import { followBytes } from "../../io/progress-bar.js";
import { saveFile } from "../../io/save-file.js";
import { sourceName } from "../../io/source.js";
import type { Context } from "../../plugin.js";
import { isImageName } from "./options.js";

/** Reads the volumes that `choose` names, or all. It sees the header first, and may refuse it. */
export async function readImage(
  context: Context,
  path: string,
  choose: (header: NiftiHeader, options: ReadOptions) => readonly number[] | undefined,
): Promise<NiftiImage> {
  const image = await readWith(context, path, (chunks, options) =>
    readNifti(chunks, { volumes: (header) => choose(header, options), onWarning: options.onWarning }),
  );
  context.used.readings.push({ format: "nifti", holds: "an image", heeds: [] });
  const doubt = orientationDoubt(image.header.geometry);
  if (doubt) context.warn(`${sourceName(path)}: ${doubt}`);
  return image;
}

/** The voxels where a mask is neither 0 nor NaN, or without one all. */
export async function voxelsToUse(context: Context, geometry: NiftiGeometry, mask?: string): Promise<Uint32Array> {
  const all = new Uint32Array(voxelCount(geometry)).map((_, voxel) => voxel);
  if (mask === undefined) return all;
  const { header, volumes } = await readImage(context, mask, (found) => {
    checkMask(found, geometry);
    return undefined;
  });
  const inside = all.filter((voxel) => Boolean(header.slope * volumes[0][voxel] + header.intercept));
  if (inside.length === 0) throw new Error(`${sourceName(mask)}: The mask is 0 everywhere, so it leaves no voxel.`);
  return inside;
}

function checkMask({ geometry, volumeCount }: NiftiHeader, expected: NiftiGeometry): void {
  if (volumeCount > 1) throw new Error(`A mask has one volume, but this image has ${volumeCount}.`);
  if (haveSameVoxels(geometry, expected)) return;
  const [size, wanted] = [geometry, expected].map((one) => one.size.join(" × "));
  const finding = size === wanted ? "affine is not the image's" : `size is ${size}, but the image's is ${wanted}`;
  throw new Error(`The mask's ${finding}. Resample the mask onto the image's voxels.`);
}

/** Checks now that an image can go to `path`, and returns the function that writes it in the input's version. */
export function prepareImageOutput(
  context: Context,
  path: string | undefined,
): (image: NewImage, input: NiftiImage) => Promise<void> {
  if (path === undefined || !isImageName(path)) {
    throw new Error(
      "The result is an image. Give -o a name that ends in .nii or .nii.gz. " +
        "For a table, take one voxel of a coefficient image with --voxel I,J,K.",
    );
  }
  checkWritable(path);
  return (image: NewImage, { header: { version } }: NiftiImage): Promise<void> =>
    saveFile(
      context,
      path,
      followBytes(context.io.stderr, "writing", writeNifti(image, { gzip: /\.gz$/i.test(path), version })),
    );
}

/** An image as the mathematics takes it. */
export function plainImage({ header: { slope, intercept }, volumes }: NiftiImage): VoxelImage {
  return { volumes, slope, intercept };
}

/** New volumes from some voxels, in the input's precision. It shows `stage` with a bar, and warns of missing values. */
export async function mapImage(
  context: Context,
  image: NiftiImage,
  { stage, voxels, map }: { readonly stage: string; readonly voxels: Uint32Array; readonly map: VoxelMap },
): Promise<NewImage["volumes"]> {
  const double = image.header.dataType === "float64";
  const { volumes, missing } = await context.compute(({ onProgress }) =>
    mapVoxels(plainImage(image), map, { voxels, double, onProgress: (fraction) => onProgress({ stage, fraction }) }),
  );
  if (missing.length === 0) return volumes;
  const [x, y] = image.header.geometry.size;
  const first = [missing[0] % x, Math.floor(missing[0] / x) % y, Math.floor(missing[0] / (x * y))];
  context.warn(
    `${missing.length} of ${voxels.length} voxels hold NaN, infinity or a value beyond ±1e30, and are NaN in the ` +
      `result. The first is ${first}.`,
  );
  return volumes;
}
