import { optimalGrid } from "@optisphere/sampling";
import { ConvergenceError } from "@optisphere/sht-core";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../sht-core/test/cases.js";
import { directSum, largestError, randomCoefficients, roundingBound } from "../../sht-core/test/oracle.js";
import { createSpinTransform } from "../src/index.js";
import { roundTripError } from "./cases.js";

/** What the transform promises on exactly L² samples. */
const TARGET = 1e-9;

test.each(BACKENDS)("a round trip holds at L = 1024, spin 2, on the %s back end", (backend) => {
  expect(roundTripError(optimalGrid(1024, { guard: 2 }), { spin: 2, backend })).toBeLessThan(2e-9);
});

test("the inverse matches a direct sum at L = 1024, spin 2, from pole to pole", () => {
  const grid = {
    bandLimit: 1024,
    rings: [0, 0.003, 1, Math.PI / 2, Math.PI].map((theta) => ({ theta, count: 5, phi0: 1 })),
  };
  const coefficients = randomCoefficients(grid, { spin: 2 }, 1);
  const found = createSpinTransform(grid, { spin: 2 }).inverse(coefficients);
  expect(largestError(found, directSum(grid, coefficients, { spin: 2 }))).toBeLessThan(roundingBound(grid));
});

test.each([32, 47, 64].flatMap((L) => [-2, -1, 1, 2].map((spin) => [L, spin])))(
  "a round trip holds on exactly L² samples at L = %i, spin %i",
  (L, spin) => {
    expect(roundTripError(optimalGrid(L), { spin })).toBeLessThan(TARGET);
  },
);

test("a round trip holds on exactly L² samples at L = 64 on the portable back end", () => {
  expect(roundTripError(optimalGrid(64), { spin: 2, backend: "portable" })).toBeLessThan(TARGET);
});

test("L² samples are refused at L = 256, and the error names the guard", () => {
  const run = () => roundTripError(optimalGrid(256), { spin: 2 });
  expect(run).toThrow(expect.objectContaining({ name: ConvergenceError.name, guard: 2 }));
});

describe.each(BACKENDS)("on the %s back end", (backend) => {
  test.each(Array.from({ length: 29 }, (_, i) => i - 14))("a round trip holds at L = 128, spin %i", (spin) => {
    expect(roundTripError(optimalGrid(128, { guard: Math.abs(spin) }), { spin, backend })).toBeLessThan(2e-11);
  });
});
