import { afterAll, describe, expect, test } from "vitest";
import { publicEntries } from "../../src/release/workspace.js";
import { blockCheckedBy } from "../../src/samples/pages.js";
import { testMainJob } from "./main-job/main-job.js";
import { expectDemo, expectTransform, expectTypes, Project } from "./project.js";

describe("a git URL, in a project, with a compiler", () => {
  const project = new Project();
  afterAll(() => project.remove());
  const specifiers = publicEntries().map(({ specifier }) => specifier.slice(1));

  test("installs by the manual, and the demo runs", async () => {
    expectDemo(project, await project.shell(blockCheckedBy("docs/installing.md", import.meta.url)), "native code");
  });

  test("has every library and the bundle", async () => {
    const imports = [...specifiers, "./node_modules/optisphere/dist/optisphere.js"];
    expect(await project.runModule(imports.map((specifier) => `import "${specifier}";`).join(""))).toBe("");
  });

  test("transforms", () => expectTransform(project, "optisphere"));
  test("has types", () => expectTypes(project, specifiers, "nodenext"));
  testMainJob(project, { scope: "optisphere", backend: "native" });
});
