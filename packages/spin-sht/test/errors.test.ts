import { antipodalGrid, optimalGrid, sampleCount } from "@optisphere/sampling";
import { noiseGain } from "@optisphere/sht-core";
import { expect, test } from "vitest";
import { createPolarizationTransform, createSpinTransform, createVectorTransform, gradient } from "../src/index.js";
import { coefficientsOf, randomRealField } from "./cases.js";

const grid = optimalGrid(4, { guard: 2 });
const samples = new Float64Array(sampleCount(grid));
const none = coefficientsOf(4);

test.each([0.5, -1.5, Number.NaN, Number.POSITIVE_INFINITY])("spin %s is refused", (spin) => {
  expect(() => createSpinTransform(grid, { spin })).toThrow(`spin must be an integer, got ${spin}`);
  expect(() => noiseGain(grid, { spin })).toThrow(`spin must be an integer, got ${spin}`);
});

test("a missing spin is refused", () => {
  expect(() => createSpinTransform(grid, {} as never)).toThrow(/spin is missing/);
  expect(() => createSpinTransform(grid, undefined as never)).toThrow(/spin is missing/);
});

test.each([4, -4, 9])("spin %i is refused at L = 4", (spin) => {
  expect(() => createSpinTransform(grid, { spin })).toThrow(`needs a band limit above ${Math.abs(spin)}, got 4`);
});

test("fields need a band limit above their spin", () => {
  expect(() => createPolarizationTransform(optimalGrid(2))).toThrow(/band limit above 2, got 2/);
  expect(() => createVectorTransform(optimalGrid(1))).toThrow(/band limit above 1, got 1/);
});

test("an antipodal grid is refused", () => {
  expect(() => createSpinTransform(antipodalGrid(5), { spin: 2 })).toThrow(/antipodal/);
});

test("a coefficient below degree |s| is named, in any signal of a batch", () => {
  const { inverse } = createSpinTransform(grid, { spin: -2 });
  const low = coefficientsOf(4, [1, -1, 0, 0.25]);
  expect(() => inverse(low)).toThrow(/l = 1, m = -1.*no degrees below 2/);
  expect(() => inverse(Float64Array.of(...none, ...low), { signals: 2 })).toThrow(/l = 1, m = -1/);
});

test("E and B below degree 2 are named", () => {
  const { inverse } = createPolarizationTransform(grid);
  expect(() => inverse({ e: coefficientsOf(4, [0, 0, 1]), b: none })).toThrow("e(0,0) is not zero");
  expect(() => inverse({ e: none, b: coefficientsOf(4, [1, 0, 1]) })).toThrow("b(1,0) is not zero");
});

test("coefficients that are not those of real fields are refused", () => {
  const { inverse } = createPolarizationTransform(grid);
  expect(() => inverse({ e: coefficientsOf(4, [2, 1, 1]), b: none })).toThrow(/^e does not .* real field/);
  expect(() => inverse({ e: none, b: coefficientsOf(4, [3, 0, 0, 1e-30]) })).toThrow(/^b does not .* real field/);
  const curl = coefficientsOf(4, [1, 1, 1], [1, -1, 1]);
  expect(() => createVectorTransform(grid).inverse({ gradient: none, curl })).toThrow(/^curl does not/);
});

test("a B that holds only the rounding errors of E is accepted", () => {
  const b = coefficientsOf(4, [2, 1, 1e-15]);
  expect(createPolarizationTransform(grid).inverse({ e: randomRealField(4, 2, 1), b }).q).toHaveLength(samples.length);
});

test("a bad array is named as the caller knows it", () => {
  const { forward, inverse } = createPolarizationTransform(grid);
  expect(() => forward(samples as never)).toThrow("Expected an object { q, u }, but q is missing");
  expect(() => forward({ q: samples } as never)).toThrow("u is missing");
  expect(() => forward({ q: [...samples] as never, u: samples })).toThrow("q must be a Float64Array, got Array");
  expect(() => forward({ q: samples, u: samples.subarray(1) })).toThrow("u has length 21, expected 22");
  expect(() => forward({ q: samples, u: samples.slice().fill(Number.NaN, 3) })).toThrow("u[3] is NaN");
  expect(() => inverse({ e: none, b: new Float64Array(16) })).toThrow("b has length 16, expected 32");
});

test("the gradient checks its coefficients against the grid", () => {
  expect(() => gradient(new Float64Array(16), grid)).toThrow(/length 16, expected 32.*real: true/);
  expect(() => gradient(new Float64Array(9), grid, { real: true })).toThrow("length 9, expected 16");
  expect(() => gradient(none.slice().fill(Number.NaN, 1), grid)).toThrow("coefficients[1] is NaN");
});
