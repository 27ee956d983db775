export { type Affine, affineOf, haveSameVoxels, orientationDoubt } from "./nifti/affine.js";
export { type BasisLabel, formatBasisLabel } from "./nifti/basis-label.js";
export type { NiftiDataType, Volume } from "./nifti/data-types.js";
export { frameChange } from "./nifti/frame-change.js";
export {
  type NewImage,
  type NiftiGeometry,
  type NiftiHeader,
  type NiftiImage,
  readVoxels,
  voxelCount,
} from "./nifti/image.js";
export { type ImageBasis, imageBasis } from "./nifti/image-basis.js";
export { niftiFormat } from "./nifti/nifti-format.js";
export { type ReadNiftiOptions, readNifti } from "./nifti/read-nifti.js";
export { type WriteNiftiOptions, writeNifti } from "./nifti/write-nifti.js";
