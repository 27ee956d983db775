import type { ByteChunks } from "../format.js";
import { FormatError } from "../format-error.js";
import { concatenate } from "./concatenate.js";
import { sizeInWords } from "./limits.js";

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
