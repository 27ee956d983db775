import { optimalGrid } from "@optisphere/sampling";
import { expect, test } from "vitest";
import { createTransform, noiseGain } from "../src/index.js";
import { OVERSAMPLED_GRIDS, SQUARE_GRIDS, upTo } from "./cases.js";
import { columnsOf, denseNoiseGain, norm, sampleLength } from "./oracle.js";

/** Up to 600 samples the gain is exact. Both sides round, by some hundreds of ε times a condition number below 100. */
const EXACT = 1 + 1e-11;

const factorBetween = (a: number, b: number) => Math.max(a / b, b / a);

test.each(upTo(16))("the gain matches the singular values of the dense matrix at L = %i", (L) => {
  const grid = optimalGrid(L);
  expect(factorBetween(noiseGain(grid), denseNoiseGain(grid))).toBeLessThan(EXACT);
});

test.each(Object.entries(SQUARE_GRIDS))("the gain matches the dense matrix, with %s", (_, gridOf) => {
  const grid = gridOf(12);
  expect(factorBetween(noiseGain(grid), denseNoiseGain(grid))).toBeLessThan(EXACT);
});

test.each(Object.entries(OVERSAMPLED_GRIDS))("the gain is what forward does to white noise, with %s", (_, gridOf) => {
  const grid = gridOf(10);
  const sht = createTransform(grid, { real: true });
  const columns = columnsOf((unit) => sht.forward(unit), sampleLength(grid, { real: true }));
  const expected = norm(Float64Array.from(columns, norm)) / Math.sqrt(4 * Math.PI);
  expect(factorBetween(noiseGain(grid), expected)).toBeLessThan(EXACT);
});

test("the default placement stays quiet where the simple one fails", () => {
  expect(noiseGain(optimalGrid(47))).toBeLessThan(4);
  expect(noiseGain(optimalGrid(47, { placement: "simple" }))).toBeGreaterThan(1e3);
  expect(noiseGain(optimalGrid(128))).toBeLessThan(8);
  expect(noiseGain(optimalGrid(128, { placement: "simple" }))).toBeGreaterThan(1e12);
});

test("equal grids have the same gain", () => {
  expect(noiseGain(structuredClone(optimalGrid(40)))).toBe(noiseGain(optimalGrid(40)));
});
