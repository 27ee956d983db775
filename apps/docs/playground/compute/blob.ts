import type { ByteChunks } from "@optisphere/formats";

/** Gathers what a format writes into a file for the browser to save. */
export async function blobOf(chunks: ByteChunks, type: string): Promise<Blob> {
  const parts: BlobPart[] = [];
  for await (const chunk of chunks) parts.push(chunk.slice());
  return new Blob(parts, { type });
}
