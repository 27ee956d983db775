import { InvalidArgumentError } from "commander";

const ANGLE = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(deg|°)?$/i;

/** An angle in radians, from `0.5`, `30deg` or `30°`; undefined if the text is none of these. */
export function parseAngle(text: string): number | undefined {
  const [, digits, unit] = ANGLE.exec(text) ?? [];
  // Dividing first makes 180deg exactly π.
  const angle = unit === undefined ? Number(digits) : (Number(digits) / 180) * Math.PI;
  return Number.isFinite(angle) ? angle : undefined;
}

/** The entries of a list that is separated by commas or white space. */
export function splitList(text: string): string[] {
  return text.trim().split(/\s*,\s*|\s+/);
}

function anglePair(text: string): [number, number] {
  const [first, second, ...rest] = splitList(text).map(parseAngle);
  if (first !== undefined && second !== undefined && rest.length === 0) return [first, second];
  throw new InvalidArgumentError("Expected two angles, such as 0.2,2.4 in radians or 10deg,140deg.");
}

/** Parses a flag that takes the least and the greatest colatitude. */
export function colatitudeRange(text: string): [least: number, greatest: number] {
  const [least, greatest] = anglePair(text);
  if (least >= 0 && least < greatest && greatest <= Math.PI) return [least, greatest];
  throw new InvalidArgumentError("Expected the lower colatitude first, and both from 0 to π. Write degrees as 140deg.");
}

/** Parses a flag that takes a point on the sphere as theta,phi. */
export function position(text: string): { theta: number; phi: number } {
  const [theta, phi] = anglePair(text);
  if (theta >= 0 && theta <= Math.PI) return { theta, phi };
  throw new InvalidArgumentError("Expected a colatitude from 0 to π, then a longitude. Write degrees as 60deg.");
}

/** Parses a flag that takes an angle in degrees, with or without the unit, into radians. */
export function angleInDegrees(text: string): number {
  const angle = parseAngle(`${text.replace(/(?:deg|°)$/i, "")}deg`);
  if (angle !== undefined) return angle;
  throw new InvalidArgumentError("Expected an angle in degrees, such as 30 or -12.5.");
}

/** Parses a flag that takes the width of a beam. It stays in degrees. */
export function beamWidth(text: string): number {
  const degrees = Number(text.replace(/(?:deg|°)$/i, ""));
  if (degrees > 0 && degrees <= 180) return degrees;
  throw new InvalidArgumentError("Expected a width in degrees, above 0 and at most 180.");
}
