import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toPng, toSvg } from "@optisphere/plot";
import { DOCS, writeBlock } from "../page.js";
import type { PaperOptions } from "../paper/options.js";

const PAGE = "compressed-sensing.md";

/** Runs the parts, and saves each as it ends. Maps become PNG and charts SVG. */
export function regenerate({ parts, quick, out }: PaperOptions, progress: (message: string) => void): void {
  const page = join(out ?? DOCS, PAGE);
  const folder = join(out ?? DOCS, "figures", "recovery");
  mkdirSync(folder, { recursive: true });
  if (out) writeFileSync(page, readFileSync(join(DOCS, PAGE)));
  for (const { name, run } of parts) {
    const { figures, tables } = run({ quick, progress: (message) => progress(`Measuring ${name}: ${message}`) });
    for (const [file, picture] of Object.entries(figures)) {
      const isMap = picture.shapes.some(({ kind }) => kind === "image");
      writeFileSync(join(folder, `${file}.${isMap ? "png" : "svg"}`), isMap ? toPng(picture) : toSvg(picture));
    }
    writeBlock(page, name, tables);
    progress(`Saved ${name}`);
  }
}
