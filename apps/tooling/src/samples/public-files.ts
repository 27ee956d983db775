import type { Step } from "./steps.js";

/** The files of docs/example-data.md, which are not in the repository. */
const PUBLIC_FILES = [
  "srtmp300.msl",
  "EGM2008_20.gfc",
  "EIGEN-5C_deg8.gfc",
  "IGRF14.shc",
  "MIT_KEMAR_normal_pinna.sofa",
  "small_64D.nii",
  "small_64D.bvec",
  "small_64D.bval",
  "wmap_band_iqumap_r9_7yr_W_v4_udgraded32.fits",
  "wmap_band_iqumap_r9_7yr_W_v4_udgraded32_masked.fits",
];

/** The public files that the steps name. */
export function publicFilesOf(steps: Step[]): string[] {
  return PUBLIC_FILES.filter((name) => steps.some((step) => step.code.includes(name)));
}
