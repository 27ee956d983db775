import { optimalGrid } from "@optisphere/sampling";
import { expect, test } from "vitest";
import { createTransform } from "../src/index.js";
import { largestError, randomCoefficients } from "./oracle.js";

test.each([{ real: true }, { real: false }])("with guard 16, L = 2048 round-trips to 3e-10, real: $real", (basis) => {
  const grid = optimalGrid(2048, { guard: 16 });
  const sht = createTransform(grid, basis);
  const coefficients = randomCoefficients(grid, basis, 1);
  expect(largestError(sht.forward(sht.inverse(coefficients)), coefficients, basis)).toBeLessThanOrEqual(3e-10);
});
