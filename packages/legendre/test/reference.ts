import { readFileSync } from "node:fs";

/** The rows of a table in `reference/`. Each file states its columns and how they were computed. */
export function referenceRows(name: string): number[][] {
  return JSON.parse(readFileSync(new URL(`./reference/${name}.json`, import.meta.url), "utf8")).rows;
}
