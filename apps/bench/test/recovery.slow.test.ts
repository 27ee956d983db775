import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { parseStudyOptions } from "../src/experiments/options.js";
import { regenerate } from "../src/experiments/regenerate.js";
import { DOCS } from "../src/page.js";
import { decibels, normalValues, sparseScene } from "../src/recovery/scenes.js";
import { RECOVERY } from "../src/recovery/study.js";

const pageIn = (folder) => readFileSync(join(folder, "compressed-sensing.md"), "utf8");
const figuresIn = (folder) => readdirSync(join(folder, "figures/recovery")).sort();

it("regenerates the page and its figures at the quick size", { timeout: 60_000 }, () => {
  const out = mkdtempSync(join(tmpdir(), "recovery-"));
  onTestFinished(() => rmSync(out, { recursive: true }));
  const published = pageIn(DOCS);
  regenerate(RECOVERY, parseStudyOptions(RECOVERY, ["--quick", "--out", out]), () => {});
  expect(pageIn(DOCS)).toBe(published);
  expect(figuresIn(out)).toEqual(figuresIn(DOCS));
  for (const file of figuresIn(out)) expect(published).toContain(`(figures/recovery/${file})`);
  expect(pageIn(out)).toContain("L² (64 points)");
  expect(() => parseStudyOptions(RECOVERY, ["--quick"])).toThrow("--out");
});

it("makes the signals and the measure that the page describes", () => {
  expect(sparseScene(16, 10, 1).filter((value) => value !== 0)).toHaveLength(10);
  expect(decibels(Float64Array.of(3, 4), Float64Array.of(3, 4.5))).toBeCloseTo(20, 12);
  // The mean square of 10,000 standard normal values has a standard deviation of 0.014.
  expect(normalValues(10_000, 1).reduce((sum, value) => sum + value ** 2, 0) / 10_000).toBeCloseTo(1, 1);
});
