import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../release/workspace.js";
import { execute } from "./execute.js";

/** What a strict project of a user has. Unlike our own, it lets a sample name a result and leave it unused. */
const compilerOptions = {
  strict: true,
  noEmit: true,
  target: "es2022",
  lib: ["es2023", "dom"],
  module: "nodenext",
  types: ["node"],
  verbatimModuleSyntax: true,
  skipLibCheck: true,
};

/** The compiler's complaints about these modules, from one run against the built types. */
export async function typeErrors(modules: { name: string; code: string }[], workspace: string): Promise<string[]> {
  const folder = mkdtempSync(join(workspace, "types-"));
  for (const { name, code } of modules) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, `${name}.ts`), code);
  }
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const { succeeded, output } = await execute([process.execPath, tsc], workspace, folder);
  // The further lines of a complaint are indented.
  return succeeded ? [] : output.trim().split(/\n(?=\S)/);
}
