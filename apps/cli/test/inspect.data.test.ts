import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { cli, publicFile } from "./harness.js";

it.each(readdirSync(publicFile()).filter((name) => name !== "SOURCES.md"))("inspect opens %s", async (name) => {
  const { code, stdout, stderr } = await cli(["inspect", publicFile(name)]);
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/^Format: +\S.*\n\w.*: +\S/m);
});
