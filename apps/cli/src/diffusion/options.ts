import type { GradientFrame } from "@optisphere/formats";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { FileFlag } from "../options/files.js";
import { positiveNumber, wholeNumberFrom } from "../options/numbers.js";
import type { OutputOptions } from "../options/output.js";

/** The flags of a command that works on an image. */
export interface ImageOptions extends OutputOptions {
  readonly bvecs?: string;
  readonly bvals?: string;
  readonly grad?: string;
  readonly shell?: number;
  readonly mask?: string;
  readonly frame?: GradientFrame;
  readonly fromFrame?: GradientFrame;
}

type ImageFlag = Exclude<keyof ImageOptions, "output">;

const FRAMES = ["scanner", "bvecs"];

const IMAGE_FLAGS: Readonly<Record<ImageFlag, () => Option>> = {
  bvecs: () => new Option("--bvecs <file>", "the image's gradient directions, in FSL's form"),
  bvals: () => new Option("--bvals <file>", "the image's b-values, in FSL's form"),
  grad: () => new Option("--grad <file>", "in place of those two, an MRtrix table with rows x y z b"),
  shell: () => new Option("--shell <b>", "the b-value to use, if there are several").argParser(positiveNumber),
  mask: () => new Option("--mask <image>", "work only where this image is not 0, and write 0 elsewhere"),
  frame: () =>
    new Option(
      "--frame <frame>",
      "the axes of the coefficients (default: scanner for the mrtrix bases, the vectors as written for descoteaux)",
    ).choices(FRAMES),
  fromFrame: () =>
    new Option(
      "--from-frame <frame>",
      "the axes of the input (default: what it records, or scanner for the mrtrix bases and bvecs for descoteaux)",
    ).choices(FRAMES),
};

const MEASUREMENT_FLAGS = ["bvecs", "bvals", "grad", "shell", "mask", "frame"] as const;

const FLAGS_OF_COMMAND: Readonly<Record<string, readonly ImageFlag[]>> = {
  fit: MEASUREMENT_FLAGS,
  forward: MEASUREMENT_FLAGS,
  convert: ["fromFrame", "frame"],
  evaluate: ["fromFrame", "mask"],
};

/** Gives a command its flags for images, under their own heading in the help. */
export function addImageOptions(command: Command): Command {
  for (const flag of FLAGS_OF_COMMAND[command.name()] ?? []) {
    command.addOption(IMAGE_FLAGS[flag]().helpGroup("Diffusion MRI (.nii, .nii.gz):"));
  }
  return command;
}

export const isImageName = (path: string): boolean => /\.nii(?:\.gz)?$/i.test(path);

/** Whether the input's name, or a flag that only images take, says that a command is to work on an image. */
export function wantsImage(file: string, options: object): boolean {
  return (isImageName(file) && !("voxel" in options)) || Object.keys(IMAGE_FLAGS).some((flag) => flag in options);
}

/** Loads the code for images, which most runs do without. */
export const imageCommands = (): Promise<typeof import("./image-commands.js")> => import("./image-commands.js");

function voxel(text: string): number[] {
  if (/^\d+,\d+,\d+$/.test(text)) return text.split(",").map(Number);
  throw new InvalidArgumentError("Expected three whole numbers from 0, such as 48,52,30.");
}

export const DIFFUSION_FILE_FLAGS: readonly FileFlag[] = [
  {
    reads: ["coefficients"],
    formats: ["nifti"],
    option: (): Option => new Option("--voxel <i,j,k>", "read one voxel of a coefficient image").argParser(voxel),
  },
  {
    writes: ["grid"],
    option: (): Option =>
      new Option("--b-value <b>", "for .bvec and .b: the b-value in s/mm² (default: 1000)").argParser(positiveNumber),
  },
  {
    writes: ["grid"],
    option: (): Option =>
      new Option("--b0-volumes <n>", "for .bvec and .b: start with n volumes of b = 0 (default: 0)").argParser(
        wholeNumberFrom(0),
      ),
  },
];
