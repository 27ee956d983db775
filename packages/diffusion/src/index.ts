export type { Basis, FrameChange } from "./basis.js";
export {
  type AmplitudeOptions,
  type BasisChangeOptions,
  createAmplitudeMap,
  createBasisChange,
} from "./coefficient-maps.js";
export { assessDirections, type DirectionQuality, type DirectionQualityOptions } from "./direction-quality.js";
export { type MappedImage, type MapVoxelsOptions, mapVoxels, sampleVoxels, type VoxelImage } from "./image.js";
export { createOdfFit, type OdfFitOptions, type OdfMethod } from "./odf.js";
export { createPeakMap, type PeakOptions } from "./peaks.js";
export { designScheme, type Scheme, type SchemeOptions, type SchemeShell } from "./scheme/design-scheme.js";
export { createShellFit, type ShellFit, type ShellFitOptions } from "./shell-fit.js";
export { createShellTransform, type ShellTransform, type ShellTransformOptions } from "./shell-transform.js";
export {
  createAnisotropyMap,
  createDegreeFilter,
  createRotation,
  createSpectrumMap,
  type DegreeFilterOptions,
  type SpectrumMapOptions,
  type VoxelRotationOptions,
} from "./spectral-maps.js";
export type { VoxelMap } from "./voxel-map.js";
