import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const DOCS = fileURLToPath(new URL("../../../docs", import.meta.url));

/** The page with new paragraphs between `<!-- begin NAME -->` and `<!-- end NAME -->`. */
export function replaceBlock(page: string, name: string, paragraphs: readonly string[]): string {
  const [begin, end] = [`<!-- begin ${name} -->`, `<!-- end ${name} -->`];
  const [from, to] = [page.indexOf(begin), page.indexOf(end)];
  if (from < 0 || to < from) throw new Error(`The page needs the line ${begin} and, below it, ${end}.`);
  return [page.slice(0, from) + begin, ...paragraphs, page.slice(to)].join("\n\n");
}

/** Rewrites one block of a page on disk. */
export function writeBlock(path: string, name: string, paragraphs: readonly string[]): void {
  writeFileSync(path, replaceBlock(readFileSync(path, "utf8"), name, paragraphs));
}
