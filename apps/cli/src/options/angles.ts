import { InvalidArgumentError } from "commander";
import { splitList } from "./lists.js";
import { parseDecimal } from "./numbers.js";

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
  const angle = parseDegrees(text);
  if (!Number.isNaN(angle)) return angle;
  throw new InvalidArgumentError("Expected an angle in degrees, such as 30 or -12.5.");
}

/** Parses a flag that takes the width of a beam in degrees, into radians. */
export function beamWidth(text: string): number {
  const width = parseDegrees(text);
  if (width > 0 && width <= Math.PI) return width;
  throw new InvalidArgumentError("Expected a width in degrees, above 0 and at most 180.");
}

/** Parses a flag that takes the spacing of a latitude-longitude grid, which stays in degrees. */
export function gridStep(text: string): number {
  const step = parseDecimal(text.replace(DEGREE_UNIT, ""));
  if (step > 0) return step;
  throw new InvalidArgumentError("Expected a step in degrees that divides 180, such as 1 or 2.5.");
}
