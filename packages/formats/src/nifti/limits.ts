import { gunzip } from "../bytes/gzip.js";
import { sizeInWords } from "../bytes/limits.js";
import type { ByteChunks } from "../format.js";
import { FormatError } from "../format-error.js";
import { DATA_TYPES } from "./data-types.js";
import { type NiftiHeader, voxelCount } from "./image.js";

/** The most that the volumes of one image may take in memory, unless the caller says otherwise. */
export const MAX_IMAGE_BYTES = 2 ** 32;
const MAX_FILE_BYTES = 2 ** 34;
const MAX_VOLUME_BYTES = 2 ** 29;
const MAX_VOLUMES = 2 ** 16;
/** Past this size, gzip data may inflate no more than `MAX_INFLATION` times. Masks, which do, are smaller. */
const FREELY_INFLATED_BYTES = 2 ** 28;
const MAX_INFLATION = 200;

export function bytesPerVolume({ geometry, dataType }: NiftiHeader): number {
  return voxelCount(geometry) * DATA_TYPES[dataType].bytes;
}

/** Refuses a header that claims more than any scan holds. */
export function checkImageSize(header: NiftiHeader): void {
  const { geometry, volumeCount, dataType } = header;
  const bytes = bytesPerVolume(header);
  if (bytes <= MAX_VOLUME_BYTES && volumeCount <= MAX_VOLUMES && bytes * volumeCount <= MAX_FILE_BYTES) return;
  throw new FormatError(
    `The header claims ${[...geometry.size, volumeCount].join(" × ")} ${dataType} values. The limits are ` +
      `${sizeInWords(MAX_VOLUME_BYTES)} a volume, ${MAX_VOLUMES} volumes and ${sizeInWords(MAX_FILE_BYTES)} in all. ` +
      "Check the file, or crop it.",
  );
}

/** The bytes of a .nii or .nii.gz file. Real scans are too large for a small fixed limit, so the ratio has one too. */
export function imageBytes(source: ByteChunks): ByteChunks {
  return gunzip(source, { maxBytes: MAX_FILE_BYTES, maxRatio: MAX_INFLATION, smallBytes: FREELY_INFLATED_BYTES });
}
