import { optimalGrid } from "@optisphere/sampling";
import { describe, expect, test } from "vitest";
import { createTransform } from "../src/index.js";
import { VARIANTS } from "./cases.js";
import { directSum, largestError, randomCoefficients, roundingBound } from "./oracle.js";

describe.each(VARIANTS)("$backend, real: $real", (variant) => {
  test("a second pass keeps the coefficients and fits the samples more closely", () => {
    const grid = optimalGrid(48);
    const coefficients = randomCoefficients(grid, variant, 1);
    const samples = directSum(grid, coefficients, variant);
    const [once, twice] = [1, 2].map((passes) => {
      const sht = createTransform(grid, { ...variant, passes });
      const found = sht.forward(samples);
      expect(largestError(found, coefficients, variant)).toBeLessThan(roundingBound(grid));
      return largestError(sht.inverse(found), samples, variant);
    });
    // The first pass leaves about L·ε of the samples' size, and the second a few ε.
    expect(twice).toBeLessThan(once / 3);
  });
});

test.each([0, 1.5, 11, Number.NaN])("passes: %d is refused", (passes) => {
  expect(() => createTransform(optimalGrid(4), { passes })).toThrow(/passes must be a whole number from 1 to 10/);
});
