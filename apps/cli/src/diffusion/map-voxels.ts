import { setImmediate } from "node:timers/promises";
import { type NewImage, type NiftiImage, readVoxels, voxelCount } from "@optisphere/formats/nifti";
import type { Context } from "../context.js";
import { withProgressBar } from "../io/progress-bar.js";

/** Takes the signals of some voxels, back to back, to their results. */
export type VoxelMap = (values: Float64Array, signals: number) => Float64Array;

/** The work to do on an image. */
export interface VoxelJob {
  /** The command, for the progress bar. */
  readonly label: string;
  readonly voxels: Uint32Array;
  /** How many numbers `map` gives for each voxel. */
  readonly outputs: number;
  readonly map: VoxelMap;
}

/** A batch of this many doubles stays in the cache. */
const BATCH_DOUBLES = 2 ** 16;
const MAX_OUTPUT_BYTES = 2 ** 32;
/** Larger values are markers of missing data, and could overflow float32 in the result. */
const MAX_VALUE = 1e30;

/** The voxels that have a usable value in every volume, and the rest. */
export function splitByMissing({ header, volumes }: NiftiImage, voxels: Uint32Array): [Uint32Array, Uint32Array] {
  const { slope, intercept } = header;
  const isMissing = new Uint8Array(voxels.length);
  for (const volume of volumes) {
    for (let i = 0; i < voxels.length; i++) {
      if (!(Math.abs(slope * volume[voxels[i]] + intercept) < MAX_VALUE)) isMissing[i] = 1;
    }
  }
  return [voxels.filter((_, i) => isMissing[i] === 0), voxels.filter((_, i) => isMissing[i] === 1)];
}

/** New volumes from an image, batch by batch. A voxel that misses a value gets NaN, and one that is not listed 0. */
export async function mapVoxels(context: Context, image: NiftiImage, job: VoxelJob): Promise<NewImage["volumes"]> {
  const { label, outputs, map } = job;
  const volumes = emptyVolumes(image, outputs);
  const [voxels, missing] = splitByMissing(image, job.voxels);
  const step = Math.ceil(BATCH_DOUBLES / Math.max(image.volumes.length, outputs));
  await withProgressBar(context.io.stderr, label, async ({ onProgress }) => {
    for (let first = 0; first < voxels.length; first += step) {
      const batch = voxels.subarray(first, first + step);
      scatter(map(readVoxels(image, batch), batch.length), batch, volumes);
      onProgress?.(first / voxels.length);
      // Lets Ctrl-C through.
      await setImmediate();
    }
  });
  if (missing.length === 0) return volumes;
  for (const volume of volumes) for (const voxel of missing) volume[voxel] = Number.NaN;
  const [x, y] = image.header.geometry.size;
  const first = [missing[0] % x, Math.floor(missing[0] / x) % y, Math.floor(missing[0] / (x * y))];
  context.warn(
    `${missing.length} of ${job.voxels.length} voxels hold NaN, infinity or a value beyond ±1e30, and are NaN in the ` +
      `result. The first is ${first}.`,
  );
  return volumes;
}

function scatter(results: Float64Array, batch: Uint32Array, volumes: NewImage["volumes"]): void {
  const { length } = volumes;
  for (let n = 0; n < length; n++) {
    const volume = volumes[n];
    for (let i = 0; i < batch.length; i++) volume[batch[i]] = results[i * length + n];
  }
}

/** Float32, unless the input has more precision to keep. */
function emptyVolumes({ header }: NiftiImage, length: number): NewImage["volumes"] {
  const count = voxelCount(header.geometry);
  const isDouble = header.dataType === "float64";
  if (count * length * (isDouble ? 8 : 4) > MAX_OUTPUT_BYTES) {
    throw new Error(`The result, ${length} volumes of ${count} voxels, would be over 4 GiB. Crop or split the image.`);
  }
  return isDouble
    ? Array.from({ length }, () => new Float64Array(count))
    : Array.from({ length }, () => new Float32Array(count));
}
