import { mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageFolders, REPOSITORY } from "./pages.js";

/** Makes a temporary project in which the built packages and the command are installed, and returns its path. */
export function createWorkspace(): string {
  const workspace = mkdtempSync(join(tmpdir(), "optisphere-samples-"));
  const modules = join(workspace, "node_modules");
  for (const folder of ["@optisphere", ".bin"]) mkdirSync(join(modules, folder), { recursive: true });
  for (const folder of packageFolders()) {
    const { name } = JSON.parse(readFileSync(join(REPOSITORY, folder, "package.json"), "utf8"));
    symlinkSync(join(REPOSITORY, folder), join(modules, name));
  }
  symlinkSync(join(REPOSITORY, "node_modules/@types"), join(modules, "@types"));
  const command = `#!/bin/sh\nexec "${process.execPath}" "${join(REPOSITORY, "apps/cli/dist/main.js")}" "$@"\n`;
  writeFileSync(join(modules, ".bin/optisphere"), command, { mode: 0o755 });
  writeFileSync(join(workspace, "package.json"), '{ "type": "module" }\n');
  return workspace;
}
