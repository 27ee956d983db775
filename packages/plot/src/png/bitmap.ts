import { checkImage, visibleColour } from "../checks.js";
import { forEachCoveredPixel } from "../coverage.js";
import type { ImageShape, Point } from "../picture.js";

/** Opaque RGB pixels, white at first. Whatever falls outside them is cut off. */
export class Bitmap {
  readonly data: Uint8ClampedArray;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.data = new Uint8ClampedArray(3 * width * height).fill(255);
  }

  fill(polygons: readonly (readonly Point[])[], colour: string): void {
    const visible = visibleColour(colour);
    if (!visible) return;
    const { r, g, b, opacity } = visible;
    forEachCoveredPixel(polygons, this, (x, y, coverage) => this.blend(x, y, r, g, b, opacity * coverage));
  }

  paste(image: ImageShape): void {
    checkImage(image);
    const { at, width, height, pixels } = image;
    const [left, top] = at.map(Math.round);
    for (let y = Math.max(top, 0); y < Math.min(top + height, this.height); y++) {
      for (let x = Math.max(left, 0); x < Math.min(left + width, this.width); x++) {
        const from = 4 * ((y - top) * width + x - left);
        this.blend(x, y, pixels[from], pixels[from + 1], pixels[from + 2], pixels[from + 3] / 255);
      }
    }
  }

  private blend(x: number, y: number, red: number, green: number, blue: number, alpha: number): void {
    const { data } = this;
    const at = 3 * (y * this.width + x);
    data[at] += alpha * (red - data[at]);
    data[at + 1] += alpha * (green - data[at + 1]);
    data[at + 2] += alpha * (blue - data[at + 2]);
  }
}
