import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "node-html-parser";
import { expect, test } from "vitest";
import { entryPoints } from "../src/entry-points.js";
import { siteBase, siteFiles, siteFolder, sitePages } from "./built-site.js";
import { brokenLinks } from "./html-links.js";

const read = (path) => readFileSync(join(siteFolder, path), "utf8");

test("every link, anchor and image of the site leads somewhere", () => {
  expect(sitePages).toEqual(expect.arrayContaining(["index.html", "hrtf.html", "api/index.html"]));
  expect(brokenLinks(new Map(sitePages.map((path) => [path, read(path)])), siteFiles, siteBase)).toEqual([]);
});

test("no stylesheet loads from another host", () => {
  const stylesheets = siteFiles.filter((path) => path.endsWith(".css"));
  expect(stylesheets).not.toEqual([]);
  expect(stylesheets.filter((path) => /(url\(|@import\s*)["']?(https?:)?\/\//.test(read(path)))).toEqual([]);
});

test.each(entryPoints())("the reference has a section for each export of $specifier", async ({ name, source }) => {
  const sections = parse(read(`api/${name}.html`)).querySelectorAll("main h3");
  const exported = Object.keys(await import(source));
  expect(exported).not.toEqual([]);
  expect(sections.map(({ id }) => id)).toEqual(expect.arrayContaining(exported));
});

test("the reference has the format subpaths, and not the internal ones", () => {
  expect(sitePages).toEqual(
    expect.arrayContaining(["fits", "nifti", "sofa"].map((name) => `api/formats/${name}.html`)),
  );
  expect(sitePages.filter((path) => /^api\/.*(engine|shared)/.test(path))).toEqual([]);
});
