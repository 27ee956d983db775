import { checkBandLimit } from "@optisphere/sampling";
import type { Metadata } from "../document.js";
import { asFormatError, excerpt, FormatError } from "../format-error.js";
import { ONE_WORD, parseDecimal } from "../text/words.js";
import { checkFormatVersion, FORMAT_VERSION } from "../version.js";
import { detailLines, readDetail } from "./details.js";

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
    if (ONE_WORD.test(text)) return text.toLowerCase();
    throw new FormatError(`convention must be one word such as complex, but is ${excerpt(text)}.`, { line });
  },
  spin: (text: string, line: number): number => wholeNumber("spin", text, line),
  antipodal: (text: string, line: number): boolean => truthValue("antipodal", text, line),
  condonShortley: (text: string, line: number): boolean => truthValue("condonShortley", text, line),
};

const FIELD_NAMES = Object.keys(FIELDS) as (keyof FieldParsers)[];

function truthValue(key: string, text: string, line: number): boolean {
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === "true";
  throw new FormatError(`${key} must be true or false, but is ${excerpt(text)}.`, { line });
}

function wholeNumber(key: string, text: string, line: number): number {
  const value = parseDecimal(text);
  if (value !== undefined && Number.isInteger(value)) return value;
  throw new FormatError(`${key} must be a whole number, but is ${excerpt(text)}.`, { line });
}

/** `#` starts a comment, also inside a spreadsheet's quotes, unless it starts one of its errors such as #N/A. */
const COMMENT = /^\s*"?#(?!N\/A|[A-Z/0]{3,5}[!?])/;
const KEY_AND_VALUE = /^#\s*([^\s:]+)\s*:\s*(.*)/s;
/** A spreadsheet pads every line with separators to the table's width. */
const END_OF_CELL = /[,;|\t"]/;
const MAX_DETAILS = 1000;

export function isComment(text: string): boolean {
  return COMMENT.test(text);
}

/** What the `#` lines of one table say. */
export class Comments {
  /** Whether a line gave the format version, as in every table that we write. */
  versioned = false;
  /** Whether a line says that latitudes and longitudes are in degrees. */
  inDegrees = false;
  private fields: Metadata = {};
  private readonly details = new Map<string, string | number>();

  get metadata(): Metadata {
    return this.details.size === 0 ? this.fields : { ...this.fields, details: Object.fromEntries(this.details) };
  }

  read(comment: string, line: number): void {
    const [, key, rest] = KEY_AND_VALUE.exec(comment.slice(comment.indexOf("#"))) ?? [];
    if (key === undefined) return;
    const text = rest.split(END_OF_CELL, 1)[0].trim();
    const name = key.toLowerCase();
    if (name === "formatversion") {
      checkFormatVersion(wholeNumber(key, text, line), line);
      this.versioned = true;
    } else if (name === "angles") {
      this.inDegrees = text.toLowerCase() === "degrees";
    } else if (name.startsWith("details.")) {
      this.details.set(...readDetail(key.slice("details.".length), rest));
      if (this.details.size > MAX_DETAILS) {
        throw new FormatError(`The table has over ${MAX_DETAILS} "# details" lines. Remove some.`, { line });
      }
    } else {
      const field = FIELD_NAMES.find((candidate) => candidate.toLowerCase() === name);
      if (field !== undefined) this.setField(field, text, line);
    }
  }

  private setField(field: keyof FieldParsers, text: string, line: number): void {
    const [value, earlier] = [FIELDS[field](text, line), this.fields[field]];
    if (earlier !== undefined && earlier !== value) {
      throw new FormatError(`${field} is ${value} here but ${earlier} above. Keep one of the two.`, { line });
    }
    this.fields = { ...this.fields, [field]: value };
  }
}

/** The `#` lines that carry the format version and `metadata`. */
export function commentLines(metadata: Metadata): string[] {
  const lines = [`# formatVersion: ${FORMAT_VERSION}`];
  for (const field of FIELD_NAMES) {
    if (metadata[field] === undefined) continue;
    // Parsed first, so that nothing is written that would not read back.
    lines.push(`# ${field}: ${FIELDS[field](String(metadata[field]), lines.length + 1)}`);
  }
  return [...lines, ...detailLines(metadata.details)];
}
