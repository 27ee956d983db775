import { checkOptions, checkWhole } from "@optisphere/legendre/shared";
import type { WatchOptions } from "@optisphere/sht-core";
import type { VoxelMap } from "./voxel-map.js";

/** An image as plain arrays. A value is `slope` times the stored number, plus `intercept`. */
export interface VoxelImage {
  /** An array for each direction or coefficient, with a number for each voxel. */
  readonly volumes: readonly ArrayLike<number>[];
  /** The default is 1. */
  readonly slope?: number;
  /** The default is 0. */
  readonly intercept?: number;
}

/** Options of {@link mapVoxels}. */
export interface MapVoxelsOptions extends WatchOptions {
  /** The indices of the voxels to work on. The others get 0. The default is all. */
  readonly voxels?: Uint32Array;
  /** Gives volumes of float64, and not of float32. */
  readonly double?: boolean;
}

/** What {@link mapVoxels} made. */
export interface MappedImage {
  /** One for each output of the map. */
  readonly volumes: readonly Float32Array[] | readonly Float64Array[];
  /** The voxels that hold NaN, infinity or a value beyond ±1e30. They are NaN in `volumes`. */
  readonly missing: Uint32Array;
}

/** A batch of this many doubles stays in the cache. */
const BATCH_DOUBLES = 2 ** 16;
const MAX_OUTPUT_BYTES = 2 ** 32;
/** Larger values are markers of missing data, and could overflow float32 in the result. */
const MAX_VALUE = 1e30;
const SAMPLED_VOXELS = 20_000;
const PAUSE_MILLISECONDS = 50;

/**
 * New volumes from an image, batch by batch, so that only the image and the result take memory.
 *
 * @example
 * const { volumes } = await mapVoxels(image, createBasisChange({ bandLimit: 9, toBasis: "descoteaux" }));
 */
export async function mapVoxels(
  image: VoxelImage,
  map: VoxelMap,
  options: MapVoxelsOptions = {},
): Promise<MappedImage> {
  checkOptions("mapVoxels", options, { voxels: "any", double: "boolean", signal: "signal", onProgress: "function" });
  const { double = false, signal, onProgress } = options;
  if (image.volumes.length !== map.inputs) {
    throw new RangeError(`The map takes ${map.inputs} volumes, but the image has ${image.volumes.length}.`);
  }
  const [voxels, missing] = splitByMissing(image, options.voxels);
  const volumes = emptyVolumes(image.volumes[0].length, map.outputs, double);
  const step = Math.ceil(BATCH_DOUBLES / Math.max(map.inputs, map.outputs));
  let lastPause = performance.now();
  for (let first = 0; first < voxels.length; first += step) {
    signal?.throwIfAborted();
    const batch = voxels.subarray(first, first + step);
    scatter(map.apply(gather(image, batch)), batch, volumes);
    if (performance.now() - lastPause < PAUSE_MILLISECONDS) continue;
    onProgress?.(first / voxels.length);
    // Gives the program a chance to abort.
    await new Promise((resolve) => setTimeout(resolve));
    lastPause = performance.now();
  }
  for (const volume of volumes) for (const voxel of missing) volume[voxel] = Number.NaN;
  onProgress?.(1);
  return { volumes, missing };
}

/**
 * The values, back to back, of up to 20,000 voxels that miss none, evenly spread among `voxels` or else among all.
 *
 * @example
 * const fit = createShellFit(directions, { bandLimit: 9, regularization: "auto", sample: sampleVoxels(image) });
 */
export function sampleVoxels(image: VoxelImage, voxels?: Uint32Array): Float64Array {
  const [usable] = splitByMissing(image, voxels);
  const stride = Math.ceil(usable.length / SAMPLED_VOXELS);
  const spread = usable.filter((_, i) => i % stride === 0);
  return gather(image, spread);
}

/** The voxels that have a usable value in every volume, and the rest. It checks the image and the list. */
function splitByMissing(image: VoxelImage, listed?: Uint32Array): [Uint32Array, Uint32Array] {
  const { volumes, slope = 1, intercept = 0 } = image;
  const count = volumes[0]?.length;
  if (count === undefined || volumes.some(({ length }) => length !== count)) {
    throw new RangeError("An image needs one or more volumes, all of the same length.");
  }
  if (listed !== undefined) for (const voxel of listed) checkWhole("Each of voxels", voxel, 0, count - 1);
  const voxels = listed === undefined ? new Uint32Array(count).map((_, voxel) => voxel) : Uint32Array.from(listed);
  const isMissing = new Uint8Array(voxels.length);
  for (const volume of volumes) {
    for (let i = 0; i < voxels.length; i++) {
      if (!(Math.abs(slope * volume[voxels[i]] + intercept) < MAX_VALUE)) isMissing[i] = 1;
    }
  }
  return [voxels.filter((_, i) => isMissing[i] === 0), voxels.filter((_, i) => isMissing[i] === 1)];
}

function gather({ volumes, slope = 1, intercept = 0 }: VoxelImage, batch: Uint32Array): Float64Array {
  const { length } = volumes;
  const values = new Float64Array(batch.length * length);
  for (let n = 0; n < length; n++) {
    const volume = volumes[n];
    for (let i = 0; i < batch.length; i++) values[i * length + n] = slope * volume[batch[i]] + intercept;
  }
  return values;
}

function scatter(results: Float64Array, batch: Uint32Array, volumes: MappedImage["volumes"]): void {
  const { length } = volumes;
  if (results.length !== batch.length * length) {
    throw new RangeError(
      `The map must give ${length} numbers a voxel, but gave ${results.length} for ${batch.length}.`,
    );
  }
  for (let n = 0; n < length; n++) {
    const volume = volumes[n];
    for (let i = 0; i < batch.length; i++) volume[batch[i]] = results[i * length + n];
  }
}

function emptyVolumes(count: number, length: number, double: boolean): MappedImage["volumes"] {
  if (count * length * (double ? 8 : 4) > MAX_OUTPUT_BYTES) {
    throw new RangeError(
      `The result, ${length} volumes of ${count} voxels, would be over 4 GiB. Crop or split the image.`,
    );
  }
  return double
    ? Array.from({ length }, () => new Float64Array(count))
    : Array.from({ length }, () => new Float32Array(count));
}
