import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Package } from "./workspace.js";

/** Deletes compiled files whose source is gone. Neither tsc nor Turborepo's cache ever does. */
export function removeStaleFiles({ folder }: Package): void {
  for (const file of readdirSync(join(folder, "dist"), { recursive: true, encoding: "utf8" })) {
    const source = file.replace(/\.(js|d\.ts)$/, ".ts");
    if (!existsSync(join(folder, "src", source))) rmSync(join(folder, "dist", file), { recursive: true, force: true });
  }
}
