// Builds the addon unless a copy that loads is there, or with --force in any case. The back end is optional, so a
// failure is noted and is no error.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { openAddon } from "./addon.js";
import { compileAddon } from "./compile.js";
import { addonFiles } from "./files.js";

const { folder, binary, failure } = addonFiles();

function loads(): boolean {
  try {
    return openAddon(binary).widest > 0;
  } catch {
    return false;
  }
}

if (process.argv.includes("--force") || !loads()) {
  mkdirSync(dirname(binary), { recursive: true });
  for (const file of [binary, failure]) rmSync(file, { force: true });
  try {
    await compileAddon({ binary, objects: join(folder, "objects") });
    console.error(`Built ${binary}`);
  } catch (error) {
    const { message } = error as Error;
    writeFileSync(failure, message);
    console.error(`The native back end is not available: ${message}. Everything works without it, on WebAssembly.`);
  }
}
