import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, describe, expect, test } from "vitest";
import { BUNDLE_NAME, bundledEntries, isWorkflows } from "../../src/release/bundle.js";
import { RELEASE_FOLDER } from "../../src/release/workspace.js";
import { Project } from "./project.js";

const bundle = join(RELEASE_FOLDER, BUNDLE_NAME);
const project = new Project();
copyFileSync(bundle, join(project.folder, BUNDLE_NAME));
afterAll(() => project.remove());

describe("the bundle", () => {
  const text = readFileSync(bundle, "utf8");

  test("imports nothing", () => {
    expect(ts.preProcessFile(text, true, true).importedFiles).toEqual([]);
  });

  test("leaves out h5wasm, which would add 6 MB", () => {
    expect(text.length).toBeLessThan(1.5e6);
  });

  test("has every export of its libraries, none lost to a clash of names", async () => {
    const namesIn = async (entries: ReturnType<typeof bundledEntries>) =>
      (await Promise.all(entries.map(({ specifier }) => import(specifier)))).flatMap(Object.keys);
    const printed = await project.runModule(`import * as all from "./${BUNDLE_NAME}";
      console.log(JSON.stringify([all, all.workflows].map((names) => Object.keys(names).sort())));`);
    expect(JSON.parse(printed)).toEqual([
      [...(await namesIn(bundledEntries().filter((entry) => !isWorkflows(entry)))), "workflows"].sort(),
      [...new Set(await namesIn(bundledEntries().filter(isWorkflows)))].sort(),
    ]);
  });

  test.each(["The optisphere authors", "ml-matrix", "d3-geo", "fast-png", "Inter Project", "Natural Earth"])(
    "credits %s",
    (name) => expect(text.slice(text.lastIndexOf("/*!"))).toContain(name),
  );
});
