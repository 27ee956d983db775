// Runs trial.ts on each program that is named: Node, Deno or Bun. Without any, on this Node.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { ROOT } from "../release/workspace.js";

const TIMEOUT_MILLISECONDS = 120_000;

function passes(program: string): boolean {
  const version = spawnSync(program, ["--version"], { encoding: "utf8" });
  console.log(`${program}: ${version.error?.message ?? version.stdout.split("\n")[0]}`);
  if (version.error) return false;
  // The trial lies outside the project, so Deno must be told to follow its node_modules.
  const flags = version.stdout.startsWith("deno") ? ["run", "--allow-all", "--node-modules-dir=manual"] : [];
  const folder = mkdtempSync(join(tmpdir(), "optisphere-"));
  try {
    const outfile = join(folder, "trial.mjs");
    buildSync({ entryPoints: [fileURLToPath(new URL("trial.ts", import.meta.url))], outfile, format: "esm" });
    const options = { cwd: folder, stdio: "inherit", timeout: TIMEOUT_MILLISECONDS } as const;
    const { status, signal } = spawnSync(program, [...flags, outfile, ROOT, folder, program, ...flags], options);
    if (status !== 0) console.log(`  FAILED with ${signal ?? `exit code ${status}`}`);
    return status === 0;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const programs = process.argv.length > 2 ? process.argv.slice(2) : [process.execPath];
if (programs.map(passes).includes(false)) process.exitCode = 1;
