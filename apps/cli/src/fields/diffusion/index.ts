import type { Context, Flag, Plugin, Takeover } from "../../plugin.js";
import { DIFFUSION_FORMATS } from "./formats.js";
import { GRADIENT_TABLE_NAME, type ImageOptions, imageFlags, isImageName } from "./options.js";

const SCAN_FLAGS = imageFlags("bvecs", "bvals", "grad", "bValueScaling", "shell", "mask", "frame");
const CHANGE_FLAGS = imageFlags("fromFrame", "mask", "frame");

/** `command` on a whole image. */
function onImages<Values extends ImageOptions>(
  command: string,
  flags: readonly Flag[],
  load: () => Promise<(context: Context, values: Values) => Promise<void>>,
): Takeover<Values> {
  return {
    command,
    flags,
    takes: ({ files }, { file }) => isImageName(file) && files.voxel === undefined,
    run: async (context, values) => (await load())(context, values),
  };
}

const INSPECT_TABLES: Takeover<ImageOptions> = {
  command: "inspect",
  flags: imageFlags("bvals", "bValueScaling"),
  takes: (_, { file }) => GRADIENT_TABLE_NAME.test(file),
  run: async (context, values) => (await import("./inspect-gradients.js")).inspectGradients(context, values),
};

/** Diffusion MRI: NIfTI images and gradient tables. */
export const diffusion: Plugin = {
  formats: DIFFUSION_FORMATS,
  commands: [{ name: "dwi", load: async () => (await import("./dwi.js")).dwiCommand }],
  takeovers: [
    INSPECT_TABLES,
    onImages("fit", SCAN_FLAGS, async () => (await import("./scans.js")).fitImage),
    onImages("forward", SCAN_FLAGS, async () => (await import("./scans.js")).forwardImage),
    onImages(
      "convert",
      imageFlags("fromFrame", "frame"),
      async () => (await import("./coefficient-images.js")).convertImage,
    ),
    onImages(
      "evaluate",
      imageFlags("fromFrame", "mask"),
      async () => (await import("./coefficient-images.js")).evaluateImage,
    ),
    onImages("filter", CHANGE_FLAGS, async () => (await import("./spectral-images.js")).filterImage),
    onImages("rotate", CHANGE_FLAGS, async () => (await import("./spectral-images.js")).rotateImage),
    onImages("spectrum", imageFlags("mask"), async () => (await import("./spectral-images.js")).spectrumOfImage),
  ],
};
