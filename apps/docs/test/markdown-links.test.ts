import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { brokenMarkdownLinks } from "./markdown-links.js";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const inside = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
const files = [
  "README.md",
  ...[...inside("packages"), ...inside("apps")].map((folder) => `${folder}/README.md`),
  ...inside("docs").filter((path) => path.endsWith(".md")),
].filter((path) => existsSync(join(root, path)));

test.each(files)("the links of %s work in the repository", (path) => {
  expect(brokenMarkdownLinks(join(root, path))).toEqual([]);
});

test("finds missing files, images and headings, and passes over code and other hosts", () => {
  const folder = mkdtempSync(join(tmpdir(), "optisphere-links-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "b.md"), "# The `fit` command, again\n## Files\n## Files\n```sh\n# comment\n```\n");
  writeFileSync(
    join(folder, "a.md"),
    `# Top
[good](#top) [good](b.md#the-fit-command-again) [good](b.md#files-1) [far](https://example.org) \`[code](c.md)\`
[bad](c.md) [bad](#files) [bad](b.md#comment) ![bad](map.png) <img src="globe.png">`,
  );
  expect(brokenMarkdownLinks(join(folder, "a.md"))).toEqual(["c.md", "#files", "b.md#comment", "map.png", "globe.png"]);
});
