import type { ImageShape, PathShape } from "@optisphere/plot";

/** Fills a canvas with an image of the plot package, and draws lines of the same picture over it. */
export function paintImage(canvas: HTMLCanvasElement, image: ImageShape, over?: PathShape): void {
  const { at, width, height, pixels } = image;
  const context = Object.assign(canvas, { width, height }).getContext("2d");
  if (!context) return;
  context.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
  if (!over?.stroke) return;
  for (const line of over.lines) {
    line.forEach(([x, y], i) => {
      context[i === 0 ? "moveTo" : "lineTo"](x - at[0], y - at[1]);
    });
  }
  context.strokeStyle = over.stroke;
  context.lineWidth = over.strokeWidth ?? 1;
  context.stroke();
}
