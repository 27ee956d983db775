import type { ByteChunks } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import { decodeBytes } from "../text/decode.js";
import { forEachLine } from "../text/lines.js";
import { parseDecimal } from "../text/words.js";
import type { ModelReadOptions } from "./options.js";

/** A header is prose, and ends long before this many lines. */
export const MAX_HEADER_LINES = 10_000;

/** Splits a trimmed line at spaces or at commas. Two commas in a row leave an empty field. */
export function splitFields(text: string): string[] {
  // "1 1 3,5 4,2" has decimal commas. Left in their fields, they are refused and not read as 3 and 5.
  const hasDecimalCommas = /\d,\d/.test(text) && /[^\s,]\s+[^\s,]/.test(text);
  if (!text.includes(",") || hasDecimalCommas) return text.split(/\s+/);
  return (text.endsWith(",") ? text.slice(0, -1) : text).split(",").flatMap((cell) => cell.trim().split(/\s+/));
}

/** A number as Fortran writes it, which drops the letter before a three-digit exponent: 0.25-101. */
export function parseFortran(text: string): number | undefined {
  return parseDecimal(text) ?? parseDecimal(text.replace(/^([+-]?\d*\.\d+)([+-]\d{3})$/, "$1e$2"));
}

/** The number in a field. `what` names it in the refusal. */
export function numberIn(field: string | undefined, what: string, line: number): number {
  const value = field === undefined ? undefined : parseFortran(field);
  if (value !== undefined) return value;
  const found = field === undefined ? "the line ends before it. Is the file cut short?" : `found ${excerpt(field)}.`;
  throw new FormatError(`Expected a finite number for ${what}, but ${found}`, { line });
}

/** The trimmed lines at the start of a file that are not blank. The last may be incomplete. */
export function headLines(head: Uint8Array): string[] {
  return decodeBytes(head)
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "");
}

/**
 * Visits each line that is not blank, trimmed. Returns whether the file stops right after a digit or a point, as it
 * does when it is cut inside a number.
 */
export async function forEachFilledLine(
  source: ByteChunks,
  options: ModelReadOptions,
  visit: (text: string, line: number) => void,
): Promise<boolean> {
  let last = 0;
  async function* watched(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source) {
      // UTF-16 pads an ASCII character with a zero.
      last = chunk.at(-1) || chunk.at(-2) || last;
      yield chunk;
    }
  }
  const visitFilled = (untrimmed: string, line: number): void => {
    const text = untrimmed.trim();
    if (text !== "") visit(text, line);
  };
  // Only prose is ever outside ASCII in these files, so a guess at its code page deserves no warning.
  await forEachLine(watched(), visitFilled, { encoding: options.encoding });
  return /[\d.]/.test(String.fromCharCode(last));
}

/** Nothing tells a number that was cut from a whole one with no line break after it. */
export function warnOfOpenEnd({ onWarning }: ModelReadOptions): void {
  onWarning?.("The last line has no line break. If the file was cut short, its last number is wrong.");
}
