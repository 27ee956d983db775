import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { parseStudyOptions } from "../src/experiments/options.js";
import { regenerate } from "../src/experiments/regenerate.js";
import { DOCS, replaceBlock } from "../src/page.js";
import { fittedExponent, seriesOf } from "../src/paper/series.js";
import { PAPER } from "../src/paper/study.js";

const pageIn = (folder) => readFileSync(join(folder, "paper.md"), "utf8");
const figuresIn = (folder) => readdirSync(join(folder, "figures/paper")).sort();
const blockOf = (page, name) => page.split(`<!-- begin ${name} -->`)[1].split(`<!-- end ${name} -->`)[0];
const rowsOf = (block, first) =>
  block
    .split("\n")
    .map((line) => line.split("|").slice(1, -1).map(Number))
    .filter((cells) => cells[0] === first);

it("regenerates the page and its figures at the quick size", { timeout: 60_000 }, () => {
  const out = mkdtempSync(join(tmpdir(), "paper-"));
  onTestFinished(() => rmSync(out, { recursive: true }));
  const published = pageIn(DOCS);
  const untimed = PAPER.parts.map(({ name }) => name).filter((name) => name !== "timing");
  regenerate(PAPER, parseStudyOptions(PAPER, ["--quick", "--out", out, "--parts", untimed.join()]), () => {});

  const page = pageIn(out);
  expect(pageIn(DOCS)).toBe(published);
  expect(figuresIn(out)).toEqual(figuresIn(DOCS).filter((file) => file !== "time.svg"));
  expect(blockOf(page, "timing")).toBe(blockOf(published, "timing"));
  // Figures that do not depend on rounding must be those published.
  for (const name of ["conditioning", "gain"]) {
    expect(rowsOf(blockOf(page, name), 8)).not.toEqual([]);
    expect(rowsOf(blockOf(page, name), 16)).toEqual(rowsOf(blockOf(published, name), 16));
  }
  expect(blockOf(page, "recurrences")).toBe(blockOf(published, "recurrences"));
  const errors = rowsOf(blockOf(page, "accuracy"), 16).flatMap((cells) => cells.slice(1));
  expect(errors).toHaveLength(10);
  // Some hundreds of roundings at most, and never none.
  expect(errors.every((error) => error > 1e-17 && error < 1e-13)).toBe(true);
});

it("shows every published figure once, and keeps each small", () => {
  const shown = [...pageIn(DOCS).matchAll(/figures\/paper\/([\w-]+\.svg)/g)].map(([, file]) => file);
  expect(shown.sort()).toEqual(figuresIn(DOCS));
  for (const file of shown) expect(statSync(join(DOCS, "figures/paper", file)).size).toBeLessThan(100_000);
});

it("fits an exponent within the given band limits only", () => {
  const series = seriesOf("time", [8, 16, 32, 128, 256], (L) => (L < 16 || L > 128 ? 1 : 7 * L ** 2.5));
  expect(fittedExponent(series, 16, 128)).toBeCloseTo(2.5, 12);
});

it("replaces only what lies between a part's markers", () => {
  const page = "a\n<!-- begin x -->\nold\n<!-- end x -->\nb";
  expect(replaceBlock(page, "x", ["$&", "new"])).toBe("a\n<!-- begin x -->\n\n$&\n\nnew\n\n<!-- end x -->\nb");
  expect(() => replaceBlock(page, "y", [])).toThrow(/needs the line <!-- begin y -->/);
});

it.each([
  [["--parts", "none"], /Choose from positions/],
  [["--quick"], /--out/],
])("refuses %j", (args, message) => {
  expect(() => parseStudyOptions(PAPER, args)).toThrow(message);
});
