import { encode } from "fast-png";
import { checkImage, checkPixelCount, unknownShape } from "../checks.js";
import type { ImageShape, PathShape, Picture, Shape, TextShape } from "../picture.js";
import { escapedText, paint, pathData, shortNumber } from "./values.js";

const ANCHORS: readonly string[] = ["start", "middle", "end"];

/**
 * Returns a picture as the text of an SVG file that refers to nothing outside itself. Words stay text, whatever
 * signs they hold, and are set in Inter or else the viewer's sans-serif font. Blocks of pixels are embedded as PNG.
 *
 * @example
 * await writeFile("map.svg", toSvg(drawMap(raster)));
 */
export function toSvg({ width, height, shapes }: Picture): string {
  checkPixelCount("width", width);
  checkPixelCount("height", height);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
      ' font-family="Inter,Helvetica,Arial,sans-serif" stroke-linecap="round" stroke-linejoin="round">',
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...shapes.map(element),
    "</svg>\n",
  ].join("\n");
}

function element(shape: Shape): string {
  switch (shape.kind) {
    case "image":
      return imageElement(shape);
    case "path":
      return pathElement(shape);
    case "text":
      return textElement(shape);
    default:
      throw unknownShape(shape);
  }
}

const outline = (colour: string, width: number): string =>
  `${paint("stroke", colour)} stroke-width="${shortNumber(width)}"`;

function pathElement({ lines, fill, stroke, strokeWidth = 1 }: PathShape): string {
  return `<path${paint("fill", fill)}${stroke ? outline(stroke, strokeWidth) : ""} d="${pathData(lines)}"/>`;
}

function textElement({ text, at: [x, y], anchor, size, fill, halo }: TextShape): string {
  if (!ANCHORS.includes(anchor)) throw new RangeError(`expected an anchor of ${ANCHORS.join(", ")}, got "${anchor}"`);
  const place = `x="${shortNumber(x)}" y="${shortNumber(y)}"${anchor === "start" ? "" : ` text-anchor="${anchor}"`}`;
  const rim = halo ? `${outline(halo, size / 4)} paint-order="stroke"` : "";
  return `<text ${place} font-size="${shortNumber(size)}"${paint("fill", fill)}${rim}>${escapedText(text)}</text>`;
}

function imageElement(image: ImageShape): string {
  checkImage(image);
  const { at, width, height, pixels } = image;
  const png = encode({ width, height, data: pixels, channels: 4, depth: 8 }, { zlib: { level: 9 } });
  const base64 = btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(""));
  const [x, y, across, down] = [...at, width, height].map((value) => shortNumber(Math.round(value)));
  return `<image x="${x}" y="${y}" width="${across}" height="${down}" href="data:image/png;base64,${base64}"/>`;
}
