import { extname } from "node:path";
import { type Picture, toPng, toSvg } from "@optisphere/plot";
import type { Context } from "../plugin.js";
import { checkWritable } from "./atomic-file.js";
import { saveFile } from "./save-file.js";

/** Checks now that a picture can go to `path`, and returns the function that writes it. */
export function preparePicture(context: Context, path: string): (picture: Picture) => Promise<void> {
  const ending = extname(path).toLowerCase();
  if (ending !== ".png" && ending !== ".svg") {
    throw new Error(`Cannot write ${path}: a picture is PNG or SVG. End the name in .png or .svg.`);
  }
  checkWritable(path);
  return (picture) =>
    saveFile(context, path, [
      ending === ".png" ? toPng(picture, { onWarning: context.warn }) : new TextEncoder().encode(toSvg(picture)),
    ]);
}
