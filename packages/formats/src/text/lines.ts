import type { ByteChunks } from "../format.js";
import { FormatError } from "../format-error.js";
import { decodeText, type TextOptions } from "./decode.js";

const MAX_LINE_LENGTH = 1 << 22;

/**
 * Calls `visit` with each line and its number, counted from 1. Lines end in LF, CRLF or CR, and the
 * encoding is any that {@link decodeText} takes. A line of over 2²² characters is refused, and so is binary data.
 * It takes a callback because awaiting each of a million lines would cost more than parsing them.
 */
export async function forEachLine(
  source: ByteChunks,
  visit: (text: string, line: number) => void,
  options: TextOptions = {},
): Promise<{ readonly endsInLineBreak: boolean }> {
  let line = 1;
  let unfinished = "";
  let afterReturn = false;
  for await (const piece of decodeText(source, options)) {
    if (piece === "") continue;
    const text: string = afterReturn && piece.startsWith("\n") ? piece.slice(1) : piece;
    afterReturn = text.endsWith("\r");
    const parts = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
    parts[0] = unfinished + parts[0];
    if (parts[0].length > MAX_LINE_LENGTH) {
      throw new FormatError(`The line is over ${MAX_LINE_LENGTH} characters long. Is this a text file?`, { line });
    }
    if (text.includes("\0")) throw notText(line + parts.findIndex((part) => part.includes("\0")));
    for (let i = 0; i < parts.length - 1; i++) visit(parts[i], line++);
    unfinished = parts[parts.length - 1];
  }
  if (unfinished !== "") visit(unfinished, line);
  return { endsInLineBreak: unfinished === "" };
}

function notText(line: number): FormatError {
  return new FormatError(
    "Expected text, but found binary data: a NUL byte. If the file is text, it is damaged there. " +
      "If not, check that its name ends as its format's do.",
    {
      line,
    },
  );
}

const CHUNK_LENGTH = 1 << 16;

/** Encodes lines as UTF-8, each ended by LF, in chunks large enough to write efficiently. */
export function* encodeLines(lines: Iterable<string>): Generator<Uint8Array<ArrayBuffer>> {
  const encoder = new TextEncoder();
  let text = "";
  for (const line of lines) {
    text += `${line}\n`;
    if (text.length >= CHUNK_LENGTH) {
      yield encoder.encode(text);
      text = "";
    }
  }
  if (text !== "") yield encoder.encode(text);
}
