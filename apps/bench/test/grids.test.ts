import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { parseStudyOptions } from "../src/experiments/options.js";
import { regenerate } from "../src/experiments/regenerate.js";
import { GRIDS } from "../src/grids/study.js";
import { DOCS } from "../src/page.js";

const block = (folder, name) =>
  readFileSync(join(folder, GRIDS.page), "utf8").split(`<!-- begin ${name} -->`)[1].split("<!-- end")[0];

it("regenerates the tables at the quick size, and keeps those whose data is missing", { timeout: 30_000 }, () => {
  const out = mkdtempSync(join(tmpdir(), "grids-"));
  vi.stubEnv("OPTISPHERE_DATA", "");
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(out, { recursive: true });
  });
  const messages = [];
  regenerate(GRIDS, parseStudyOptions(GRIDS, ["--quick", "--out", out]), (message) => messages.push(message));
  // 5 · 9 is the largest L(2L − 1) within 64.
  expect(block(out, "geoid")).toMatch(/Gauss \| +5 \| +45 \|/);
  for (const name of ["noise", "spin"]) expect(block(out, name)).not.toBe(block(DOCS, name));
  for (const name of ["topography", "lat-lon"]) expect(block(out, name)).toBe(block(DOCS, name));
  expect(readdirSync(join(out, "figures/grids"))).toEqual(readdirSync(join(DOCS, "figures/grids")));
  expect(messages.join("\n")).toContain("Set OPTISPHERE_DATA");
});
