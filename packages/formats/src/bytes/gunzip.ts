import type { ByteChunks } from "../format.js";
import { FormatError } from "../format-error.js";
import { ByteReader } from "./byte-reader.js";
import { sizeInWords } from "./limits.js";

const DEFAULT_MAX_BYTES = 2 ** 29;

/** Below this size any ratio is harmless. */
const SMALL = 2 ** 24;

/** Deflate expands at most 1032 times, so a step inflates to 16 MiB or less. */
const STEP = 1 << 14;

/** Whether these first bytes are those of a gzip file. */
export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/**
 * The bytes of a source, inflated as they are needed if it is gzip and unchanged if it is not. It throws a
 * {@link FormatError} once they inflate past `maxBytes`, 512 MiB by default, or past both 16 MiB and `maxRatio` times
 * the compressed bytes so far.
 *
 * @example
 * const document = await csvFormat.read(gunzip(createReadStream("samples.csv.gz")));
 */
export async function* gunzip(
  source: ByteChunks,
  maxBytes = DEFAULT_MAX_BYTES,
  maxRatio = Infinity,
): AsyncGenerator<Uint8Array> {
  const reader = new ByteReader(source);
  try {
    if (!isGzip(await reader.peek(2))) return yield* reader.rest();
    let length = 0;
    for await (const chunk of inflate(reader.rest())) {
      length += chunk.length;
      if (length > maxBytes) {
        throw new FormatError(
          `The compressed file inflates to over ${sizeInWords(maxBytes)}, the limit. If you trust it, unpack it first.`,
        );
      }
      if (length > SMALL && length > maxRatio * reader.position) {
        throw new FormatError(
          `The compressed file inflates over ${maxRatio} times, the limit. If you trust it, unpack it first.`,
        );
      }
      yield chunk;
    }
  } finally {
    await reader.close();
  }
}

async function* inflate(source: ByteChunks): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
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
    for (let next = await output.read(); !next.done; next = await output.read()) yield next.value;
  } catch (cause) {
    throw (
      sourceFailure ?? new FormatError("The gzip data is damaged or cut short. Copy or download it again.", { cause })
    );
  } finally {
    await output.cancel().catch(ignore);
  }
}
