// Experiment 1 of Khalid, Kennedy and McEwen (2014) at large band limits, on exactly L² samples.
import { optimalGrid } from "@optisphere/sampling";
import { expect, test } from "vitest";
import { createTransform } from "../src/index.js";
import { VARIANTS } from "./cases.js";
import { directSum, largestError, randomCoefficients, roundingBound, sampleLength } from "./oracle.js";

test.each([
  ...VARIANTS.map((variant) => ({ ...variant, L: 1024, limit: 2e-9 })),
  ...VARIANTS.filter(({ backend }) => backend !== "portable").map((variant) => ({ ...variant, L: 2048, limit: 1e-5 })),
])("$backend, real: $real: coefficients come back to $limit at L = $L", ({ L, limit, ...variant }) => {
  const grid = optimalGrid(L);
  const sht = createTransform(grid, variant);
  const coefficients = randomCoefficients(grid, variant, 1);
  const samples = sht.inverse(coefficients);
  expect(samples.length).toBe((variant.real ? 1 : 2) * L * L);
  expect(largestError(sht.forward(samples), coefficients, variant)).toBeLessThanOrEqual(limit);

  // A round trip would hide an error that both directions share, so some rings are summed directly.
  for (const k of [0, 1, 2, L / 8, L / 2, L - 1]) {
    const start = sampleLength({ ...grid, rings: grid.rings.slice(0, k) }, variant);
    const expected = directSum({ ...grid, rings: [grid.rings[k]] }, coefficients, variant);
    const found = samples.subarray(start, start + expected.length);
    expect(largestError(found, expected, variant), `ring ${k}`).toBeLessThan(roundingBound(grid));
  }
});
