// FITS Standard 4.0, section 4: a header is cards of 80 ASCII characters, in blocks of 2880 bytes, up to the card END.
import type { ByteReader } from "../bytes/byte-reader.js";
import { excerpt, FormatError } from "../format-error.js";
import { parseDecimal } from "../text/words.js";

export const BLOCK_LENGTH = 2880;
export const CARD_LENGTH = 80;
const MAX_BLOCKS = 1000;

/** The keywords of one header. A value is parsed when it is asked for, so a faulty card that we do not need is harmless. */
export class Header {
  /** "the primary header", "extension 1", … */
  readonly name: string;
  readonly #values: ReadonlyMap<string, string>;

  constructor(name: string, values: ReadonlyMap<string, string>) {
    this.name = name;
    this.#values = values;
  }

  text(keyword: string): string | undefined {
    const field = this.#values.get(keyword) ?? "";
    const quoted = /^ *'((?:[^']|'')*)'/.exec(field);
    return (quoted ? quoted[1].replaceAll("''", "'") : field.split("/")[0]).trim() || undefined;
  }

  /** The text in upper case, for values that are names of choices. */
  word(keyword: string): string | undefined {
    return this.text(keyword)?.toUpperCase();
  }

  number(keyword: string): number | undefined {
    const text = this.text(keyword);
    const value = text === undefined ? undefined : parseDecimal(text);
    if (text !== undefined && value === undefined) throw this.fault(keyword, "a number");
    return value;
  }

  /** A whole number from 0. Without a fallback the keyword must be there. */
  count(keyword: string, fallback?: number): number {
    const value = this.number(keyword) ?? fallback;
    if (value !== undefined && Number.isSafeInteger(value) && value >= 0) return value;
    throw this.fault(keyword, "a whole number from 0");
  }

  fault(keyword: string, expected: string): FormatError {
    const text = this.text(keyword);
    const found = text === undefined ? "missing" : excerpt(text);
    return new FormatError(`${keyword} in ${this.name} is ${found}, but must be ${expected}. Correct the header.`);
  }
}

export async function readHeader(reader: ByteReader, name: string): Promise<Header> {
  const values = new Map<string, string>();
  for (let blocks = 0; blocks < MAX_BLOCKS; blocks++) {
    const block = String.fromCharCode(...(await reader.read(BLOCK_LENGTH, `the keywords of ${name}`)));
    for (let start = 0; start < BLOCK_LENGTH; start += CARD_LENGTH) {
      const card = block.slice(start, start + CARD_LENGTH).replace(/[^ -~]/g, "?");
      const keyword = card.slice(0, 8).trim().toUpperCase();
      if (keyword === "END") return new Header(name, values);
      if (card[8] === "=" && !values.has(keyword)) values.set(keyword, card.slice(9));
    }
  }
  throw new FormatError(
    `There is no END in the first ${MAX_BLOCKS} blocks of ${name}, the limit. The file is damaged.`,
  );
}
