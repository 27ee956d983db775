import { rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { expectDemo, expectNoCompiler, Project } from "./project.js";

describe("a clone, without a compiler", () => {
  const project = new Project({ compiler: false });
  afterAll(() => project.remove());

  test("has the command after npm install", async () => {
    await expectNoCompiler(project);
    rmSync(join(project.folder, "package.json"));
    await project.shell('git clone -q "$REPOSITORY" . && npm install');
    expectDemo(project, await project.shell("npx optisphere demo --band-limit 16"), "WebAssembly SIMD");
  });

  test("gains the native back end at the first build with a compiler, and then keeps it", async () => {
    for (project.hasCompiler of [true, false]) {
      const output = await project.shell("npm run build && node apps/cli/dist/main.js grid 2 --backend auto 2>&1");
      expect(output).toContain("Back end: native code");
    }
  });
});
