// Angles that take more than one number: minutes and seconds, and hemispheres in columns of their own.
import { excerpt, FormatError } from "../format-error.js";
import { roleOf } from "../table/column-names.js";
import type { Key } from "../table/layout.js";

const MAX_LENGTH = 64;
const PART = String.raw`(\d{1,2}(?:[.,]\d+)?)`;
const HEMISPHERE_APART = /^([NSEW]?) ?([+\u2212-]?)(\d.*?) ?([NSEW]?)$/;
const WITH_SIGNS = new RegExp(`^(\\d{1,3}) ?[°º˚d] ?${PART} ?(?:['′’´m] ?(?:${PART} ?(?:["″”s]|['′’´]{2})?)?)?$`);
const WITH_COLONS = new RegExp(`^(\\d{1,3}):${PART}(?::${PART})?$`);
const WITH_SPACES = new RegExp(`^(\\d{1,3})[ -]${PART}(?:[ -]${PART})?$`);

/**
 * The degrees in `75°9′54″S`, `S 75° 9.9'`, `-75:09:54` or `75 09 54 S`; or undefined. `letters` holds the hemispheres
 * that the column can have, the positive one first.
 */
export function parseSexagesimal(cell: string, letters: string): number | undefined {
  if (cell.length > MAX_LENGTH) return undefined;
  // A last "s" is the unit only in 75d9m54s.
  const text = cell.replace(/\s/g, " ").replace(/m ?[\d.,]+s$|[nsew]$/, (end) => (end[1] ? end : end.toUpperCase()));
  const [, before, sign, body, after] = HEMISPHERE_APART.exec(text) ?? [];
  if (body === undefined) return undefined;
  const letter = before + after;
  if (letter !== "" && (letter.length > 1 || sign !== "" || !letters.includes(letter))) return undefined;
  const [, ...parts] = WITH_SIGNS.exec(body) ?? WITH_COLONS.exec(body) ?? (letter ? WITH_SPACES.exec(body) : []) ?? [];
  if (parts.length === 0) return undefined;
  const [degrees, minutes, seconds] = parts.map((part = "0") => Number(part.replace(",", ".")));
  if (minutes > 60 || seconds > 60 || (seconds > 0 && !Number.isInteger(minutes))) return undefined;
  const isNegative = letter === "" ? sign !== "" && sign !== "+" : letter === letters[1];
  return (isNegative ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}

const SUBDIVISION = /^(.{1,20}?)[ _.([]*(min|minutes?|sec|seconds?)[)\]]?$/i;

/** Adds columns such as `lat_min` and `lat_sec` to whole degrees, and returns the columns that it used. */
export function addMinutesAndSeconds(
  names: readonly string[],
  keys: readonly Key[],
  columns: readonly Float64Array[],
): number[] {
  // Beside a maximum, "min" is a minimum.
  if (names.some((name) => /max[)\]]?$/i.test(name) && roleOf(name.replace(/[ _.([]*max[)\]]?$/i, "")))) return [];
  return keys.flatMap(({ role, column }) => {
    if (role !== "latitude" && role !== "longitude") return [];
    const degrees = columns[column];
    const parts = names.flatMap((name, part) => {
      const [, stem, unit] = SUBDIVISION.exec(name) ?? [];
      return stem && part !== column && roleOf(stem) === role ? [{ part, per: /^m/i.test(unit) ? 60 : 3600 }] : [];
    });
    const isSixtieths = ({ part }: { part: number }): boolean => columns[part].every((n) => n >= 0 && n <= 60);
    if (parts.length === 0 || !degrees.every(Number.isInteger) || !parts.every(isSixtieths)) return [];
    degrees.forEach((whole, row) => {
      const fraction = parts.reduce((sum, { part, per }) => sum + columns[part][row] / per, 0);
      degrees[row] = whole < 0 || Object.is(whole, -0) ? whole - fraction : whole + fraction;
    });
    return parts.map(({ part }) => part);
  });
}

const COMPASS = /^(?:[nsew]|north|south|east|west)$/i;
const HEMISPHERE_NAME = /^(?:n.?s|e.?w)$|hem|^(?:gps)?(?:lat|lon|lng)/i;

/** Follows the columns that hold nothing but N and S, or E and W. */
export class HemisphereColumns {
  /** By column, each row's letter. It is null once the column has held other text. */
  private readonly letters = new Map<number, string[] | null>();

  /** Takes a cell of text. */
  read(text: string, row: number, column: number): void {
    const letters = this.letters.get(column);
    if (letters === null) return;
    const kept = COMPASS.test(text) ? (letters ?? []) : null;
    if (kept) kept[row] = text[0].toUpperCase();
    this.letters.set(column, kept);
  }

  /** Gives latitudes and longitudes their signs, and returns the columns that it used. */
  apply(
    names: readonly string[],
    keys: readonly Key[],
    columns: readonly Float64Array[],
    lines: Uint32Array,
  ): number[] {
    return keys.flatMap(({ role, column }) => {
      const pair = role === "latitude" ? "NS" : role === "longitude" ? "EW" : undefined;
      if (pair === undefined) return [];
      const angles = columns[column];
      const candidates = [...this.letters].flatMap(([at, letters]) =>
        letters?.every((letter) => pair.includes(letter)) && columns[at].every(Number.isNaN) ? [{ at, letters }] : [],
      );
      // Under another name the letters may be a wind's or a flag's. Angles that have signs need none.
      const found =
        candidates.find(({ at }) => HEMISPHERE_NAME.test(names[at])) ??
        candidates.find(
          ({ at, letters }) =>
            Math.abs(at - column) <= 2 && angles.every((angle, row) => angle === 0 || (angle > 0 && letters[row])),
        );
      if (found === undefined) return [];
      angles.forEach((angle, row) => {
        const letter = found.letters[row];
        if (letter === pair[1]) angles[row] = -Math.abs(angle);
        else if (letter === undefined ? angle > 0 && angle !== 180 : angle < 0) {
          throw new FormatError(
            `Column ${excerpt(names[column])} holds ${angle}, but ${excerpt(names[found.at])} ` +
              `${letter ? `says ${letter}` : "is empty"}. Give an angle with no sign, and ${pair[0]} or ${pair[1]}.`,
            { line: lines[row] },
          );
        }
      });
      return [found.at];
    });
  }
}
