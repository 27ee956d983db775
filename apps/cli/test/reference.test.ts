import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CLI_PAGE, leaves, pathOf, withReference } from "../scripts/reference.js";
import { createProgram } from "../src/program.js";
import { createSetup } from "../src/run.js";
import { output } from "./harness.js";

const page = readFileSync(CLI_PAGE, "utf8");

test("docs/cli.md is up to date", async () => {
  expect(page, "Run `npm run cli-reference`").toBe(await withReference(page));
});

test("docs/cli.md has every command and flag that the help prints", async () => {
  const names = leaves(await createProgram(createSetup(process))).map(pathOf);
  expect(names).toContain("forward");
  for (const name of names) {
    expect(page).toContain(`### ${name}\n`);
    const help = await output(`${name} --help`);
    const all = help.includes("--help-all") ? await output(`${name} --help-all`) : help;
    const flags = all.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm);
    for (const [, flag] of flags) expect(page).toMatch(new RegExp(`${flag}[ \`]`));
  }
});
