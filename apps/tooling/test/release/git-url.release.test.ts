import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { publicEntries } from "../../src/release/workspace.js";
import { expectDemo, expectNative, expectSofa, expectTransform, expectTypes, GIT_URL, Project } from "./project.js";

describe("npm install git+file://…", () => {
  const project = new Project();
  afterAll(() => project.remove());
  const command = join(project.folder, "node_modules/.bin/optisphere");
  const specifiers = publicEntries().map(({ specifier }) => specifier.slice(1));

  test("installs every library and the bundle", async () => {
    await project.install(GIT_URL);
    const imports = [...specifiers, "./node_modules/optisphere/dist/optisphere.js"];
    expect(await project.runModule(imports.map((specifier) => `import "${specifier}";`).join(""))).toBe("");
  });

  test("transforms", () => expectTransform(project, "optisphere"));
  test("has types", () => expectTypes(project, specifiers, "nodenext"));
  test("has the native back end", () => expectNative(project, "optisphere", command));
  test("runs the demo", () => expectDemo(project, command));
  test("writes and reads a SOFA file", () => expectSofa(project, command));
});
