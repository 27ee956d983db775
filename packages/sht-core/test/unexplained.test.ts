import { antipodalGrid, gaussGrid, gridPoints, latLonGrid, mcEwenWiauxGrid, optimalGrid } from "@optisphere/sampling";
import fc from "fast-check";
import { expect, it } from "vitest";
import { spareSamples, unexplainedShare } from "../src/index.js";

const grid = latLonGrid({ step: 2 });
const { theta, phi } = gridPoints(grid);
const z = theta.map(Math.cos);
/** The midpoint rule is off by about the step squared, 1e-3, over 24. */
const DIGITS = 3;

it("counts spare points, a pole as one", () => {
  expect(spareSamples({ grid: optimalGrid(9) })).toBe(0);
  expect(spareSamples({ grid: optimalGrid(9), spin: -2 })).toBe(4);
  expect(spareSamples({ grid: antipodalGrid(9) })).toBe(0);
  expect(spareSamples({ grid: gaussGrid(4) })).toBe(12);
  expect(spareSamples({ grid: mcEwenWiauxGrid(2) })).toBe(0);
});

it("weights by area, and measures about the mean", () => {
  // Over the sphere the mean of z² is 1/3 and that of z⁴ is 1/5. Row by row they would be 1/2 and 3/8.
  const samples = z.map((value) => 7 + value);
  const fitted = samples.map((value, i) => value - z[i] ** 2);
  expect(unexplainedShare({ grid, real: true }, samples, fitted)).toBeCloseTo(Math.sqrt(3 / 5), DIGITS);
});

it("lets the rings of an antipodal grid stand for their mirror images", () => {
  const half = { ...grid, rings: grid.rings.slice(45), antipodal: true };
  const squares = z.slice(z.length / 2).map((value) => value ** 2);
  const share = unexplainedShare({ grid: half, real: true }, squares, new Float64Array(squares.length));
  expect(share).toBeCloseTo(Math.sqrt(1 / 5 / (1 / 5 - 1 / 9)), DIGITS);
});

it("takes a complex mean away, but none from a spin field", () => {
  const samples = Float64Array.from({ length: 2 * z.length }, (_, i) => (i % 2 ? 1 + z[i >> 1] : 0));
  const fitted = samples.map((value, i) => value + (i % 2 ? 0 : 1));
  expect(unexplainedShare({ grid }, samples, fitted)).toBeCloseTo(Math.sqrt(3), DIGITS);
  expect(unexplainedShare({ grid, spin: 2 }, samples, fitted)).toBeCloseTo(Math.sqrt(3 / 4), DIGITS);
});

it("measures a constant against its size", () => {
  const constant = (value) => new Float64Array(z.length).fill(value);
  expect(unexplainedShare({ grid, real: true }, constant(0.3), constant(0.33))).toBeCloseTo(0.1, 12);
  expect(unexplainedShare({ grid, real: true }, constant(0), constant(0))).toBe(0);
});

it("does not depend on the unit", () => {
  const fitted = z.map((value, i) => value + Math.cos(phi[i]));
  const share = (unit) =>
    unexplainedShare({ grid, real: true }, ...[z, fitted].map((values) => values.map((value) => value * unit)));
  fc.assert(
    fc.property(fc.integer({ min: -290, max: 290 }), (power) => Math.abs(share(10 ** power) - share(1)) < 1e-12),
    { seed: 1, numRuns: 20 },
  );
});

it("refuses the wrong length, and what is not a number", () => {
  expect(() => unexplainedShare({ grid }, z, z)).toThrow("samples must hold one signal on this grid, 32400 numbers");
  expect(() => unexplainedShare({ grid, real: true }, z, z.with(3, Number.NaN))).toThrow("fitted[3] is NaN");
});
