import { ByteReader } from "../bytes/byte-reader.js";
import { sizeInWords } from "../bytes/limits.js";
import { warnOfUnknown } from "../define-format.js";
import type { ByteChunks } from "../format.js";
import { FormatError } from "../format-error.js";
import type { CommonReadOptions } from "../options.js";
import { decodeVolume, type Volume } from "./data-types.js";
import type { NiftiHeader, NiftiImage } from "./image.js";
import { bytesPerVolume, checkImageSize, imageBytes, MAX_IMAGE_BYTES } from "./limits.js";
import { readHeader } from "./read-header.js";

/** Options of {@link readNifti}. */
export interface ReadNiftiOptions extends Pick<CommonReadOptions, "onWarning"> {
  /** Which volumes to keep, counted from 0, in the order wanted; by default all. It is asked before any is read. */
  readonly volumes?: (header: NiftiHeader) => readonly number[] | undefined;
  /** Refuse to keep more than this. The default is 4 GiB. */
  readonly maxBytes?: number;
}

/**
 * Reads a NIfTI-1 or NIfTI-2 image, gzipped or not. Only the volumes that are kept take memory.
 *
 * @throws `FormatError` if the file is damaged, cut short or too large.
 * @example
 * const { header, volumes } = await readNifti(createReadStream("dwi.nii.gz"), { volumes: () => [0] });
 */
export async function readNifti(source: ByteChunks, options: ReadNiftiOptions = {}): Promise<NiftiImage> {
  warnOfUnknown("readNifti", options, ["volumes", "maxBytes", "onWarning"]);
  const reader = new ByteReader(imageBytes(source));
  try {
    const header = await readHeader(reader);
    checkImageSize(header);
    const wanted = chosenVolumes(header, options);
    const kept = new Map<number, Volume | undefined>(wanted.map((index) => [index, undefined]));
    const length = bytesPerVolume(header);
    for (let index = 0; index < header.volumeCount; index++) {
      const what = `volume ${index + 1} of ${header.volumeCount}`;
      if (!kept.has(index)) await reader.skip(length, what);
      else kept.set(index, decodeVolume(await reader.read(length, what), header.dataType, header.littleEndian));
    }
    // Gzip's checksum is at the very end.
    let spare = 0;
    for await (const piece of reader.rest()) spare += piece.length;
    if (spare > 0) options.onWarning?.(`Ignored ${sizeInWords(spare)} after the last volume that the header lists.`);
    return { header, volumes: wanted.map((index) => kept.get(index) as Volume) };
  } finally {
    await reader.close();
  }
}

function chosenVolumes(header: NiftiHeader, options: ReadNiftiOptions): readonly number[] {
  const { volumes, maxBytes = MAX_IMAGE_BYTES } = options;
  const { volumeCount } = header;
  const wanted = volumes?.(header) ?? Array.from({ length: volumeCount }, (_, index) => index);
  const stray = wanted.find((index) => !(Number.isInteger(index) && index >= 0 && index < volumeCount));
  if (stray !== undefined) {
    throw new RangeError(`Volume ${stray} was asked for, but the image has volumes 0 to ${volumeCount - 1}.`);
  }
  const bytes = wanted.length * bytesPerVolume(header);
  if (bytes <= maxBytes) return wanted;
  throw new FormatError(
    `The volumes to read take ${sizeInWords(bytes)}, over the limit of ${sizeInWords(maxBytes)}. Crop or split the image.`,
  );
}
