import { warnOfUnknownOptions } from "@optisphere/legendre/shared";
import { type RGBColor, rgb } from "d3-color";
import type { ImageShape, Shape } from "./picture.js";

const LARGEST_SIDE = 8192;

/** Refuses a side of a picture that is not a sensible number of pixels, before anything is allocated. */
export function checkPixelCount(name: string, pixels: number, least = 1): void {
  if (!Number.isInteger(pixels) || pixels < least || pixels > LARGEST_SIDE) {
    throw new RangeError(`${name} must be a whole number of pixels from ${least} to ${LARGEST_SIDE}, got ${pixels}`);
  }
}

/** Every name of an interface, so that a new option cannot be left out of its check. */
type OptionNames<Options> = Readonly<Record<keyof Options, true>>;

/** Warns of an option that is not among `names`. */
export function warnOfUnknown<Options>(
  owner: string,
  options: Options | undefined,
  names: OptionNames<NoInfer<Options>>,
  tolerated: readonly string[] = [],
): void {
  warnOfUnknownOptions(owner, options, { names: Object.keys(names), tolerated });
}

/** Refuses a name that is none of the `choices`. */
export function checkChoice(what: string, name: string, choices: readonly string[]): void {
  if (!choices.includes(name)) throw new RangeError(`unknown ${what} "${name}"; choose from ${choices.join(", ")}`);
}

export function checkImage({ width, height, pixels }: ImageShape): void {
  if (pixels.length !== 4 * width * height) {
    throw new RangeError(`a ${width} × ${height} image needs ${4 * width * height} bytes, got ${pixels.length}`);
  }
}

/** A CSS colour's channels, or undefined if it is fully transparent. */
export function visibleColour(colour: string): RGBColor | undefined {
  const parsed = rgb(colour);
  if (parsed.opacity === 0) return undefined;
  if (Number.isNaN(parsed.r)) throw new RangeError(`expected a CSS colour such as "#1f2933", got "${colour}"`);
  return parsed;
}

/** The refusal of a shape that the types rule out. */
export function unknownShape({ kind }: Shape): TypeError {
  return new TypeError(`expected a shape of kind "image", "path" or "text", got "${kind}"`);
}
