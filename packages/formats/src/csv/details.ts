import type { Metadata } from "../document.js";
import { formatNumber, parseDecimal } from "../text/numbers.js";

/** What a spreadsheet would split a line at, or take for the start of a formula, and what trimming would lose. */
const UNSAFE_IN_TEXT = /[%,;|"=@\p{Cc}\u2028\u2029]|(?<=^|\s)[+-]|^\s|\s$/gu;
const UNSAFE_IN_KEY = /[^\p{L}\p{N}_.\p{Cs}-]/gu;

function percentEncode(character: string): string {
  return Array.from(new TextEncoder().encode(character), (byte) => `%${byte.toString(16).padStart(2, "0")}`).join("");
}

function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // Typed by hand, as in "5% error".
    return text;
  }
}

function spell(value: string | number): string {
  if (typeof value === "number") return formatNumber(value);
  // Text such as "2008" must not come back as a number.
  if (parseDecimal(value) !== undefined) return percentEncode(value[0]) + value.slice(1);
  return value.replace(UNSAFE_IN_TEXT, percentEncode);
}

/** One `# details.KEY: VALUE` line for each detail. Each stays one cell of plain text in a spreadsheet. */
export function detailLines(details: Metadata["details"] = {}): string[] {
  return Object.entries(details).map(([key, value]) =>
    `# details.${key.replace(UNSAFE_IN_KEY, percentEncode)}: ${spell(value)}`.trimEnd(),
  );
}

/** The key and the value that {@link detailLines} spelt like this. */
export function readDetail(key: string, text: string): [key: string, value: string | number] {
  return [percentDecode(key), parseDecimal(text) ?? percentDecode(text)];
}
