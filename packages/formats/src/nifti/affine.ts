import type { NiftiGeometry } from "./image.js";

/** Three rows of four numbers that take a voxel's (i, j, k, 1) to the scanner's x (right), y (front) and z (up). */
export type Affine = readonly (readonly number[])[];

/** Below this, 1 − b² − c² − d² is the rounding of float32, and the rotation is a half turn (nifti1_io.c). */
const HALF_TURN = 1e-7;
/** Two affines agree if they put no voxel further apart than this share of a voxel, as in MRtrix3. */
const SAME_PLACE = 0.1;

/**
 * An image's affine: the sform if it is set, or else the qform, as in MRtrix3 and nibabel. With neither it is
 * nibabel's guess: centred, the first axis running to the left.
 *
 * @example
 * const origin = affineOf(image.header.geometry).map((row) => row[3]);
 */
export function affineOf(geometry: NiftiGeometry): Affine {
  const { sform, qform, size, voxelSize } = geometry;
  if (sform.code > 0) return [0, 4, 8].map((start) => sform.rows.slice(start, start + 4));
  if (qform.code > 0) return qformAffine(geometry);
  return [-voxelSize[0], voxelSize[1], voxelSize[2]].map((step, axis) => [
    ...size.map((_, column) => (column === axis ? step : 0)),
    (-step * (size[axis] - 1)) / 2,
  ]);
}

function qformAffine({ qform, voxelSize }: NiftiGeometry): Affine {
  const length = Math.hypot(...qform.quaternion);
  const isHalfTurn = 1 - length ** 2 < HALF_TURN;
  const a = isHalfTurn ? 0 : Math.sqrt(1 - length ** 2);
  const [b, c, d] = qform.quaternion.map((part) => (isHalfTurn ? part / length : part));
  const rotation = [
    [1 - 2 * (c * c + d * d), 2 * (b * c - a * d), 2 * (b * d + a * c)],
    [2 * (b * c + a * d), 1 - 2 * (b * b + d * d), 2 * (c * d - a * b)],
    [2 * (b * d - a * c), 2 * (c * d + a * b), 1 - 2 * (b * b + c * c)],
  ];
  const steps = [voxelSize[0], voxelSize[1], qform.handedness * voxelSize[2]];
  return rotation.map((row, axis) => [...row.map((entry, column) => entry * steps[column]), qform.offset[axis]]);
}

/**
 * Whether two images have the same voxels in the same places, to a tenth of a voxel.
 *
 * @example
 * if (!haveSameVoxels(mask.header.geometry, image.header.geometry)) throw new Error("Resample the mask.");
 */
export function haveSameVoxels(first: NiftiGeometry, second: NiftiGeometry): boolean {
  if (first.size.some((length, axis) => length !== second.size[axis])) return false;
  const [a, b] = [affineOf(first), affineOf(second)];
  const corners = Array.from({ length: 8 }, (_, bits) => [...first.size.map((n, k) => ((bits >> k) & 1) * n), 1]);
  return corners.every((corner) => {
    const gap = a.map((row, axis) => row.reduce((sum, entry, k) => sum + (entry - b[axis][k]) * corner[k], 0));
    return Math.hypot(...gap) <= SAME_PLACE * Math.min(...first.voxelSize);
  });
}

/**
 * What is doubtful about an image's orientation, if anything.
 *
 * @example
 * const doubt = orientationDoubt(image.header.geometry);
 * if (doubt) console.warn(doubt);
 */
export function orientationDoubt(geometry: NiftiGeometry): string | undefined {
  const { sform, qform } = geometry;
  if (sform.code <= 0 && qform.code <= 0) return "The header has no sform or qform, so the scanner's axes are a guess.";
  if (qform.code <= 0 || haveSameVoxels(geometry, { ...geometry, sform: { ...sform, code: 0 } })) return undefined;
  return "The sform and the qform disagree. The sform counts, as in MRtrix3 and nibabel.";
}
