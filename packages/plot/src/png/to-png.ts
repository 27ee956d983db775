import { encode } from "fast-png";
import { checkPixelCount, unknownShape } from "../checks.js";
import { missingCharacters, textOutlines } from "../font.js";
import type { Picture, Shape } from "../picture.js";
import { Bitmap } from "./bitmap.js";
import { strokePolygons } from "./stroke.js";

/** Options for {@link toPng}. */
export interface PngOptions {
  /** Told of characters that the built-in font lacks. The default is `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

const MOST_CHARACTERS_NAMED = 12;

/**
 * Draws a picture, anti-aliased, and returns the bytes of a PNG file. It needs no canvas and no installed font.
 *
 * @example
 * await writeFile("map.png", toPng(drawMap(raster)));
 */
export function toPng(
  { width, height, shapes }: Picture,
  { onWarning = console.warn }: PngOptions = {},
): Uint8Array<ArrayBuffer> {
  checkPixelCount("width", width);
  checkPixelCount("height", height);
  const bitmap = new Bitmap(width, height);
  for (const shape of shapes) draw(bitmap, shape);
  const missing = new Set(shapes.flatMap((shape) => (shape.kind === "text" ? missingCharacters(shape.text) : [])));
  if (missing.size > 0) {
    const named = JSON.stringify([...missing].slice(0, MOST_CHARACTERS_NAMED).join(""));
    onWarning(
      `The PNG shows "?" for ${named}${missing.size > MOST_CHARACTERS_NAMED ? " and more" : ""}: its font has Latin, ` +
        "Greek and Cyrillic letters only. Write SVG (.svg), which keeps any text.",
    );
  }
  // The encoder allocates its own buffer, though its types do not say so.
  return encode({ width, height, data: bitmap.data, channels: 3, depth: 8 }) as Uint8Array<ArrayBuffer>;
}

function draw(bitmap: Bitmap, shape: Shape): void {
  switch (shape.kind) {
    case "image":
      bitmap.paste(shape);
      return;
    case "path":
      if (shape.fill) bitmap.fill(shape.lines, shape.fill);
      if (shape.stroke) bitmap.fill(strokePolygons(shape.lines, shape.strokeWidth ?? 1), shape.stroke);
      return;
    case "text": {
      const outlines = textOutlines(shape);
      if (shape.halo) bitmap.fill(strokePolygons(outlines, shape.size / 4), shape.halo);
      bitmap.fill(outlines, shape.fill);
      return;
    }
    default:
      throw unknownShape(shape);
  }
}
