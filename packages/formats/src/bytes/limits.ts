import type { ByteChunks } from "../format.js";
import { FormatError } from "../format-error.js";
import type { CommonReadOptions } from "../options.js";
import { concatenate } from "./bytes.js";

const DEFAULT_MAX_NUMBERS = 2 ** 28;

/** Refuses `count` numbers, as a header claims them, if they are over the limit. Call it before allocating. */
export function checkNumberCount(count: number, { maxNumbers = DEFAULT_MAX_NUMBERS }: CommonReadOptions = {}): void {
  if (count <= maxNumbers) return;
  throw new FormatError(`The file claims ${count} numbers, over the limit of ${maxNumbers}. Check it, or split it.`);
}

/** A number of bytes for a message, such as `512 MiB`. */
export function sizeInWords(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return `${Number((bytes / 1024 ** power).toPrecision(4))} ${["bytes", "KiB", "MiB", "GiB"][power]}`;
}

/** A whole source as one array with its own buffer, refused as soon as it passes `maxBytes`. */
export async function readAll(source: ByteChunks, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of source) {
    length += chunk.length;
    if (length > maxBytes) {
      throw new FormatError(`The file is over ${sizeInWords(maxBytes)}, the limit for its format. Split it.`);
    }
    chunks.push(chunk);
  }
  return concatenate(chunks);
}
