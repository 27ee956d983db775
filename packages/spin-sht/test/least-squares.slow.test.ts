import { optimalGrid } from "@optisphere/sampling";
import { ConvergenceError } from "@optisphere/sht-core";
import { describe, expect, test } from "vitest";
import { BACKENDS, SQUARE_GRIDS } from "../../sht-core/test/cases.js";
import { directSum, dot, largestError, norm, randomCoefficients, randomSamples } from "../../sht-core/test/oracle.js";
import { createSpinTransform } from "../src/index.js";
import { roundTripError } from "./cases.js";

/** What the transform promises on exactly L² samples. */
const TARGET = 1e-9;
const SPINS = [-2, -1, 1, 2];

describe.each(BACKENDS)("on the %s back end", (backend) => {
  test.each(Object.entries(SQUARE_GRIDS))("forward undoes a direct sum on L² samples, with %s", (_, gridOf) => {
    const grid = gridOf(10);
    for (const spin of SPINS) {
      const sht = createSpinTransform(grid, { spin, backend });
      const coefficients = randomCoefficients(grid, { spin }, 1);
      expect(sht.method).toBe("least-squares");
      expect(largestError(sht.forward(directSum(grid, coefficients, { spin })), coefficients)).toBeLessThan(TARGET);
    }
  });

  test.each([3, 4, 5, 8, 16, 23])("round trips hold on L² samples at L = %i", (L) => {
    for (const spin of SPINS) expect(roundTripError(optimalGrid(L), { spin, backend })).toBeLessThan(TARGET);
  });

  test("a guard between 0 and |s| works too", () => {
    const grid = optimalGrid(16, { guard: 2 });
    expect(createSpinTransform(grid, { spin: -3, backend }).method).toBe("least-squares");
    expect(roundTripError(grid, { spin: -3, backend })).toBeLessThan(TARGET);
  });

  test.each(SPINS)("what forward leaves of noise is orthogonal to every field of spin %i", (spin) => {
    const grid = optimalGrid(12);
    const sht = createSpinTransform(grid, { spin, backend });
    const noise = randomSamples(grid, { spin }, 2);
    const fitted = directSum(grid, sht.forward(noise), { spin });
    const left = noise.map((value, i) => value - fitted[i]);
    expect(norm(left)).toBeGreaterThan(0.01);
    expect(norm(sht.inverseAdjoint(left))).toBeLessThan(TARGET * norm(noise));
  });

  test.each(SPINS)("forwardAdjoint is the adjoint at spin %i", (spin) => {
    const grid = optimalGrid(12);
    const sht = createSpinTransform(grid, { spin, backend });
    const [x, y] = [randomSamples(grid, { spin }, 3), randomCoefficients(grid, {}, 4)];
    expect(Math.abs(dot(sht.forward(x), y) - dot(x, sht.forwardAdjoint(y)))).toBeLessThan(TARGET * norm(x) * norm(y));
  });
});

test("where least squares cannot converge, the error names the guard", () => {
  const grid = optimalGrid(16, { colatitudes: Array.from({ length: 16 }, (_, t) => (t + 1) / 16) });
  const sht = createSpinTransform(grid, { spin: -2 });
  const samples = sht.inverse(randomCoefficients(grid, sht, 1));
  expect(() => sht.forward(samples)).toThrow(ConvergenceError);
  expect(() => sht.forward(samples)).toThrow(/guard of 2/);
});
