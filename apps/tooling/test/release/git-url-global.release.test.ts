import { join } from "node:path";
import { afterAll, describe, test } from "vitest";
import { expectDemo, expectSofa, GIT_URL, Project } from "./project.js";

describe("npm install -g --install-links git+file://…", () => {
  const project = new Project();
  afterAll(() => project.remove());
  const command = join(project.folder, "prefix/bin/optisphere");

  test("installs a command that runs the demo", async () => {
    await project.install("-g", "--install-links", "--prefix", join(project.folder, "prefix"), GIT_URL);
    await expectDemo(project, command);
  });

  test("writes and reads a SOFA file", () => expectSofa(project, command));
});
