// The two experiments of Khalid, Kennedy and McEwen (2014), on exactly L² samples.
import { optimalGrid } from "@optisphere/sampling";
import { describe, expect, test } from "vitest";
import { createTransform } from "../src/index.js";
import { VARIANTS } from "./cases.js";
import { largestError, randomCoefficients, randomSamples } from "./oracle.js";

describe.each(VARIANTS)("$backend, real: $real", (variant) => {
  describe.each([
    [64, 3e-13],
    [256, 1e-11],
  ])("L = %i", (L, limit) => {
    test(`experiment 1: coefficients come back to ${limit}`, () => {
      const sht = createTransform(optimalGrid(L), variant);
      const coefficients = randomCoefficients(sht.grid, variant, 1);
      const samples = sht.inverse(coefficients);
      expect(samples.length).toBe((variant.real ? 1 : 2) * L * L);
      expect(largestError(sht.forward(samples), coefficients, variant)).toBeLessThanOrEqual(limit);
    });

    test("experiment 2: samples come back to 30 times that", () => {
      const sht = createTransform(optimalGrid(L), variant);
      const samples = randomSamples(sht.grid, variant, 2);
      expect(largestError(sht.inverse(sht.forward(samples)), samples, variant)).toBeLessThanOrEqual(30 * limit);
    });
  });
});
