import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toSvg } from "@optisphere/plot";
import { DOCS, writeBlock } from "../page.js";
import type { PaperOptions } from "./options.js";

const PAGE = "paper.md";

/** Runs the parts, and saves each as it ends so that an interrupted run loses little. */
export function regenerate({ parts, quick, out }: PaperOptions, progress: (message: string) => void): void {
  const page = join(out ?? DOCS, PAGE);
  const folder = join(out ?? DOCS, "figures", "paper");
  mkdirSync(folder, { recursive: true });
  if (out) writeFileSync(page, readFileSync(join(DOCS, PAGE)));
  for (const { name, run } of parts) {
    const { figures, tables } = run({ quick, progress: (message) => progress(`Measuring ${name}: ${message}`) });
    for (const [file, picture] of Object.entries(figures)) writeFileSync(join(folder, `${file}.svg`), toSvg(picture));
    if (tables.length > 0) writeBlock(page, name, tables);
    progress(`Saved ${name}`);
  }
}
