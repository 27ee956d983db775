import { warnOfUnknown } from "../define-format.js";
import type { ByteChunks } from "../format.js";
import { FormatError } from "../format-error.js";
import { ByteReader } from "./byte-reader.js";
import { hasSignature, unshared } from "./bytes.js";
import { sizeInWords } from "./limits.js";

/** The limits of {@link gunzip}, which keep a small file from filling the memory. */
export interface GunzipOptions {
  /** The most bytes to inflate. The default is 512 MiB. */
  readonly maxBytes?: number;
  /** The most that the compressed bytes so far may inflate, once past `smallBytes`. By default there is no limit. */
  readonly maxRatio?: number;
  /** Up to this size any ratio is harmless. The default is 16 MiB. */
  readonly smallBytes?: number;
}

/** Deflate expands at most 1032 times, so a step inflates to 16 MiB or less. */
const STEP = 1 << 14;

/** Whether these first bytes are those of a gzip file. */
export function isGzip(head: Uint8Array): boolean {
  return hasSignature(head, "\x1f\x8b");
}

/**
 * The bytes of a source, inflated as they are needed if it is gzip and unchanged if it is not. It throws a
 * {@link FormatError} once they pass a limit.
 *
 * @example
 * const document = await csvFormat.read(gunzip(createReadStream("samples.csv.gz")));
 */
export async function* gunzip(
  source: ByteChunks,
  options: GunzipOptions = {},
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  warnOfUnknown("gunzip", options, ["maxBytes", "maxRatio", "smallBytes"]);
  const { maxBytes = 2 ** 29, maxRatio = Infinity, smallBytes = 2 ** 24 } = options;
  const reader = new ByteReader(source);
  try {
    if (!isGzip(await reader.peek(2))) {
      for await (const chunk of reader.rest()) yield unshared(chunk);
      return;
    }
    let length = 0;
    for await (const chunk of inflate(reader.rest())) {
      length += chunk.length;
      if (length > maxBytes) {
        throw new FormatError(
          `The compressed file inflates to over ${sizeInWords(maxBytes)}, the limit. If you trust it, unpack it first.`,
        );
      }
      if (length > smallBytes && length > maxRatio * reader.position) {
        throw new FormatError(
          `The compressed file inflates over ${maxRatio} times, the limit past ${sizeInWords(smallBytes)}. ` +
            "If you trust it, unpack it first.",
        );
      }
      yield chunk;
    }
  } finally {
    await reader.close();
  }
}

/** The little of Node's own modules that is used here. */
interface NodeProcess {
  readonly versions?: { readonly bun?: string; readonly deno?: string };
  getBuiltinModule?(name: string): {
    createGunzip(): unknown;
    readonly Duplex: { toWeb(stream: unknown): DecompressionStream };
  };
}

/** A gzip file may have several members, as from `cat` or bgzip. The web's stream stops at the first, and zlib does not. */
function nodeInflater(): DecompressionStream | undefined {
  const node = (globalThis as unknown as { process?: NodeProcess }).process;
  if (node?.getBuiltinModule === undefined || node.versions?.bun || node.versions?.deno) return undefined;
  return node.getBuiltinModule("stream").Duplex.toWeb(node.getBuiltinModule("zlib").createGunzip());
}

async function* inflate(source: ByteChunks): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const ofNode = nodeInflater();
  const { readable, writable } = ofNode ?? new DecompressionStream("gzip");
  const output = readable.getReader();
  let sourceFailure: unknown;
  const input = writable.getWriter();
  const ignore = (): void => {};
  // A failure to write shows on the reading side too, where it is reported.
  async function feed(): Promise<void> {
    try {
      for await (const chunk of source) {
        for (let start = 0; start < chunk.length; start += STEP) {
          const step = new Uint8Array(chunk.subarray(start, start + STEP));
          if (!(await input.write(step).then(() => true, ignore))) return;
        }
      }
    } catch (error) {
      sourceFailure = error;
      return input.abort(error).catch(ignore);
    }
    await input.close().catch(ignore);
  }
  void feed();
  try {
    for (let next = await output.read(); !next.done; next = await output.read()) {
      // Node's own kind of array shares its memory when it is sliced.
      yield new Uint8Array(next.value.buffer, next.value.byteOffset, next.value.length);
    }
  } catch (cause) {
    const members = ofNode ? "" : " If it is several gzip files joined, unpack it first.";
    const message = `The gzip data is damaged or cut short. Copy or download it again.${members}`;
    throw sourceFailure ?? new FormatError(message, { cause });
  } finally {
    await output.cancel().catch(ignore);
  }
}

/** Compresses bytes that are already in memory. */
export async function* gzip(chunks: readonly Uint8Array<ArrayBuffer>[]): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const { readable, writable } = new CompressionStream("gzip");
  const input = writable.getWriter();
  const output = readable.getReader();
  // A failure to write shows on the reading side too, where it is reported.
  const ignore = (): void => {};
  for (const chunk of chunks) input.write(chunk).catch(ignore);
  input.close().catch(ignore);
  try {
    for (let next = await output.read(); !next.done; next = await output.read()) yield next.value;
  } finally {
    await output.cancel().catch(ignore);
  }
}
