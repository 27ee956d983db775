import { mcEwenWiauxGrid, optimalGrid } from "@optisphere/sampling";
import { expect, it } from "vitest";
import { minimumNorm, recover, sparseCoefficients, totalVariation } from "../src/index.js";
import { capsCase, decibels, realTransform, relativeError, sparseCase } from "./signals.js";

function comesBack(sht, nonZero, count, seed) {
  const { truth, ...problem } = sparseCase(sht, nonZero, count, seed);
  const { coefficients, converged } = recover({ ...problem, prior: sparseCoefficients() });
  return converged && relativeError(coefficients, truth) < 1e-6;
}

it("recovers 20 coefficients at L = 24 from 144 samples in at least 19 trials of 20", () => {
  const sht = realTransform(optimalGrid(24));
  const trials = Array.from({ length: 20 }, (_, seed) => comesBack(sht, 20, 144, seed));
  expect(trials.filter(Boolean).length).toBeGreaterThanOrEqual(19);
});

it("recovers 200 coefficients at L = 128 from 2500 samples", () => {
  expect(comesBack(realTransform(optimalGrid(128)), 200, 2500, 0)).toBe(true);
});

it("converges on a grid whose samples crowd at the poles", () => {
  const { sht, map, operator } = capsCase(mcEwenWiauxGrid(32), 1);
  const truth = sht.forward(map);
  const [sharp, least] = [totalVariation(), minimumNorm()].map((prior) => {
    const { coefficients, converged } = recover({ operator, measurements: operator.apply(truth), prior });
    expect(converged).toBe(true);
    return decibels(coefficients, truth);
  });
  expect(sharp - least).toBeGreaterThan(6);
});
