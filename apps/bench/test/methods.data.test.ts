import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { parseStudyOptions } from "../src/experiments/options.js";
import { regenerate } from "../src/experiments/regenerate.js";
import { METHODS } from "../src/methods/study.js";
import { DOCS } from "../src/page.js";

it("draws every published figure of the comparison, at the quick size", () => {
  const out = mkdtempSync(join(tmpdir(), "methods-"));
  onTestFinished(() => rmSync(out, { recursive: true }));
  regenerate(METHODS, parseStudyOptions(METHODS, ["--quick", "--out", out]), () => {});
  expect(readdirSync(join(out, "figures/methods"))).toEqual(readdirSync(join(DOCS, "figures/methods")));
});
