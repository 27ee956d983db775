/** Compresses bytes that are already in memory. */
export async function* gzip(chunks: readonly Uint8Array[]): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new CompressionStream("gzip");
  const input = writable.getWriter();
  const output = readable.getReader();
  // A failure to write shows on the reading side too, where it is reported.
  const ignore = (): void => {};
  for (const chunk of chunks) input.write(chunk as Uint8Array<ArrayBuffer>).catch(ignore);
  input.close().catch(ignore);
  try {
    for (let next = await output.read(); !next.done; next = await output.read()) yield next.value;
  } finally {
    await output.cancel().catch(ignore);
  }
}
