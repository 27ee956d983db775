/** A copy of `chunks`, end to end. */
export function concatenate(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** `first` then `second`, without a copy if `first` is empty. */
export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  return first.length === 0 ? second : concatenate([first, second]);
}
