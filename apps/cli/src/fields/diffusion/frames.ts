import { DIFFUSION_BASES, type DiffusionBasis, type GradientFrame } from "@optisphere/formats";
import { type ImageBasis, imageBasis, type NiftiImage } from "@optisphere/formats/nifti";
import type { Context } from "../../plugin.js";
import { readImage } from "./image-files.js";
import type { ImageOptions } from "./options.js";

const FRAME_NAMES: Readonly<Record<GradientFrame, string>> = {
  scanner: "the scanner frame, as MRtrix3 expects",
  bvecs: "the frame of the bvecs as written, as dipy expects",
};

/** The basis that `--to` names, if it is given. */
export function basisToWrite({ files: { to } }: Context): DiffusionBasis | undefined {
  const basis = DIFFUSION_BASES.find((name) => name === to);
  if (basis !== to) throw new Error(`--to is ${to}, but an image holds one of ${DIFFUSION_BASES.join(", ")}.`);
  return basis;
}

/** Refuses flags that an image would otherwise ignore. */
export function refuseForeignFlags({ files }: Context, { spin }: ImageOptions): void {
  if ((files.fromCondonShortley ?? files.toCondonShortley) !== undefined) {
    throw new Error("The basis of an image fixes its Condon-Shortley phase. Leave out that flag.");
  }
  if (files.voxel) throw new Error("--voxel reads one voxel as it is stored. Leave out the flags for whole images.");
  if (spin) throw new Error("A diffusion image has spin 0. Leave out --spin.");
}

/** Says what was written, and how to get the other frame. */
export function noteResult({ note }: Context, { basis, frame, bandLimit }: Omit<ImageBasis, "isRecorded">): void {
  const other = frame === "scanner" ? "bvecs" : "scanner";
  note(`Wrote the ${basis} basis to lmax ${bandLimit - 1} in ${FRAME_NAMES[frame]}. The other is --frame ${other}.`);
}

/** Reads a coefficient image, and says so if its frame is an assumption. */
export async function readCoefficientImage(
  context: Context,
  path: string,
  { fromFrame }: ImageOptions,
): Promise<NiftiImage & ImageBasis> {
  let found!: ImageBasis;
  context.used.flags.add("from");
  const image = await readImage(context, path, (header, options) => {
    found = imageBasis(header, options);
    return undefined;
  });
  if (fromFrame === undefined && !found.isRecorded) {
    context.note(`Took the input to be in ${FRAME_NAMES[found.frame]}. If it is not, pass --from-frame.`);
  } else if (found.isRecorded && (fromFrame ?? found.frame) !== found.frame) {
    throw new Error(
      `${path}: The image says that its frame is ${found.frame}, but --from-frame is ${fromFrame}. ` +
        "Leave out --from-frame, or clear the image's description.",
    );
  }
  return { ...image, ...found, frame: fromFrame ?? found.frame };
}
