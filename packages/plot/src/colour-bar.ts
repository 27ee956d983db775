import type { ColourScale } from "./colour-scale.js";
import { shrunkToFit } from "./lettering.js";
import type { Point, Shape } from "./picture.js";
import { INK } from "./picture.js";
import { labelledTicks } from "./ticks.js";

/** The middle of the bar's top edge, and the font size that sets all other lengths. */
interface BarLayout {
  readonly centre: Point;
  readonly pictureWidth: number;
  readonly em: number;
}

/** In font sizes, so that several ticks fit. */
const LEAST_WIDTH = 19;

/** The height of a colour bar with its ticks, in font sizes. */
export const colourBarHeight = (label: string | undefined): number => (label ? 4.2 : 2.6);

/** A horizontal colour bar, with ticks and a label below it. */
export function colourBar(
  scale: ColourScale,
  label: string | undefined,
  { centre, pictureWidth, em }: BarLayout,
): Shape[] {
  const { low, high } = scale;
  const height = Math.round(em);
  const width = 2 * Math.round(Math.max(pictureWidth / 2, LEAST_WIDTH * em) / 2);
  const at: Point = [Math.round(centre[0] - width / 2), Math.round(centre[1])];
  const [left, top] = at;
  const [right, bottom] = [left + width, top + height];
  const pixels = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    pixels.set(scale.colourOf(low + (((pixel % width) + 0.5) / width) * (high - low)), 4 * pixel);
  }
  const lines: Point[][] = [[at, [right, top], [right, bottom], [left, bottom], at]];
  const texts: Shape[] = [];
  const style = { kind: "text", anchor: "middle", size: em, fill: INK } as const;
  // One tick gives no scale, so labels of many digits are set smaller.
  const size = labelledTicks(low, high, width, em).length > 1 ? em : em / 2;
  for (const tick of labelledTicks(low, high, width, size)) {
    const x = left + width * ((tick.value - low) / (high - low));
    lines.push([
      [x, bottom],
      [x, bottom + 0.35 * em],
    ]);
    texts.push({ ...style, size, text: tick.label, at: [x, bottom + 1.45 * em] });
  }
  const room = Math.min(1.6 * width, pictureWidth - 4 * em);
  if (label) texts.push(shrunkToFit({ ...style, text: label, at: [left + width / 2, bottom + 3 * em] }, room));
  return [
    { kind: "image", at, width, height, pixels },
    { kind: "path", lines, stroke: INK, strokeWidth: em / 16 },
    ...texts,
  ];
}
