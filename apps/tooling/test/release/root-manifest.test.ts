import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repeatedFields } from "../../src/release/root-manifest.js";
import { ROOT, readManifest } from "../../src/release/workspace.js";

test("the root repeats the packages' version, entries and outside dependencies", () => {
  const { version, exports, dependencies } = readManifest(ROOT);
  expect({ version, exports, dependencies }, 'run "npm run sync-root"').toEqual(repeatedFields());
});

test("the root has no workspace range, which npm could not install", () => {
  expect(JSON.stringify(readManifest(ROOT))).not.toContain("workspace:");
});

test("prepare starts nothing under pnpm", () => {
  // With no PATH, any command that it started would fail.
  const env = { PATH: "", npm_config_user_agent: "pnpm/10.34.9 npm/? node/v20.20.2 linux x64" };
  const script = join(ROOT, "apps/tooling/src/release/prepare.js");
  const result = spawnSync(process.execPath, [script], { cwd: tmpdir(), env, encoding: "utf8" });
  expect(result).toMatchObject({ status: 0, stdout: "", stderr: "" });
});
