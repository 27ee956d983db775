import { createReadStream, statSync } from "node:fs";
import type { ByteChunks } from "@optisphere/formats";
import type { Context } from "../plugin.js";
import { followBytes } from "./progress-bar.js";
import { rememberInput } from "./save-file.js";

/** What to call a path in a message. */
export const sourceName = (path: string): string => (path === "-" ? "standard input" : path);

/** The bytes of a file, or of standard input for `-`. */
export function sourceBytes(context: Context, path: string): ByteChunks {
  const { io } = context;
  rememberInput(context, path);
  // Whatever feeds a pipe may have a bar of its own.
  if (path === "-") return io.stdin;
  // A plain stat of a pipe would upset Node's realpath: see process-streams.ts.
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  const size = stats && Number(stats.size);
  return followBytes(
    io.stderr,
    "reading",
    { [Symbol.asyncIterator]: () => createReadStream(path)[Symbol.asyncIterator]() },
    size,
  );
}

/** Refuses `-` for two of a command's inputs, each given under its name. */
export function requireOneStandardInput(paths: Readonly<Record<string, string | undefined>>): void {
  const [first, second] = Object.keys(paths).filter((name) => paths[name] === "-");
  if (second === undefined) return;
  throw new Error(`Standard input cannot hold both the ${first} and the ${second}. Put one in a file.`);
}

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

/** How SOFA and netCDF-4 files both start. */
export const HDF5_SIGNATURE = "\x89HDF\r\n\x1a\n";

/** Whether a file has `signature`, one character for each byte, at this offset. */
export function hasSignature(head: Uint8Array, signature: string, offset = 0): boolean {
  return String.fromCharCode(...head.subarray(offset, offset + signature.length)) === signature;
}
