// How large words are, and how they are fitted into a picture.
import { textWidth } from "./font.js";
import type { Shape, TextShape } from "./picture.js";
import { INK, MUTED_INK } from "./picture.js";

/** In pixels. A picture 500 wide is then legible at the width of a phone. */
const LEGIBLE_SIZE = 17;
/** A narrower picture than this many letters has no room left for its data. */
const FEWEST_EMS = 29;
const MOST_LINES = 3;
/** The distance between baselines, in font sizes. */
const LEADING = 1.25;

/** The font sizes of a picture, in pixels. */
export interface Lettering {
  /** Of labels. Every margin is a multiple of it. */
  readonly em: number;
  readonly titleSize: number;
}

/** Labels are 1/`ems` of the width and the title `titleScale` times that, unless they would be too small to read. */
export function letteringFor(width: number, ems: number, titleScale: number): Lettering {
  const em = Math.max(width / ems, Math.min(LEGIBLE_SIZE, width / FEWEST_EMS));
  return { em, titleSize: Math.max((titleScale * width) / ems, 1.1 * em) };
}

/** The text, in a smaller size if it would be wider than `room`. */
export function shrunkToFit(shape: TextShape, room: number): TextShape {
  return { ...shape, size: Math.min(shape.size, room / textWidth(shape.text, 1)) };
}

/** The text broken at spaces into a few lines, each below the last. Only what still does not fit shrinks. */
export function wrapped(shape: TextShape, room: number): TextShape[] {
  const [first, ...words] = shape.text.split(" ");
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length < MOST_LINES && textWidth(longer, shape.size) > room) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  const [x, y] = shape.at;
  return lines.map((text, row) => shrunkToFit({ ...shape, text, at: [x, y + row * LEADING * shape.size] }, room));
}

/** A map's title, centred, and the height at which the map starts. */
export function mapHeading(
  title: string | undefined,
  width: number,
  { em, titleSize: size }: Lettering,
): { shapes: Shape[]; foot: number } {
  if (!title) return { shapes: [], foot: 1.5 * em };
  const text = { kind: "text", text: title, at: [width / 2, 1.75 * size], anchor: "middle", size, fill: INK } as const;
  return { shapes: [shrunkToFit(text, width - 2 * em)], foot: 2.75 * size };
}

/** A map's small print, centred, with its first baseline at `y`. */
export function mapCaption(text: string | undefined, width: number, y: number, size: number): TextShape[] {
  if (!text) return [];
  return wrapped({ kind: "text", text, at: [width / 2, y], anchor: "middle", size, fill: MUTED_INK }, width - 4 * size);
}
