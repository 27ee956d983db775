// What the figure scripts share.
import { resolve } from "node:path";
import type { Picture, Point, TextShape } from "@optisphere/plot";

/** How to make each file of docs/figures/manual, as a picture or as the text of an SVG file. */
export type Figures = Readonly<Record<string, () => Picture | string | Promise<Picture>>>;

export const INK = "#1f2933";
export const MUTED_INK = "#52606d";

/** Thrown for a figure of public data, if there is no folder of it. */
export class NoData extends Error {}

export function dataFile(name: string): string {
  const folder = process.env.OPTISPHERE_DATA;
  if (!folder) throw new NoData(`it needs ${name} in the folder that OPTISPHERE_DATA names`);
  return resolve(folder, name);
}

/** For work that several figures share. */
export function once<Result>(work: () => Result): () => Result {
  let result: Result | undefined;
  return () => {
    result ??= work();
    return result;
  };
}

/** Words whose middle, unless `anchor` says otherwise, is at a point. */
export function label(text: string, [x, y]: Point, look: Partial<TextShape> = {}): TextShape {
  const { size = 17 } = look;
  return { kind: "text", text, at: [x, y + 0.35 * size], anchor: "middle", size, fill: INK, ...look };
}
