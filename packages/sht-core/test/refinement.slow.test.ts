import { optimalGrid } from "@optisphere/sampling";
import { expect, test } from "vitest";
import { noiseGain, refineGrid } from "../src/index.js";

// The gain is an estimate here, good to a few percent, so a real improvement must be larger than that.
test("refinement improves on the default at L = 47", () => {
  const start = optimalGrid(47);
  expect(noiseGain(refineGrid(start))).toBeLessThan(0.9 * noiseGain(start));
});

// Fitting the spare rings leaves little to gain: from 1.21, a descent on exact differences ends at 1.12.
test("refinement comes close to the least gain at L = 32 with guard 2", () => {
  const start = optimalGrid(32, { guard: 2 });
  expect(noiseGain(start)).toBeGreaterThan(1.18);
  expect(noiseGain(refineGrid(start))).toBeLessThan(1.14);
});
