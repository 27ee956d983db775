import type { CommonReadOptions, OptionTypes } from "../options.js";

/** Options for reading one voxel of a NIfTI image. */
export interface VoxelReadOptions extends CommonReadOptions {
  /** The voxel of an image to read, counted from 0 along the file's three axes. */
  readonly voxel?: readonly number[];
}

export const VOXEL_READ_OPTIONS: OptionTypes<VoxelReadOptions> = { voxel: "numbers" };
