import { joinBytes } from "../bytes/bytes.js";
import { excerpt, FormatError } from "../format-error.js";

/** How many of a file's first bytes {@link markedEncoding} looks at. */
export const HEAD_LENGTH = 64;

/**
 * The encoding that a file's first bytes show, by a byte-order mark or by the zero halves of UTF-16's
 * Latin letters. Undefined means UTF-8 or a legacy code page.
 */
export function markedEncoding(head: Uint8Array): string | undefined {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, i) => head[i] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
    throw new FormatError("The text is in UTF-32. Save it as UTF-8.");
  }
  if (startsWith(0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(0xff, 0xfe)) return "utf-16le";
  if (startsWith(0xfe, 0xff)) return "utf-16be";

  const start = head.subarray(0, HEAD_LENGTH);
  const zeros = [0, 0];
  for (const [i, byte] of start.entries()) if (byte === 0) zeros[i % 2]++;
  // In UTF-16, half of the bytes are zeros, or else letters of other scripts bring bytes that are no plain text.
  const plain = start.filter((byte) => (byte >= 0x20 && byte < 0x7f) || (byte >= 9 && byte <= 13)).length;
  if (plain > 0.8 * start.length) return undefined;
  if (zeros[1] > 4 * zeros[0]) return "utf-16le";
  if (zeros[0] > 4 * zeros[1]) return "utf-16be";
  return undefined;
}

/** Turns bytes into text. It is called without bytes at the end, and returns what it held back. */
export type Decode = (bytes?: Uint8Array) => string;

/** Decodes an encoding that the Encoding Standard names, dropping a byte-order mark. */
export function namedDecoder(encoding: string): Decode {
  try {
    const decoder = new TextDecoder(encoding);
    return (bytes?: Uint8Array): string => decoder.decode(bytes, { stream: bytes !== undefined });
  } catch (cause) {
    const setting = ["encoding", "a name such as utf-8, windows-1251 or shift_jis"] as const;
    throw new FormatError(`The encoding ${excerpt(encoding)} is not known.`, { cause, setting });
  }
}

/** A run of bytes beyond ASCII is held back whole up to this length, so that chunking cannot change its reading. */
const MAX_RUN = 1 << 16;

/** Decodes UTF-8, and as Windows-1252 any run of bytes that is not valid in it. Then it calls `onLegacy`. */
export function unmarkedDecoder(onLegacy: () => void): Decode {
  const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const tryUtf8 = (bytes: Uint8Array): string | undefined => {
    try {
      return utf8.decode(bytes);
    } catch {
      return undefined;
    }
  };
  const byRuns = (bytes: Uint8Array): string => {
    onLegacy();
    // One character for each byte, so that places in the text are places in `bytes`.
    const text = namedDecoder("windows-1252")(bytes);
    // An exception for each run would make binary files slow to refuse, so only likely runs are tried.
    return text.replace(/[^\0-\x7f]+/g, (run: string, at: number): string => {
      const part = bytes.subarray(at, at + run.length);
      return (part[0] >= 0xc2 && part[1] >= 0x80 && part[1] < 0xc0 ? tryUtf8(part) : undefined) ?? run;
    });
  };
  let held: Uint8Array = new Uint8Array(0);
  return (next?: Uint8Array): string => {
    const bytes = next === undefined ? held : joinBytes(held, next);
    let end = bytes.length;
    if (next !== undefined) while (end > 0 && bytes[end - 1] >= 0x80) end--;
    if (bytes.length - end > MAX_RUN) end = lastCharacterStart(bytes);
    held = Uint8Array.from(bytes.subarray(end));
    return tryUtf8(bytes.subarray(0, end)) ?? byRuns(bytes.subarray(0, end));
  };
}

function lastCharacterStart(bytes: Uint8Array): number {
  let start = bytes.length - 1;
  while (start > bytes.length - 4 && (bytes[start] & 0xc0) === 0x80) start--;
  return start;
}
