import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../release/workspace.js";

const inside = (folder: string): string[] => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);

/** The folders of the packages that users install, from the root. */
export function packageFolders(): string[] {
  return [...inside("packages"), "apps/cli"];
}

/** The README, the packages' READMEs and the docs. */
export function readPages(): { path: string; markdown: string }[] {
  return ["README.md", ...packageFolders().map((folder) => `${folder}/README.md`), ...inside("docs")]
    .filter((path) => path.endsWith(".md") && existsSync(join(ROOT, path)))
    .map((path) => ({ path, markdown: readFileSync(join(ROOT, path), "utf8") }));
}
