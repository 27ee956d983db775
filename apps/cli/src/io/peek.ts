import type { ByteChunks } from "@optisphere/formats";

/** Up to `length` bytes from the start of a stream, and the whole stream again: a pipe cannot be read twice. */
export async function peek(source: ByteChunks, length: number): Promise<{ head: Uint8Array; chunks: ByteChunks }> {
  const rest = (async function* (): AsyncGenerator<Uint8Array> {
    yield* source;
  })();
  const taken: Uint8Array[] = [];
  for (let size = 0; size < length; ) {
    const next = await rest.next();
    if (next.done) break;
    taken.push(next.value);
    size += next.value.length;
  }

  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield* taken;
      yield* rest;
    } finally {
      // Closes the source when a reader gives up early, or an open pipe would keep the process alive.
      await rest.return(undefined);
    }
  }
  return { head: Buffer.concat(taken).subarray(0, length), chunks: chunks() };
}
