import { expect, test } from "vitest";
import { brokenLinks } from "./html-links.js";

function faultsOf(html) {
  const pages = new Map([
    ["index.html", '<h2 id="l²">L²</h2>'],
    ["api/fit.html", `<h2 id="own">Own</h2>${html}`],
  ]);
  return brokenLinks(pages, [...pages.keys(), "map.png"], "/docs/");
}

test.each([
  '<a href="#own">',
  '<a href="../#l%C2%B2">',
  '<a href="/docs/api/fit.html#own">',
  '<a href="https://example.org/paper">',
  '<img src="../map.png">',
  '<img src="data:image/png;base64,AAAA">',
])("accepts %s", (html) => {
  expect(faultsOf(`${html}</a>`)).toEqual([]);
});

test.each([
  ['<a href="#other"></a>', "#other has no anchor"],
  ['<a href="../index.html#own"></a>', "../index.html#own has no anchor"],
  ['<a href="./"></a>', "./ has no file"],
  ['<a href="/index.html"></a>', "/index.html is outside the base path"],
  ['<img src="map.png">', "map.png has no file"],
  ['<script src="//example.org/a.js"></script>', "//example.org/a.js loads from another host"],
])("reports %s", (html, fault) => {
  expect(faultsOf(html)).toEqual([`api/fit.html: ${fault}`]);
});
