import type { ByteChunks } from "../format.js";

/** Decodes UTF-8 piece by piece, dropping a byte-order mark. A character may straddle two chunks. */
export async function* decodeText(source: ByteChunks): AsyncGenerator<string> {
  // A caller may pass a whole file as one chunk, and strings have a length limit that byte arrays do not.
  const step = 1 << 16;
  const decoder = new TextDecoder();
  for await (const chunk of source) {
    for (let start = 0; start < chunk.length; start += step) {
      yield decoder.decode(chunk.subarray(start, start + step), { stream: true });
    }
  }
  yield decoder.decode();
}
