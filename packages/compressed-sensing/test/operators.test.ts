import { harmonic } from "@optisphere/legendre";
import { antipodalGrid, gaussGrid, gridPoints, optimalGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { blurred, checkAdjoint, chooseSamples, masked, sampled, scattered, weighted } from "../src/index.js";
import { gaussian, realTransform, relativeError } from "./signals.js";

const grid = optimalGrid(8);
const points = gridPoints(grid);
const sht = realTransform(grid);

describe.each([
  ["real", sht],
  ["complex", createTransform(grid)],
  ["spin −2", createTransform(grid, { spin: -2 })],
  ["antipodal", realTransform(antipodalGrid(7))],
])("%s operators", (_, transform) => {
  it("have true adjoints, alone and composed", () => {
    const indices = fc.array(fc.nat(27), { minLength: 1, maxLength: 40 });
    const property = fc.property(indices, fc.double({ min: 0, max: 1, noNaN: true }), (chosen, fwhm) => {
      const plain = sampled(transform, chosen);
      const weights = chosen.map((i) => i + 1);
      const anywhere = scattered(points, { bandLimit: plain.bandLimit, real: plain.real, spin: plain.spin });
      for (const operator of [plain, weighted(blurred(plain, { fwhm }), weights), anywhere]) {
        expect(checkAdjoint(operator)).toBeLessThan(1e-13);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 10 });
  });
});

describe("operators", () => {
  it.each([0, 2])("measure a blurred, weighted harmonic of spin %i", (spin) => {
    const coefficients = new Float64Array(128).fill(1, 2 * (25 + 5 - 3), 2 * (25 + 5 - 3) + 1);
    const [indices, weights] = [
      [40, 7, 40],
      [2, 3, 5],
    ];
    const beam = Math.exp((-(30 - spin ** 2) * 0.3 ** 2) / (16 * Math.LN2));
    const expected = indices.flatMap((i, k) =>
      harmonic(5, -3, points.theta[i], points.phi[i], { spin }).map((part) => part * beam * weights[k]),
    );
    const pick = (angles) => Float64Array.from(indices, (i) => angles[i]);
    for (const operator of [
      sampled(createTransform(grid, { spin }), indices),
      scattered({ theta: pick(points.theta), phi: pick(points.phi) }, { bandLimit: 8, spin }),
    ]) {
      const values = weighted(blurred(operator, { fwhm: 0.3 }), weights).apply(coefficients);
      expect(relativeError(values, expected)).toBeLessThan(1e-13);
    }
  });

  it("keep the samples under a mask, in order", () => {
    const coefficients = gaussian(64, 1);
    const mask = Array.from(points.theta, (theta) => theta < 1.5);
    expect(masked(sht, mask).apply(coefficients)).toEqual(sht.inverse(coefficients).filter((_, i) => mask[i]));
  });

  const operator = sampled(sht, [1, 2]);
  it.each([
    [() => sampled(sht, [3, 64]), /indices\[1\].*0 to 63, got 64/],
    [() => sampled(sht, [-1]), /got -1/],
    [() => sampled(sht, [0.5]), /got 0.5/],
    [() => sampled(sht, []), /at least one/],
    [() => masked(sht, [1]), /length 1, expected 64/],
    [() => masked(sht, new Float64Array(64).fill(0.5)), /mask\[0\] is 0.5/],
    [() => masked(sht, new Uint8Array(64)), /keeps no sample/],
    [() => blurred(operator, { fwhm: 10 }), /radians/],
    [() => blurred(operator, [1, 1]), /length 2, expected 8/],
    [() => weighted(operator, [1]), /length 1, expected 2/],
    [() => weighted(operator, [1, 0]), /weights\[1\] is 0/],
    [() => operator.apply(new Float64Array(63)), /length 63, expected 64/],
    [() => checkAdjoint({ ...operator, outputLength: 64, apply: sht.inverse, adjoint: sht.forward }), /not the conj/],
    [() => chooseSamples(grid, 65), /0 to 64, got 65/],
    [() => chooseSamples(grid, 5, { measure: "cos" }), /got "cos"/],
  ])("refuse bad input: %#", (call, message) => expect(call).toThrow(message));
});

describe("chooseSamples", () => {
  it("gives distinct, rising indices that a larger count keeps", () => {
    const measures = fc.constantFrom("uniform", "sin", "tan");
    const property = fc.property(fc.nat(63), fc.maxSafeNat(), measures, (count, seed, measure) => {
      const indices = [...chooseSamples(grid, count, { seed, measure })];
      expect(indices).toHaveLength(count);
      expect(indices.every((index, i) => index < 64 && (i === 0 || index > indices[i - 1]))).toBe(true);
      expect([...chooseSamples(grid, count + 1, { seed, measure })]).toEqual(expect.arrayContaining(indices));
    });
    fc.assert(property, { seed: 2 });
  });

  // The share of each measure within 45° of a pole. Gauss rings are almost even in θ.
  it.each([
    ["uniform", 0.5],
    ["sin", 1 - Math.SQRT1_2],
    ["tan", 0.3089],
  ])("follows the %s measure", (measure, share) => {
    const fine = gaussGrid(64);
    const { theta } = gridPoints(fine);
    const drawn = Array.from({ length: 20 }, (_, seed) => [...chooseSamples(fine, 200, { measure, seed })]).flat();
    const polar = drawn.filter((i) => Math.abs(Math.cos(theta[i])) > Math.SQRT1_2);
    // Four standard deviations of 4000 draws.
    expect(Math.abs(polar.length / drawn.length - share)).toBeLessThan(0.032);
  });
});
