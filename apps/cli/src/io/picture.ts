import { extname } from "node:path";
import { type Picture, toPng, toSvg } from "@optisphere/plot";
import { checkWritable, writeFileAtomically } from "./atomic-file.js";

/** Checks now that a picture can go to `path`, and returns the function that writes it. */
export function preparePicture(path: string): (picture: Picture) => Promise<void> {
  const ending = extname(path).toLowerCase();
  if (ending !== ".png" && ending !== ".svg") {
    throw new Error(`Cannot write ${path}: a picture is PNG or SVG. End the name in .png or .svg.`);
  }
  checkWritable(path);
  return (picture) =>
    writeFileAtomically(path, [ending === ".png" ? toPng(picture) : new TextEncoder().encode(toSvg(picture))]);
}
