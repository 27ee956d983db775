import { compactGrid, optimalGrid } from "@optisphere/sampling";
import { expect, test } from "vitest";
import { RingTransform } from "../src/engine.js";
import { createTransform } from "../src/index.js";
import { largestError, randomCoefficients } from "./oracle.js";

test.each([{ real: true }, { real: false }])("with guard 16, L = 2048 round-trips to 3e-10, real: $real", (basis) => {
  const grid = optimalGrid(2048, { guard: 16 });
  const sht = createTransform(grid, basis);
  const coefficients = randomCoefficients(grid, basis, 1);
  expect(largestError(sht.forward(sht.inverse(coefficients)), coefficients, basis)).toBeLessThanOrEqual(3e-10);
});

test.each([
  { bandLimit: 1024, spin: 0, gain: 1.6, error: 1e-11 },
  { bandLimit: 1024, spin: 2, gain: 1.6, error: 2e-11 },
])("the compact grid at L = $bandLimit, spin $spin, has a gain below $gain and an error below $error", (limits) => {
  const basis = { real: limits.spin === 0, spin: limits.spin };
  const grid = compactGrid(limits.bandLimit, { spin: limits.spin });
  const sht = new RingTransform(grid, { ...basis, spin: limits.spin });
  const coefficients = randomCoefficients(grid, basis, 2);
  expect(largestError(sht.forward(sht.inverse(coefficients)), coefficients, basis)).toBeLessThan(limits.error);
  expect(sht.noiseGain()).toBeLessThan(limits.gain);
});
