import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { toSvg } from "@optisphere/plot";
import { expect, it } from "vitest";
import { DOCS } from "../../bench/src/page.js";
import { SPEED_CHART, speedChart } from "../../bench/src/speed-chart.js";
import { FIGURES, FOLDER } from "../scripts/figures/all.js";

/** What a screen of 360 pixels leaves between the site's margins. */
const PHONE_WIDTH = 312;

const read = (...path) => readFileSync(join(...path), "utf8");
const files = readdirSync(join(DOCS, "figures")).flatMap((folder) =>
  readdirSync(join(DOCS, "figures", folder)).map((name) => `figures/${folder}/${name}`),
);
const pages = readdirSync(DOCS).filter((name) => name.endsWith(".md"));
const shownBy = (page) => Array.from(read(DOCS, page).matchAll(/\]\((figures\/[^)]+)\)/g), ([, file]) => file);

it("has no picture that no page shows", () => {
  expect(files.toSorted()).toEqual([...new Set(pages.flatMap(shownBy))].sort());
});

it("has a script for every picture", () => {
  expect(readdirSync(FOLDER).sort()).toEqual(Object.keys(FIGURES).sort());
  // The tests of apps/bench run each study, and hold its folder to what it draws.
  const studies = ["grids", "methods", "paper", "recovery"];
  const others = files.filter((file) => !["manual", ...studies].includes(file.split("/")[1]));
  expect(others.map((file) => join(DOCS, file))).toEqual([SPEED_CHART]);
});

it("has no word under 8 pixels high when a whole picture fits a phone", () => {
  const tooSmall = files
    .filter((file) => file.endsWith(".svg"))
    .flatMap((file) => {
      const svg = read(DOCS, file);
      const scale = Math.min(1, PHONE_WIDTH / Number(/ width="(\d+)"/.exec(svg)[1]));
      const words = [...svg.matchAll(/font-size="([\d.]+)"[^>]*>([^<]*)/g)];
      return words.filter(([, size]) => scale * size < 8).map(([, , text]) => `${file}: ${text}`);
    });
  expect(tooSmall).toEqual([]);
});

it("draws the packages as their manifests stand; if not, run npm run figures -- packages", () => {
  expect(read(FOLDER, "packages.svg")).toBe(toSvg(FIGURES["packages.svg"]()));
});

it("draws the speeds that the page's table gives", () => {
  expect(read(SPEED_CHART)).toBe(toSvg(speedChart(read(DOCS, "performance.md"))));
});

it("leaves out of that chart a back end or a peer that did not run", () => {
  const { shapes } = speedChart(
    "| compact, L = 64, inverse | 9 | 9 | x | 9 |\n| compact, L = 64, forward | 2 | – | – | – |",
  );
  expect(shapes.map(({ text }) => text).filter((text) => /WebAssembly|native|–/.test(text))).toEqual(["WebAssembly"]);
});
