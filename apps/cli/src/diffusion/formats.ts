import { bvalFormat, bvecFormat, type Format, mrtrixGradientFormat } from "@optisphere/formats";
import { lazyFormat } from "../io/lazy-format.js";
import { hasSignature } from "../io/signature.js";

/** Images and gradient tables. */
export const DIFFUSION_FORMATS: readonly Format[] = [
  lazyFormat(
    {
      name: "nifti",
      extensions: [".nii", ".nii.gz"],
      detect: (head: Uint8Array): boolean => hasSignature(head, "n+1\0", 344) || hasSignature(head, "n+2\0", 4),
    },
    async () => (await import("@optisphere/formats/nifti")).niftiFormat,
  ),
  bvecFormat,
  bvalFormat,
  mrtrixGradientFormat,
];
