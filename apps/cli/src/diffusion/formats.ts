import { bvalFormat, bvecFormat, type Format, mrtrixGradientFormat } from "@optisphere/formats";
import { lazyFormat } from "../io/lazy-format.js";

const hasMark = (head: Uint8Array, at: number, mark: string): boolean =>
  String.fromCharCode(...head.subarray(at, at + mark.length)) === mark;

/** Images and gradient tables. */
export const DIFFUSION_FORMATS: readonly Format[] = [
  lazyFormat(
    {
      name: "nifti",
      extensions: [".nii", ".nii.gz"],
      detect: (head: Uint8Array): boolean => hasMark(head, 344, "n+1\0") || hasMark(head, 4, "n+2\0"),
    },
    async () => (await import("@optisphere/formats/nifti")).niftiFormat,
  ),
  bvecFormat,
  bvalFormat,
  mrtrixGradientFormat,
];
