import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readManifest } from "./workspace.js";

/** The name, version and licence text of each outside package that one of `files` belongs to. */
export function noticesOf(files: string[]): string[] {
  const folders = new Set(
    files.flatMap((file) => file.match(/^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/)?.[0] ?? []),
  );
  return [...folders].sort().map((folder) => {
    const { name, version } = readManifest(folder);
    return `${name} ${version}\n\n${licenceText(folder).trim()}`;
  });
}

function licenceText(folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file !== undefined) return readFileSync(join(folder, file), "utf8");
  // fft.js ends its README with its licence.
  const section = readFileSync(join(folder, "README.md"), "utf8").match(/^#+ licen[cs]e\s(.*copyright.*)/ims);
  if (section === null)
    throw new Error(`${folder} has no licence file and none in its README, so it cannot be bundled.`);
  return section[1];
}
