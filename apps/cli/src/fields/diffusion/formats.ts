import { bvalFormat, bvecFormat, mrtrixGradientFormat } from "@optisphere/formats";
import { lazyFormat } from "../../io/lazy-format.js";
import { hasSignature } from "../../io/source.js";
import { positiveNumber, wholeNumberFrom } from "../../options/values.js";
import type { Context, FileFlag, FileFormat } from "../../plugin.js";
import { GROUP } from "./options.js";

const VOXEL: FileFlag = {
  reads: ["coefficients"],
  syntax: "--voxel <i,j,k>",
  help: "read one voxel of a coefficient image",
  parse: voxel,
  group: GROUP,
};

const GRADIENT_FLAGS: readonly FileFlag[] = [
  { syntax: "--b-value <b>", help: "for .bvec and .b: the b-value in s/mm² (default: 1000)", parse: positiveNumber },
  {
    syntax: "--b0-volumes <n>",
    help: "for .bvec and .b: start with n volumes of b = 0 (default: 0)",
    parse: wholeNumberFrom(0),
  },
].map((flag) => ({
  ...flag,
  writes: ["grid", "points"],
  group: GROUP,
  refusal: "--b-value and --b0-volumes are for gradient tables. Give -o a name that ends in .bvec or .b.",
}));

/** Images and gradient tables. A bvecs file gets its bvals beside it. */
export const DIFFUSION_FORMATS: readonly FileFormat[] = [
  lazyFormat(
    {
      name: "nifti",
      extensions: [".nii", ".nii.gz"],
      flags: [VOXEL],
      detect: (head) => hasSignature(head, "n+1\0", 344) || hasSignature(head, "n+2\0", 4),
    },
    async () => (await import("@optisphere/formats/nifti")).niftiFormat,
  ),
  {
    ...bvecFormat,
    flags: GRADIENT_FLAGS,
    beside(context, path, kind) {
      const companion = path.replace(/\.bvec(s?(?:\.gz)?)$/i, ".bval$1");
      const write = context.prepareOutput(companion, kind);
      return async (document) => {
        await write(document);
        context.note(`Wrote the b-values to ${companion}.`);
        noteTable(context);
      };
    },
  },
  { ...bvalFormat, flags: GRADIENT_FLAGS },
  { ...mrtrixGradientFormat, flags: GRADIENT_FLAGS, beside: (context) => async () => noteTable(context) },
];

function noteTable({ files, note }: Context): void {
  note('For a scan, "optisphere dwi scheme" also balances the signs, orders the volumes and takes several shells.');
  if (files.bValue === undefined) note("The table has b = 1000 s/mm². Pass --b-value for another.");
}

function voxel(text: string): number[] {
  if (/^\d{1,15},\d{1,15},\d{1,15}$/.test(text)) return text.split(",").map(Number);
  throw new Error("Expected three whole numbers from 0, such as 48,52,30.");
}
