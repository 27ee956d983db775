import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { basePath } from "../src/base-path.js";
import { sidebar } from "../src/sidebar.js";

test("the sidebar lists each page once", () => {
  const pages = readdirSync(new URL("../../../docs", import.meta.url))
    .filter((name) => name.endsWith(".md") && name !== "index.md")
    .map((name) => `/${name.slice(0, -3)}`);
  const links = sidebar()["/"].flatMap(({ items }) => items.map(({ link }) => link));
  expect(links.filter((link) => !link.startsWith("/api/")).sort()).toEqual(pages.sort());
});

test.each([
  ["", "/"],
  ["/", "/"],
  ["optisphere", "/optisphere/"],
  ["/~lab/v1.0/", "/~lab/v1.0/"],
])("the base path %j becomes %j", (setting, base) => {
  expect(basePath(setting)).toBe(base);
});

test.each(["https://example.org/docs", "./", "a/../b", "my docs"])("the base path %j is refused", (setting) => {
  expect(() => basePath(setting)).toThrow(`DOCS_BASE is "${setting}", but it must be a path from the host's root`);
});
