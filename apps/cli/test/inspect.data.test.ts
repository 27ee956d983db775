import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cli } from "./harness.js";

const folder = process.env.OPTISPHERE_DATA as string;

it.each(readdirSync(folder).filter((name) => name !== "SOURCES.md"))("inspect opens %s", async (name) => {
  const { code, stdout, stderr } = await cli(["inspect", join(folder, name)]);
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/^Format: +\S.*\n\w.*: +\S/m);
});
