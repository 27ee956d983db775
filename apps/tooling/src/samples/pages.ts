import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "../release/workspace.js";
import { checkersOf, readBlocks } from "./blocks.js";

const inside = (folder: string): string[] => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);

/** The folders of the packages that users install, from the root. */
export function packageFolders(): string[] {
  return [...inside("packages"), "apps/cli"];
}

export const readPage = (path: string): string => readFileSync(join(ROOT, path), "utf8");

/** The code of the one block that a page leaves to a test, which is given by its path or URL. */
export function blockCheckedBy(page: string, test: string): string {
  const name = basename(test);
  const blocks = readBlocks(readPage(page)).filter((block) => checkersOf(block).includes(name));
  if (blocks.length !== 1) throw new Error(`${page} has ${blocks.length} blocks after <!-- checked by ${name} -->.`);
  return blocks[0].code;
}

/** The README, the packages' READMEs and the docs. */
export function readPages(): { path: string; markdown: string }[] {
  return ["README.md", ...packageFolders().map((folder) => `${folder}/README.md`), ...inside("docs")]
    .filter((path) => path.endsWith(".md") && existsSync(join(ROOT, path)))
    .map((path) => ({ path, markdown: readPage(path) }));
}
