import { gaussGrid, gridPoints, optimalGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { expect, it } from "vitest";
import { countingBackend } from "../../sht-core/test/counting-backend.js";
import {
  blurred,
  chooseSamples,
  recover,
  sampled,
  scattered,
  sparseCoefficients,
  sparseValues,
  totalVariation,
} from "../src/index.js";

const grid = gaussGrid(4);
const measurements = gridPoints(grid).theta.map((theta) => 2 + Math.cos(theta));
const all = Array.from(measurements.keys());

it("chooses the samples that release 7df4151 chose", () => {
  expect([...chooseSamples(optimalGrid(8), 8, { seed: 7 })]).toEqual([6, 11, 17, 19, 22, 33, 34, 55]);
});

it.each([
  ["totalVariation", { prior: totalVariation() }],
  ["sparseValues", { prior: sparseValues() }],
  ["nonNegative", { prior: sparseCoefficients(), nonNegative: true }],
])("runs %s on the back end of the call, or else of the operator", (_, options) => {
  const [given, inherited] = [countingBackend(), countingBackend()];
  const operator = blurred(sampled(createTransform(grid, { real: true, backend: inherited }), all), { fwhm: 0.1 });
  recover({ ...options, operator, measurements, maxIterations: 2, backend: given });
  expect([given.uses, inherited.uses]).toEqual([1, 1]);
  recover({ ...options, operator, measurements, maxIterations: 2 });
  expect([given.uses, inherited.uses]).toEqual([1, 2]);
});

it("runs scattered on the back end given, and refuses nonsense", () => {
  const backend = countingBackend();
  const operator = scattered(gridPoints(grid), { bandLimit: 4, real: true, backend });
  operator.adjoint(measurements);
  expect(backend.uses).toBe(1);
  expect(() => recover({ operator, measurements, prior: sparseCoefficients(), backend: "gpu" })).toThrow(
    /backend must/,
  );
});
