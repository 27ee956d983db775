// Parsers for the values of flags. What one throws is shown after the flag and its value.

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The finite number that `text` spells in decimal, or NaN. `Number` alone would take "" and "0x10". */
export function parseDecimal(text: string): number {
  const value = DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** A parser for a flag or argument that takes a whole number of at least `minimum`. */
export function wholeNumberFrom(minimum: number): (text: string) => number {
  return (text: string): number => {
    if (/^[+-]?\d+$/.test(text) && parseDecimal(text) >= minimum) return Number(text);
    throw new Error(`Expected a whole number, ${minimum} or more.`);
  };
}

/** Parses a flag that takes a finite number above zero. */
export function positiveNumber(text: string): number {
  const value = parseDecimal(text);
  if (value > 0) return value;
  throw new Error("Expected a number above 0.");
}

/** Parses a flag that takes a finite number, zero or more. */
export function nonNegativeNumber(text: string): number {
  const value = parseDecimal(text);
  if (value >= 0) return value;
  throw new Error("Expected a number, 0 or more.");
}

/** The entries of a list that is separated by commas or white space. */
export function splitList(text: string): string[] {
  return text.trim().split(/\s*,\s*|\s+/);
}

/** Parses a flag that takes names, which may hold spaces, separated by commas. */
export function nameList(text: string): string[] {
  return text.split(",").map((name) => name.trim());
}

/** Parses a flag that takes numbers separated by commas. */
export function numberList(text: string): number[] {
  const numbers = splitList(text).map(parseDecimal);
  if (!numbers.some(Number.isNaN)) return numbers;
  throw new Error("Expected numbers separated by commas, such as -9999,-999.9.");
}

const DEGREE_UNIT = /(?:deg|°)$/i;

/** Degrees, with or without the unit, in radians; NaN if the text is no number. Dividing first makes 180 exactly π. */
function parseDegrees(text: string): number {
  return (parseDecimal(text.replace(DEGREE_UNIT, "")) / 180) * Math.PI;
}

/** An angle in radians, from `0.5`, `30deg` or `30°`; undefined if the text is none of these. */
export function parseAngle(text: string): number | undefined {
  const angle = DEGREE_UNIT.test(text) ? parseDegrees(text) : parseDecimal(text);
  return Number.isNaN(angle) ? undefined : angle;
}

/** Parses a flag that takes an angle above zero. */
export function positiveAngle(text: string): number {
  const angle = parseAngle(text);
  if (angle !== undefined && angle > 0) return angle;
  throw new Error("Expected a number above 0, in radians or as in 0.5deg.");
}

function anglePair(text: string): [number, number] {
  const [first, second, ...rest] = splitList(text).map(parseAngle);
  if (first !== undefined && second !== undefined && rest.length === 0) return [first, second];
  throw new Error("Expected two angles, such as 0.2,2.4 in radians or 10deg,140deg.");
}

/** Parses a flag that takes the least and the greatest colatitude. */
export function colatitudeRange(text: string): [least: number, greatest: number] {
  const [least, greatest] = anglePair(text);
  if (least >= 0 && least < greatest && greatest <= Math.PI) return [least, greatest];
  throw new Error("Expected the lower colatitude first, and both from 0 to π. Write degrees as 140deg.");
}

/** Parses a flag that takes a point on the sphere as theta,phi. */
export function position(text: string): { theta: number; phi: number } {
  const [theta, phi] = anglePair(text);
  if (theta >= 0 && theta <= Math.PI) return { theta, phi };
  throw new Error("Expected a colatitude from 0 to π, then a longitude. Write degrees as 60deg.");
}

/** Parses a flag that takes an angle in degrees, with or without the unit, into radians. */
export function angleInDegrees(text: string): number {
  const angle = parseDegrees(text);
  if (!Number.isNaN(angle)) return angle;
  throw new Error("Expected an angle in degrees, such as 30 or -12.5.");
}

/** Parses a flag that takes the width of a beam in degrees, into radians. */
export function beamWidth(text: string): number {
  const width = parseDegrees(text);
  if (width > 0 && width <= Math.PI) return width;
  throw new Error("Expected a width in degrees, above 0 and at most 180.");
}

/** Parses a flag that takes the spacing of a latitude-longitude grid, which stays in degrees. */
export function gridStep(text: string): number {
  const step = parseDecimal(text.replace(DEGREE_UNIT, ""));
  if (step > 0) return step;
  throw new Error("Expected a step in degrees that divides 180, such as 1 or 2.5.");
}
