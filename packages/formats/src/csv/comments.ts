import { checkBandLimit } from "@optisphere/sampling";
import type { Metadata } from "../document.js";
import { asFormatError, excerpt, FormatError } from "../format-error.js";
import { parseDecimal } from "../text/numbers.js";
import { checkFormatVersion, FORMAT_VERSION } from "../version.js";

type FieldParsers = {
  readonly [Key in keyof Required<Omit<Metadata, "details">>]: (text: string, line: number) => Metadata[Key];
};

/** How each `# key: value` line is read. Any other `#` line is a comment. */
const FIELDS: FieldParsers = {
  bandLimit(text: string, line: number): number {
    const bandLimit = wholeNumber("bandLimit", text, line);
    asFormatError(() => checkBandLimit(bandLimit), line);
    return bandLimit;
  },
  convention(text: string, line: number): string {
    if (/^[\w.-]{1,64}$/.test(text)) return text;
    throw new FormatError(`convention must be one word such as complex, but is ${excerpt(text)}.`, { line });
  },
  spin: (text: string, line: number): number => wholeNumber("spin", text, line),
  antipodal: (text: string, line: number): boolean => truthValue("antipodal", text, line),
  condonShortley: (text: string, line: number): boolean => truthValue("condonShortley", text, line),
};

function truthValue(key: string, text: string, line: number): boolean {
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === "true";
  throw new FormatError(`${key} must be true or false, but is ${excerpt(text)}.`, { line });
}

function wholeNumber(key: string, text: string, line: number): number {
  const value = parseDecimal(text);
  if (value !== undefined && Number.isInteger(value)) return value;
  throw new FormatError(`${key} must be a whole number, but is ${excerpt(text)}.`, { line });
}

/** `metadata` with whatever a `#` line adds to it. */
export function readComment(metadata: Metadata, comment: string, line: number): Metadata {
  // A spreadsheet pads every line with commas to the table's width.
  const [, key, rest] = /^#\s*(\w+)\s*:([^,]*)/.exec(comment) ?? [];
  if (key === undefined) return metadata;
  const text = rest.trim();
  if (key === "formatVersion") checkFormatVersion(wholeNumber(key, text, line), line);
  if (!Object.hasOwn(FIELDS, key)) return metadata;

  const field = key as keyof FieldParsers;
  const value = FIELDS[field](text, line);
  if (metadata[field] !== undefined && metadata[field] !== value) {
    throw new FormatError(`${key} is ${value} here but ${metadata[field]} above. Keep one of the two.`, { line });
  }
  return { ...metadata, [field]: value };
}

/** The `#` lines that carry the format version and `metadata`. */
export function commentLines(metadata: Metadata): string[] {
  const lines = [`# formatVersion: ${FORMAT_VERSION}`];
  for (const field of Object.keys(FIELDS) as (keyof FieldParsers)[]) {
    if (metadata[field] === undefined) continue;
    // Parsed first, so that nothing is written that would not read back.
    lines.push(`# ${field}: ${FIELDS[field](String(metadata[field]), lines.length + 1)}`);
  }
  return lines;
}
