import type { Metadata } from "../document.js";
import { formatNumber, parseDecimal } from "../text/words.js";

/** What would not come back from a spreadsheet, or would be a formula there. Ordinary prose has none of it. */
const UNSAFE_IN_TEXT = new RegExp(
  [
    /[%|"=\p{Cc}\u2028\u2029]|^\s|\s$/u,
    // A separator may start a new cell only if a word follows.
    /[,;](?! [\p{L}\p{N}])/u,
    // A sign is harmless on a plain number, and so is the @ of an address.
    /(?<=^|\s)[+-](?![\d.]+(?:[,;]? |$))|(?<![\p{L}\p{N}])@/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gu",
);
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

/** One `# details.KEY: VALUE` line for each detail. In a spreadsheet, each is plain text. */
export function detailLines(details: Metadata["details"] = {}): string[] {
  return Object.entries(details).map(([key, value]) =>
    `# details.${key.replace(UNSAFE_IN_KEY, percentEncode)}: ${spell(value)}`.trimEnd(),
  );
}

/** The key and the value that {@link detailLines} spelt like this, even if a spreadsheet has saved the line since. */
export function readDetail(key: string, restOfLine: string): [key: string, value: string | number] {
  const unpadded = /^.*[^\s,;|"]/s.exec(restOfLine)?.[0] ?? "";
  const text = unpadded.replaceAll('"', "").replace(/[|\t]/g, ",");
  return [percentDecode(key), parseDecimal(text) ?? percentDecode(text)];
}
