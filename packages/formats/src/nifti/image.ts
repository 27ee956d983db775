import type { NiftiDataType, Volume } from "./data-types.js";

/** Where an image lies in the scanner, as its header says. Copy it to an image that is made from this one. */
export interface NiftiGeometry {
  /** The number of voxels along each of the three axes. */
  readonly size: readonly number[];
  readonly voxelSize: readonly number[];
  /** The header's code for the unit of length: 1 for metres, 2 for millimetres, 3 for micrometres, 0 if unknown. */
  readonly unit: number;
  /** The three rows of an affine, 12 numbers. They count if `code` is above 0. */
  readonly sform: { readonly code: number; readonly rows: readonly number[] };
  /** A rotation as b, c, d of a unit quaternion, a shift, and −1 for a mirrored third axis or else 1. */
  readonly qform: {
    readonly code: number;
    readonly quaternion: readonly number[];
    readonly offset: readonly number[];
    readonly handedness: number;
  };
}

/** What a NIfTI file says before its values. */
export interface NiftiHeader {
  readonly version: 1 | 2;
  readonly littleEndian: boolean;
  readonly dataType: NiftiDataType;
  readonly geometry: NiftiGeometry;
  /** The length of the fourth axis, or 1. */
  readonly volumeCount: number;
  /** A value is `slope` times the stored number, plus `intercept`. */
  readonly slope: number;
  readonly intercept: number;
  readonly description: string;
}

/** An image in memory. In a volume, voxel (i, j, k) is at i + size[0]·(j + size[1]·k). */
export interface NiftiImage {
  readonly header: NiftiHeader;
  /** The volumes that were read, unscaled. {@link readVoxels} gives the values. */
  readonly volumes: readonly Volume[];
}

/** An image to write. Its volumes are all of one type. */
export interface NewImage {
  readonly geometry: NiftiGeometry;
  readonly volumes: readonly Float32Array[] | readonly Float64Array[];
  /** Up to 79 bytes. */
  readonly description?: string;
}

/**
 * The number of voxels in one volume.
 *
 * @example
 * const volume = new Float32Array(voxelCount(image.header.geometry));
 */
export function voxelCount({ size }: Pick<NiftiGeometry, "size">): number {
  return size[0] * size[1] * size[2];
}

/**
 * The scaled values of some voxels, one signal after another, as the transforms and fits take them.
 *
 * @example
 * const signals = readVoxels(image, [555, 556]); // 2 × image.volumes.length values
 */
export function readVoxels({ header, volumes }: NiftiImage, voxels: ArrayLike<number>): Float64Array<ArrayBuffer> {
  const { slope, intercept } = header;
  const count = voxelCount(header.geometry);
  for (let i = 0; i < voxels.length; i++) {
    if (Number.isInteger(voxels[i]) && voxels[i] >= 0 && voxels[i] < count) continue;
    throw new RangeError(`voxels[${i}] is ${voxels[i]}, but must be a whole number from 0 to ${count - 1}.`);
  }
  const { length } = volumes;
  const values = new Float64Array(voxels.length * length);
  for (let n = 0; n < length; n++) {
    const volume = volumes[n];
    for (let i = 0; i < voxels.length; i++) values[i * length + n] = slope * volume[voxels[i]] + intercept;
  }
  return values;
}
