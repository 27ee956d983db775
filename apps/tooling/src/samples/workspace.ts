import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, readManifest } from "../release/workspace.js";
import { packageFolders } from "./pages.js";

/** Makes a temporary project in which the built packages and the command are installed, and returns its path. */
export function createWorkspace(): string {
  const workspace = mkdtempSync(join(tmpdir(), "optisphere-samples-"));
  const modules = join(workspace, "node_modules");
  for (const folder of ["@optisphere", ".bin"]) mkdirSync(join(modules, folder), { recursive: true });
  for (const folder of packageFolders()) {
    const { name } = readManifest(join(ROOT, folder));
    symlinkSync(join(ROOT, folder), join(modules, name));
  }
  symlinkSync(join(ROOT, "node_modules/@types"), join(modules, "@types"));
  const command = `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, "apps/cli/dist/main.js")}" "$@"\n`;
  writeFileSync(join(modules, ".bin/optisphere"), command, { mode: 0o755 });
  writeFileSync(join(workspace, "package.json"), '{ "type": "module" }\n');
  return workspace;
}
