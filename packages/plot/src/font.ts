import { GLYPHS, UNITS_PER_EM } from "./generated/font.js";
import type { Point, TextShape } from "./picture.js";

const STEPS_PER_CURVE = 6;
const ANCHOR_SHIFT = { start: 0, middle: 0.5, end: 1 };

/** In font units. A contour is a start point, then a control and an end point for each quadratic curve. */
interface Glyph {
  readonly advance: number;
  readonly contours: number[][];
}

const charactersOf = (text: string): string[] => Array.from(text.normalize("NFC").replace(/\s/g, " "));

/** The font holds European Latin, Greek and Cyrillic. Other letters of those scripts lose their accents. */
const encodedGlyph = (character: string): string | undefined =>
  GLYPHS[character] ?? GLYPHS[character.normalize("NFD")[0]];

/** The characters of the text that the font lacks, and draws as question marks. */
export function missingCharacters(text: string): string[] {
  return charactersOf(text).filter((character) => encodedGlyph(character) === undefined);
}

function glyphsOf(text: string): Glyph[] {
  return charactersOf(text).map((character) => {
    const encoded = encodedGlyph(character) ?? GLYPHS["?"] ?? "0";
    const [[advance], ...contours] = encoded.split(";").map((part) => part.split(" ").map(Number));
    return { advance, contours };
  });
}

/** The width of a line of text, in pixels. */
export function textWidth(text: string, size: number): number {
  return (glyphsOf(text).reduce((sum, glyph) => sum + glyph.advance, 0) * size) / UNITS_PER_EM;
}

/** The closed outlines of the text's letters, in pixels. */
export function textOutlines({ text, at, anchor, size }: TextShape): Point[][] {
  const scale = size / UNITS_PER_EM;
  const outlines: Point[][] = [];
  let pen = at[0] - ANCHOR_SHIFT[anchor] * textWidth(text, size);
  for (const { advance, contours } of glyphsOf(text)) {
    for (const contour of contours)
      outlines.push(flatten(contour).map(([x, y]) => [pen + scale * x, at[1] + scale * y]));
    pen += scale * advance;
  }
  return outlines;
}

function flatten(contour: number[]): Point[] {
  const points: Point[] = [[contour[0], contour[1]]];
  for (let start = 0; start + 5 < contour.length; start += 4) {
    const bezier = (i: number, t: number): number =>
      (1 - t) ** 2 * contour[i] + 2 * t * (1 - t) * contour[i + 2] + t ** 2 * contour[i + 4];
    for (let step = 1; step <= STEPS_PER_CURVE; step++) {
      points.push([bezier(start, step / STEPS_PER_CURVE), bezier(start + 1, step / STEPS_PER_CURVE)]);
    }
  }
  return [...points, points[0]];
}
