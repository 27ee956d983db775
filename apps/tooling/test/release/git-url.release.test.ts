import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { publicEntries, ROOT } from "../../src/release/workspace.js";
import { expectDemo, expectSofa, expectTransform, expectTypes, Project } from "./project.js";

// npm clones the last commit, so these tests do not see uncommitted changes.
const url = `git+${pathToFileURL(join(ROOT, ".git"))}`;

describe("npm install git+file://…", () => {
  const project = new Project();
  afterAll(() => project.remove());
  const command = join(project.folder, "node_modules/.bin/optisphere");
  const specifiers = publicEntries().map(({ specifier }) => specifier.slice(1));

  test("installs every library and the bundle", async () => {
    await project.install(url);
    const imports = [...specifiers, "./node_modules/optisphere/dist/optisphere.js"];
    expect(await project.runModule(imports.map((specifier) => `import "${specifier}";`).join(""))).toBe("");
  });

  test("transforms", () => expectTransform(project, "optisphere"));
  test("has types", () => expectTypes(project, specifiers, "nodenext"));
  test("runs the demo", () => expectDemo(project, command));
  test("writes and reads a SOFA file", () => expectSofa(project, command));
});

describe("npm install -g --install-links git+file://…", () => {
  const project = new Project();
  afterAll(() => project.remove());
  const command = join(project.folder, "prefix/bin/optisphere");

  test("installs a command that runs the demo", async () => {
    await project.install("-g", "--install-links", "--prefix", join(project.folder, "prefix"), url);
    await expectDemo(project, command);
  });

  test("writes and reads a SOFA file", () => expectSofa(project, command));
});
