import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CLI_PAGE, withReference } from "../scripts/reference.js";
import { output } from "./harness.js";

const page = readFileSync(CLI_PAGE, "utf8");

test("docs/cli.md is up to date", () => {
  expect(page, "Run `npm run cli-reference`").toBe(withReference(page));
});

test("docs/cli.md has every command and flag that the help prints", async () => {
  const listed = (await output("--help")).split("Commands:")[1].split("Examples:")[0];
  const names = [...listed.matchAll(/^ {2}(?!help)([a-z]+) /gm)].map(([, name]) => name);
  expect(names).toContain("forward");
  for (const name of names) {
    expect(page).toContain(`### ${name}\n`);
    const flags = (await output(`${name} --help`)).matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm);
    for (const [, flag] of flags) expect(page).toMatch(new RegExp(`${flag}[ \`]`));
  }
});
