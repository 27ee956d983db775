import { optimalGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { describe, expect, test } from "vitest";
import { BACKENDS, DEFICIENT_GRIDS, METHODS, takesSamples } from "../../sht-core/test/cases.js";
import {
  directSum,
  dot,
  largestError,
  norm,
  randomCoefficients,
  randomSamples,
  roundingBound,
} from "../../sht-core/test/oracle.js";
import { createSpinTransform } from "../src/index.js";
import { coefficientsOf, GUARDED_GRIDS, roundTripError } from "./cases.js";

const SIZES = [
  [2, 1],
  [2, -1],
  [3, 2],
  [8, -2],
  [9, 1],
  [12, 2],
  [12, -5],
  [13, 12],
  [13, -12],
];

describe.each(BACKENDS)("on the %s back end", (backend) => {
  describe.each(Object.entries(GUARDED_GRIDS))("with %s", (_, gridOf) => {
    test.each(SIZES)("all four operations are right at L = %i, spin %i", (L, spin) => {
      const grid = gridOf(L, Math.abs(spin));
      const sht = createSpinTransform(grid, { spin, backend });
      expect(sht).toMatchObject({ spin, backendName: `${backend}`, real: false, method: "direct" });
      const coefficients = randomCoefficients(grid, { spin }, L);
      const samples = directSum(grid, coefficients, { spin });
      expect(largestError(sht.inverse(coefficients), samples)).toBeLessThan(roundingBound(grid));
      expect(largestError(sht.forward(samples), coefficients)).toBeLessThan(roundingBound(grid));

      const noise = randomSamples(grid, { spin }, L + 1);
      const bound = roundingBound(grid) * norm(noise) * norm(coefficients);
      const [analysed, gathered] = [sht.forward(noise), sht.inverseAdjoint(noise)];
      expect(Math.abs(dot(samples, noise) - dot(coefficients, gathered))).toBeLessThan(bound);
      expect(Math.abs(dot(analysed, coefficients) - dot(noise, sht.forwardAdjoint(coefficients)))).toBeLessThan(bound);
      for (const result of [analysed, gathered]) expect(norm(result.subarray(0, 2 * spin ** 2))).toBe(0);
    });

    test("spin 0 is the scalar transform", () => {
      const grid = gridOf(9, 0);
      const [sht, scalar] = [createSpinTransform(grid, { spin: 0, backend }), createTransform(grid, { backend })];
      for (const method of METHODS) {
        const input = (takesSamples(method) ? randomSamples : randomCoefficients)(grid, {}, 3);
        expect(sht[method](input)).toEqual(scalar[method](input));
      }
    });
  });

  test.each(Object.entries(DEFICIENT_GRIDS))(
    "the inverse works, and the forward is right or refused, with %s",
    (_, gridOf) => {
      const grid = gridOf(7);
      for (const spin of [-3, 1, 2]) {
        const sht = createSpinTransform(grid, { spin, backend });
        const coefficients = randomCoefficients(grid, { spin }, 5);
        const samples = directSum(grid, coefficients, { spin });
        expect(largestError(sht.inverse(coefficients), samples)).toBeLessThan(roundingBound(grid));
        // With s² fewer coefficients, some of these grids do determine the field. None may give a wrong one.
        let found: Float64Array;
        try {
          found = sht.forward(samples);
        } catch (error) {
          expect(error).toBeInstanceOf(RangeError);
          continue;
        }
        expect(largestError(found, coefficients)).toBeLessThan(1e-9);
      }
    },
  );

  test("₁Y(1,0) and ₂Y(2,2) have their closed forms", () => {
    const grid = {
      bandLimit: 3,
      rings: [0, 0.7, Math.PI / 2, Math.PI].map((theta) => ({ theta, count: 1, phi0: 0.4 })),
    };
    const one = grid.rings.flatMap(({ theta }) => [Math.sqrt(3 / (8 * Math.PI)) * Math.sin(theta), 0]);
    const two = grid.rings.flatMap(({ theta }) => {
      const size = (Math.sqrt(5 / Math.PI) / 8) * (1 - Math.cos(theta)) ** 2;
      return [size * Math.cos(0.8), size * Math.sin(0.8)];
    });
    const harmonic = (spin: number, l: number, m: number) =>
      createSpinTransform(grid, { spin, backend }).inverse(coefficientsOf(3, [l, m, 1]));
    expect(largestError(harmonic(1, 1, 0), one)).toBeLessThan(roundingBound(grid));
    expect(largestError(harmonic(2, 2, 2), two)).toBeLessThan(roundingBound(grid));
  });

  test("₁₀Y(12,3) has its reference value, given to 12 digits", () => {
    const grid = { bandLimit: 13, rings: [{ theta: 1, count: 1, phi0: 0.5 }] };
    const found = createSpinTransform(grid, { spin: 10, backend }).inverse(coefficientsOf(13, [12, 3, 1]));
    expect(largestError(found, [-0.00783965018552, -0.110550199505])).toBeLessThan(1e-12);
  });

  test.each([-14, -7, 3, 14])("a ring at exactly π/2 is right at L = 128, spin %i", (spin) => {
    const grid = { bandLimit: 128, rings: [{ theta: Math.PI / 2, count: 255, phi0: 0 }] };
    const coefficients = randomCoefficients(grid, { spin }, 2);
    const found = createSpinTransform(grid, { spin, backend }).inverse(coefficients);
    expect(largestError(found, directSum(grid, coefficients, { spin }))).toBeLessThan(roundingBound(grid));
  });

  test.each([15, -15])("a round trip holds at L = 16, spin %i", (spin) => {
    expect(roundTripError(optimalGrid(16, { guard: 15 }), { spin, backend })).toBeLessThan(1e-12);
  });

  test("one grid serves every spin up to its guard", () => {
    const grid = optimalGrid(32, { guard: 4 });
    for (let spin = -4; spin <= 4; spin++) {
      expect(roundTripError(grid, { spin, backend })).toBeLessThan(roundingBound(grid));
    }
  });

  test("a batch gives what its signals give alone", () => {
    const grid = optimalGrid(10, { guard: 2 });
    const sht = createSpinTransform(grid, { spin: 2, backend, passes: 2 });
    for (const method of METHODS) {
      const [a, b] = [1, 2].map((seed) => (takesSamples(method) ? randomSamples : randomCoefficients)(grid, sht, seed));
      const both = sht[method](Float64Array.of(...a, ...b), { signals: 2 });
      expect(both).toEqual(Float64Array.of(...sht[method](a), ...sht[method](b)));
    }
  });
});
