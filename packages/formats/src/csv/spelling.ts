import { parseDecimal } from "../text/words.js";
import { parseSexagesimal } from "./angle-cells.js";

/** The two characters that mark decimals, or group thousands. */
export type Mark = "." | ",";

/** A number as a cell spells it. */
export interface Spelling {
  readonly value: number;
  readonly decimalMark?: Mark;
  readonly groupMark?: Mark;
  /** The decimal mark may instead group thousands, as in 1,234. Then the number is 1000 times `value`. */
  readonly ambiguous?: boolean;
}

const OTHER = { ".": ",", ",": "." } as const;
const AMBIGUOUS = /^[^\d.,]?[1-9]\d{0,2}[.,]\d{3}$/;
/** The Indian system groups by twos before the last three digits. */
const GROUPED = /^([^\d.,]?[1-9]\d{0,2}(?:([.,'’ ])(?:\d{2,3}\2){0,100}\d{3}))(?:([.,])(\d*))?$/;
const MISSING = /^(?:|[+-]?nan|#?n\/?a|null|none)$/i;

/** Whether a cell stands for "no value". */
export function isBlank(cell: string): boolean {
  return MISSING.test(cell);
}

/** The number in a trimmed cell, with either decimal mark and any grouping of thousands; or undefined. */
export function parseSpelling(cell: string): Spelling | undefined {
  // Normalising turns full-width digits, and no-break and thin spaces, into plain ones.
  const text = /^[ -~]*$/.test(cell) ? cell : cell.normalize("NFKC");
  const mark = text.includes(",") ? "," : text.includes(".") ? "." : undefined;
  const plain = parseDecimal(mark === "," ? text.replace(",", ".") : text);
  if (plain !== undefined) return { value: plain, decimalMark: mark, ambiguous: AMBIGUOUS.test(text) };

  const [, whole, group, decimalMark, fraction = ""] = GROUPED.exec(text) ?? [];
  if (whole === undefined || group === decimalMark) return undefined;
  const value = parseDecimal(`${whole.replaceAll(group, "")}.${fraction}`);
  if (value === undefined) return undefined;
  const groupMark = group === "." || group === "," ? group : undefined;
  return { value, groupMark, decimalMark: (decimalMark as Mark | undefined) ?? (groupMark && OTHER[groupMark]) };
}

const ANGLE = /^([^°º˚]*?\d\.?) ?([°º˚]|deg)? ?([NSEW])?$/i;
const MAX_ANGLE_LENGTH = 64;

/**
 * Takes the degree sign and the hemisphere off an angle such as `45°S`. `letters` holds the hemispheres that the
 * column can have, the positive one first.
 */
export function withoutDegreeSign(cell: string, letters: string): string | undefined {
  if (cell.length > MAX_ANGLE_LENGTH) return undefined;
  const [, digits, sign, letter = ""] = ANGLE.exec(cell.replace(/^([NSEW]) ?(\d.*)/, "$2$1")) ?? [];
  if (letter === "") return sign === undefined ? undefined : digits;
  const side = letters.indexOf(letter.toUpperCase());
  if (side < 0 || !/^[\d.,]/.test(digits)) return undefined;
  return side === 0 ? digits : `-${digits}`;
}

/** Whether a cell is a number, or an angle in any spelling. */
export function isNumeric(cell: string): boolean {
  if (parseSpelling(withoutDegreeSign(cell, "NSEW") ?? cell) !== undefined) return true;
  return parseSexagesimal(cell, "NSEW") !== undefined;
}
