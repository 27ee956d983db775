import { joinBytes } from "../bytes/bytes.js";
import type { ByteChunks } from "../format.js";
import type { TextReadOptions } from "../options.js";
import { type Decode, HEAD_LENGTH, markedEncoding, namedDecoder, unmarkedDecoder } from "./encoding.js";

/** The read options that decoding uses. */
export type TextOptions = Pick<TextReadOptions, "encoding" | "onWarning">;

/** A caller may pass a whole file as one chunk, and strings have a length limit that byte arrays do not. */
const STEP = 1 << 16;

/**
 * Decodes text piece by piece: UTF-8 or UTF-16, with or without a byte-order mark, or else a legacy code page.
 * That is `options.encoding`, or Windows-1252 with a warning. A character may straddle two chunks.
 */
export async function* decodeText(source: ByteChunks, options: TextOptions = {}): AsyncGenerator<string> {
  let head: Uint8Array = new Uint8Array(0);
  let decode: Decode | undefined;
  for await (const chunk of source) {
    const bytes = decode === undefined ? joinBytes(head, chunk) : chunk;
    if (decode === undefined && bytes.length < HEAD_LENGTH) {
      head = Uint8Array.from(bytes);
      continue;
    }
    decode ??= decoderFor(bytes, options);
    for (let start = 0; start < bytes.length; start += STEP) yield decode(bytes.subarray(start, start + STEP));
  }
  yield decode === undefined ? decodeBytes(head, options) : decode();
}

/** Decodes bytes that are all at hand, as {@link decodeText} does. It suits a small file, or a file's head. */
export function decodeBytes(bytes: Uint8Array, options: TextOptions = {}): string {
  const decode = decoderFor(bytes, options);
  return decode(bytes) + decode();
}

function decoderFor(head: Uint8Array, { encoding, onWarning }: TextOptions): Decode {
  const named = markedEncoding(head) ?? encoding;
  if (named !== undefined) return namedDecoder(named);
  let warned = false;
  return unmarkedDecoder(() => {
    if (!warned)
      onWarning?.("The text is not UTF-8, so it was read as Windows-1252. If names look wrong, set the encoding.");
    warned = true;
  });
}
