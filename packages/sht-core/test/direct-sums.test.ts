import { type Grid, gridPoints, optimalGrid } from "@optisphere/sampling";
import { describe, expect, test } from "vitest";
import { createTransform } from "../src/index.js";
import { DEFICIENT_GRIDS, OVERSAMPLED_GRIDS, SQUARE_GRIDS, upTo, VARIANTS } from "./cases.js";
import {
  directSum,
  dot,
  inverseRows,
  largestError,
  randomCoefficients,
  randomSamples,
  roundingBound,
  synthesisColumns,
} from "./oracle.js";

const answers = new Map<string, Float64Array>();

/** The oracles are slow, and answer alike for every back end. */
function once(question: unknown[], answer: () => Float64Array) {
  const key = JSON.stringify(question);
  if (!answers.has(key)) answers.set(key, answer());
  return answers.get(key).slice();
}

describe.each(VARIANTS)("$backend, real: $real", (variant) => {
  function checkInverse(grid: Grid) {
    const coefficients = randomCoefficients(grid, variant, grid.bandLimit);
    const samples = once(["sum", grid, variant.real], () => directSum(grid, coefficients, variant));
    const sht = createTransform(grid, variant);
    const error = largestError(sht.inverse(coefficients), samples, variant);
    expect(error, `inverse at L = ${grid.bandLimit}`).toBeLessThan(roundingBound(grid));
    return { sht, coefficients, samples };
  }

  function checkBothWays(grid: Grid) {
    const { sht, coefficients, samples } = checkInverse(grid);
    const error = largestError(sht.forward(samples), coefficients, variant);
    expect(error, `forward at L = ${grid.bandLimit}`).toBeLessThan(roundingBound(grid));
  }

  test.each([...upTo(20), 31, 32, 33, 47, 64, 101])("both ways match a direct sum at L = %i", (L) => {
    checkBothWays(optimalGrid(L));
  });

  test("both ways match a direct sum with the simple placement", () => {
    for (const L of upTo(16)) checkBothWays(optimalGrid(L, { placement: "simple" }));
  });

  test.each(Object.entries({ ...SQUARE_GRIDS, ...OVERSAMPLED_GRIDS }))("both ways, with %s", (_, gridOf) => {
    for (const L of [1, 2, 3, 4, 5, 8, 13, 22]) checkBothWays(gridOf(L));
  });

  test.each(Object.entries(DEFICIENT_GRIDS))("the inverse, with %s", (_, gridOf) => {
    for (const L of [3, 4, 9, 22]) checkInverse(gridOf(L));
  });

  test("the inverse, where the first value of an order underflows", () => {
    const colatitudes = [0, 1e-200, 1e-9, 0.01, 0.37, Math.PI / 2, 2.9, Math.PI - 1e-7, Math.PI];
    checkInverse({ bandLimit: 300, rings: colatitudes.map((theta, k) => ({ theta, count: 5 + k, phi0: 0.1 })) });
  });

  test.each(Object.entries(SQUARE_GRIDS))("forward solves the dense system for any samples, with %s", (_, gridOf) => {
    for (const L of [1, 2, 5, 8]) {
      const grid = gridOf(L);
      const samples = randomSamples(grid, variant, L);
      const solution = once(["solution", grid, variant.real], () =>
        Float64Array.from(inverseRows(synthesisColumns(grid, variant)), (row) => dot(row, samples)),
      );
      const found = createTransform(grid, variant).forward(samples);
      expect(largestError(found, solution, variant), `L = ${L}`).toBeLessThan(roundingBound(grid));
    }
  });

  test("samples are in the order of gridPoints", () => {
    const grid = SQUARE_GRIDS["rotated rings"](7);
    const { theta, phi } = gridPoints(grid);
    const points = { bandLimit: 7, rings: Array.from(theta, (_, i) => ({ theta: theta[i], count: 1, phi0: phi[i] })) };
    const coefficients = randomCoefficients(grid, variant, 1);
    const found = createTransform(grid, variant).inverse(coefficients);
    expect(largestError(found, directSum(points, coefficients, variant), variant)).toBeLessThan(roundingBound(grid));
  });
});
