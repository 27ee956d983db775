import { DIFFUSION_BASES, type DiffusionBasis, type GradientFrame, usualFrame } from "@optisphere/formats";
import { formatBasisLabel, frameChange, type ImageBasis, imageBasis, type NiftiImage } from "@optisphere/formats/nifti";
import type { Context } from "../../plugin.js";
import { prepareImageOutput, readImage } from "./image-files.js";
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

/** A coefficient image that was read, and the basis and frame that its result is to have. */
interface ImageChange extends Pick<ImageBasis, "basis" | "frame"> {
  readonly input: NiftiImage & ImageBasis;
  /** From the input's frame to the result's. */
  readonly turn: ReturnType<typeof frameChange>;
  write(volumes: readonly Float32Array[] | readonly Float64Array[]): Promise<void>;
}

/** The start of a command from one coefficient image to another. */
export async function prepareImageChange(context: Context, options: ImageOptions): Promise<ImageChange> {
  refuseForeignFlags(context, options);
  const asked = basisToWrite(context);
  const save = prepareImageOutput(context, options.output);
  const input = await readCoefficientImage(context, options.file, options);
  const { geometry } = input.header;
  const basis = asked ?? input.basis;
  const frame = options.frame ?? (asked ? usualFrame(asked) : input.frame);
  const description = formatBasisLabel({ basis, frame });
  const turn = frameChange(geometry, input.frame, frame);
  return { input, basis, frame, turn, write: (volumes) => save({ geometry, volumes, description }, input) };
}
