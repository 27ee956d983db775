import { copyFileSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { transform } from "esbuild";
import { execute } from "./execute.js";
import { firstMissingLine } from "./printed.js";
import type { Program, Step } from "./steps.js";

/** Follows a page in a new folder that holds only copies of `inputs`. Throws at the first step that fails. */
export async function runSteps(steps: Step[], workspace: string, inputs: string[] = []): Promise<void> {
  const folder = mkdtempSync(join(workspace, "page-"));
  for (const input of inputs) copyFileSync(input, join(folder, basename(input)));
  for (const step of steps) {
    if (step.kind === "file") {
      mkdirSync(dirname(join(folder, step.name)), { recursive: true });
      writeFileSync(join(folder, step.name), step.code);
      continue;
    }
    const { succeeded, output } = await execute(await commandOf(step, `${folder}-${step.line}.mjs`), workspace, folder);
    const missing = firstMissingLine(output, step.prints);
    if (succeeded && missing === undefined) continue;
    const problem = succeeded ? `did not print "${missing}"` : "failed";
    throw new Error(`The block at line ${step.line} ${problem}. Its output ends:\n${output.slice(-3000)}`);
  }
}

async function commandOf({ kind, code }: Program, script: string): Promise<string[]> {
  if (kind === "sh") return ["bash", "-euo", "pipefail", "-c", code];
  writeFileSync(script, (await transform(code, { loader: kind, sourcemap: "inline" })).code);
  return [process.execPath, "--enable-source-maps", script];
}
