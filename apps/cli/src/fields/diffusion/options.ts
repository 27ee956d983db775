import type { GradientFrame } from "@optisphere/formats";
import type { BandLimitOptions } from "../../options/band-limit.js";
import type { FileToFile } from "../../options/common.js";
import { positiveNumber } from "../../options/values.js";
import type { Flag } from "../../plugin.js";

/** The flags that only images take. */
export interface ImageFlags {
  readonly bvecs?: string;
  readonly bvals?: string;
  readonly grad?: string;
  readonly shell?: number;
  readonly bValueScaling?: "yes" | "no";
  readonly mask?: string;
  readonly frame?: GradientFrame;
  readonly fromFrame?: GradientFrame;
}

/** The values of a command that works on an image. */
export type ImageOptions = ImageFlags & FileToFile & BandLimitOptions;

/** The heading of this field's flags in the help. */
export const GROUP = "Diffusion MRI";

const FRAMES = ["scanner", "bvecs"];

const IMAGE_FLAGS: Readonly<Record<keyof ImageFlags, Flag>> = {
  bvecs: { syntax: "--bvecs <file>", help: "the image's gradient directions, in FSL's form" },
  bvals: { syntax: "--bvals <file>", help: "the image's b-values, in FSL's form" },
  grad: { syntax: "--grad <file>", help: "in place of those two, an MRtrix table with rows x y z b" },
  shell: { syntax: "--shell <b>", help: "the b-value to use, if there are several", parse: positiveNumber },
  bValueScaling: {
    syntax: "--b-value-scaling <choice>",
    help: "multiply b-values by the squared lengths of their vectors (default: unless they already rise with the lengths)",
    choices: ["yes", "no"],
  },
  mask: { syntax: "--mask <image>", help: "work only where this image is not 0, and write 0 elsewhere" },
  frame: {
    syntax: "--frame <frame>",
    help: "the axes of the coefficients (default: scanner for the mrtrix bases, the vectors as written for descoteaux)",
    choices: FRAMES,
  },
  fromFrame: {
    syntax: "--from-frame <frame>",
    help: "the axes of the input (default: what it records, or scanner for the mrtrix bases and bvecs for descoteaux)",
    choices: FRAMES,
  },
};

/** The flags of these names. */
export function imageFlags(...names: (keyof ImageFlags)[]): Flag[] {
  return names.map((name) => ({ ...IMAGE_FLAGS[name], group: GROUP }));
}

export const isImageName = (path: string): boolean => /\.nii(?:\.gz)?$/i.test(path);

/** The end of a gradient table's name. FSL's tools name theirs plain "bvecs" and "bvals". */
export const GRADIENT_TABLE_NAME = /(?:\.b|\.dvs|bvecs?|bvals?)(?:\.gz)?$/i;
