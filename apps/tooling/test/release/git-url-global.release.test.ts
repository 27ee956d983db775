import { afterAll, describe, test } from "vitest";
import { blockCheckedBy } from "../../src/samples/pages.js";
import { testMainJob } from "./main-job/main-job.js";
import { expectDemo, expectNoCompiler, Project } from "./project.js";

describe("a git URL, with -g, without a compiler", () => {
  const project = new Project({ global: true, compiler: false });
  afterAll(() => project.remove());

  test("installs by the manual, and the demo runs", async () => {
    await expectNoCompiler(project);
    expectDemo(project, await project.shell(blockCheckedBy("docs/installing.md", import.meta.url)), "WebAssembly SIMD");
  });

  testMainJob(project, { scope: "optisphere", backend: "simd" });
});
