import { optimalGrid } from "@optisphere/sampling";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createTransform } from "../src/index.js";
import { METHODS, VARIANTS } from "./cases.js";
import { directSum, dot, largestError, norm, randomCoefficients, randomSamples, roundingBound } from "./oracle.js";

const { PI } = Math;
const runs = { seed: 1, numRuns: 50 };
const seeds = fc.nat(1e6);
const between = (min: number, max: number) => fc.nat(1000).map((step) => min + (max - min) * (step / 1000));
const colatitudes = fc.oneof(
  fc.constantFrom(0, PI / 2, PI),
  between(0, PI),
  fc.double({ min: 0, max: PI, noNaN: true }),
);

const anyGrids = fc.record({
  bandLimit: fc.integer({ min: 1, max: 14 }),
  rings: fc.array(fc.record({ theta: colatitudes, count: fc.integer({ min: 1, max: 70 }), phi0: between(-PI, PI) }), {
    minLength: 1,
    maxLength: 20,
    size: "max",
  }),
});

/** The default grid with its rings moved a little, widened, rotated and shuffled. */
const soundGrids = fc.integer({ min: 1, max: 14 }).chain((bandLimit) => {
  const rings = optimalGrid(bandLimit).rings.map(({ theta, count }) =>
    fc.record({
      theta: between(theta, theta - 0.3 / bandLimit),
      count: fc.integer({ min: count, max: count + 5 }),
      phi0: between(-PI, PI),
    }),
  );
  const shuffled = fc.tuple(...rings).chain((all) => fc.shuffledSubarray(all, { minLength: all.length }));
  return fc.record({ bandLimit: fc.constant(bandLimit), rings: shuffled });
});

describe.each(VARIANTS)("$backend, real: $real", (variant) => {
  test("on any rings, the inverse is the direct sum and has its adjoint", () => {
    const property = fc.property(anyGrids, seeds, (grid, seed) => {
      const sht = createTransform(grid, variant);
      const coefficients = randomCoefficients(grid, variant, seed);
      const expected = directSum(grid, coefficients, variant);
      expect(largestError(sht.inverse(coefficients), expected, variant)).toBeLessThan(roundingBound(grid));
      const samples = randomSamples(grid, variant, seed + 1);
      const gap = dot(expected, samples) - dot(coefficients, sht.inverseAdjoint(samples));
      expect(Math.abs(gap)).toBeLessThan(roundingBound(grid) * norm(samples));
    });
    fc.assert(property, runs);
  });

  test("on sound rings, forward recovers a direct sum and has its adjoint", () => {
    const property = fc.property(soundGrids, seeds, (grid, seed) => {
      const sht = createTransform(grid, variant);
      const coefficients = randomCoefficients(grid, variant, seed);
      const found = sht.forward(directSum(grid, coefficients, variant));
      expect(largestError(found, coefficients, variant)).toBeLessThan(roundingBound(grid));
      const samples = randomSamples(grid, variant, seed + 1);
      const gap = dot(sht.forward(samples), coefficients) - dot(samples, sht.forwardAdjoint(coefficients));
      expect(Math.abs(gap)).toBeLessThan(roundingBound(grid) * norm(samples));
    });
    fc.assert(property, runs);
  });

  test("every method is linear, in any units", () => {
    const sizes = fc.integer({ min: 1, max: 24 });
    const units = fc.integer({ min: -100, max: 100 }).map((power) => 10 ** power);
    const property = fc.property(sizes, fc.constantFrom(...METHODS), units, seeds, (L, method, unit, seed) => {
      const grid = optimalGrid(L);
      const sht = createTransform(grid, variant);
      const combined = (a: Float64Array, b: Float64Array) => a.map((value, i) => unit * (value - 0.5 * b[i]));
      const [a, b] = [randomSamples(grid, variant, seed), randomSamples(grid, variant, seed + 1)];
      const error = largestError(sht[method](combined(a, b)), combined(sht[method](a), sht[method](b)), variant);
      expect(error).toBeLessThan(unit * roundingBound(grid));
    });
    fc.assert(property, runs);
  });
});
