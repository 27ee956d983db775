import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Package } from "./workspace.js";

/** Deletes compiled files whose source is gone. Neither tsc nor Turborepo's cache ever does. */
export function removeStaleFiles({ folder, shortName }: Package): void {
  if (shortName === "cli") {
    removeUnusedPieces(join(folder, "dist"));
    return;
  }
  for (const file of readdirSync(join(folder, "dist"), { recursive: true, encoding: "utf8" })) {
    const source = file.replace(/\.(js|d\.ts)$/, ".ts");
    if (!existsSync(join(folder, "src", source))) rmSync(join(folder, "dist", file), { recursive: true, force: true });
  }
}

/** The command is bundled, so a file is stale if `main.js` does not lead to it. */
function removeUnusedPieces(dist: string): void {
  const used = new Set(["main.js"]);
  for (const file of used) {
    const code = readFileSync(join(dist, file), "utf8");
    for (const [, piece] of code.matchAll(/(?:from ?|import ?|import\()"\.\/([^"]+)"/g)) used.add(piece);
  }
  for (const file of readdirSync(dist)) if (!used.has(file)) rmSync(join(dist, file), { recursive: true });
}
