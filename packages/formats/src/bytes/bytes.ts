/** Whether these first bytes are those of HDF5, in which netCDF-4 and so SOFA are stored. */
export function isHdf5(head: Uint8Array): boolean {
  return hasSignature(head, "\x89HDF\r\n\x1a\n");
}

/** Whether a file starts with `signature`, which has one character for each byte. */
export function hasSignature(head: Uint8Array, signature: string): boolean {
  return String.fromCharCode(...head.subarray(0, signature.length)) === signature;
}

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

/** The same bytes on an `ArrayBuffer`. Only those in shared memory are copied. */
export function unshared(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return bytes.buffer instanceof ArrayBuffer ? (bytes as Uint8Array<ArrayBuffer>) : new Uint8Array(bytes);
}
