import { driscollHealyGrid, gridPoints, optimalGrid } from "@optisphere/sampling";
import { describe, expect, it } from "vitest";
import {
  checkAdjoint,
  minimumNorm,
  recover,
  sampled,
  smoothness,
  sparseCoefficients,
  sparseValues,
  totalVariation,
} from "../src/index.js";
import { byDegree } from "../src/space.js";
import { capsCase, decibels, gaussian, length, realTransform, relativeError, twoSourcesCase } from "./signals.js";

describe("total variation", () => {
  it.each([
    [true, 0],
    [false, 0],
    [false, 1],
    [false, -2],
    [false, 7],
  ])("has ∫|∇f|² = Σ (l(l+1) − s²)|a|² and a true adjoint (real %s, spin %i)", (real, spin) => {
    const space = { bandLimit: 8, real, spin };
    const { analysis } = totalVariation().penalty(space);
    const factors = byDegree(space, (l) => Math.sqrt(l * (l + 1) - spin ** 2));
    const x = gaussian(factors.length, 3);
    const image = analysis.apply(x);
    expect(length(image) / length(x.map((value, i) => value * factors[i]))).toBeCloseTo(1, 12);
    expect(checkAdjoint({ ...space, ...analysis, outputLength: image.length })).toBeLessThan(1e-13);
  });

  it.each([1, 2, 3])("is π² for a unit dipole along any axis (coefficient %i)", (index) => {
    const { analysis, prox } = totalVariation().penalty({ bandLimit: 32, real: true, spin: 0 });
    const image = analysis.apply(new Float64Array(1024).fill(Math.sqrt((4 * Math.PI) / 3), index, index + 1));
    // For a norm g, a small step takes away step·∇g, and g(z) = ⟨∇g, z⟩.
    const shrunk = prox(image, 1e-6);
    const variation = image.reduce((sum, value, i) => sum + (value * (value - shrunk[i])) / 1e-6, 0);
    // |∇f| has kinks, where the quadrature errs by about 1/L³.
    expect(Math.abs(variation / Math.PI ** 2 - 1)).toBeLessThan(1e-4);
  });

  it("fills in a piecewise-constant map from 30% of its samples, 6 dB better than the minimum norm", () => {
    const { sht, map, ...problem } = capsCase(optimalGrid(32), 1);
    const [sharp, smooth, least] = [totalVariation(), smoothness(), minimumNorm()].map((prior) => {
      const { coefficients, converged } = recover({ ...problem, prior });
      expect(converged).toBe(true);
      return decibels(sht.inverse(coefficients), map);
    });
    expect(sharp - least).toBeGreaterThan(6);
    expect(sharp).toBeGreaterThan(smooth);
  });

  it("is not thrown by an offset far larger than the signal", () => {
    const { sht, operator, measurements } = capsCase(optimalGrid(12), 1);
    const [plain, raised] = [0, 1e4].map((offset) => {
      const result = recover({ operator, measurements: measurements.map((y) => y + offset), prior: totalVariation() });
      expect(result.converged).toBe(true);
      return sht.inverse(result.coefficients).map((value) => value - offset);
    });
    expect(relativeError(raised, plain)).toBeLessThan(1e-2);
  });
});

describe("quadratic priors", () => {
  // With N harmonics at degree l, Σ|Y|² = N/4π. So one sample gives x = Y/‖Y‖², and a smooth fit is a constant.
  const operator = sampled(realTransform(optimalGrid(8)), [20]);
  const problem = { operator, measurements: Float64Array.of(3), tolerance: 1e-9 };

  it("minimumNorm gives the closed form for one sample", () => {
    const expected = operator.adjoint(Float64Array.of((3 * 4 * Math.PI) / 64));
    expect(relativeError(recover({ ...problem, prior: minimumNorm() }).coefficients, expected)).toBeLessThan(1e-7);
  });

  it.each([smoothness, totalVariation])("%o gives a constant for one sample", (prior) => {
    const { coefficients, converged } = recover({ ...problem, prior: prior() });
    expect(converged).toBe(true);
    expect(relativeError(coefficients, new Float64Array(64).fill(3 * Math.sqrt(4 * Math.PI), 0, 1))).toBeLessThan(1e-7);
  });
});

describe("sparse priors", () => {
  it("spend one sample on the coefficient that is cheapest by degree weight", () => {
    // At the pole, Y(l, 0) = √((2l+1)/4π) and the rest vanish.
    const operator = sampled(realTransform(driscollHealyGrid(4)), [0]);
    for (const [degreeWeight, l] of [
      [undefined, 3],
      [(degree) => (degree === 1 ? 1 : 5), 1],
    ]) {
      const prior = sparseCoefficients({ degreeWeight });
      const { coefficients } = recover({ operator, measurements: Float64Array.of(1), prior });
      const expected = new Float64Array(16).fill(Math.sqrt((4 * Math.PI) / (2 * l + 1)), l * l + l, l * l + l + 1);
      expect(relativeError(coefficients, expected)).toBeLessThan(1e-6);
    }
  });

  it("separate two point sources that the blur merges", () => {
    const { sht, dip, truth: _, ...problem } = twoSourcesCase();
    expect(dip(sht.forward(problem.measurements))).toBeGreaterThan(1);
    const { coefficients, converged } = recover({ ...problem, prior: sparseValues() });
    expect(converged).toBe(true);
    expect(dip(coefficients)).toBeLessThan(0.5);
  });
});

it("nonNegative removes the undershoot at the grid's samples", () => {
  const { sht, operator, measurements } = capsCase(optimalGrid(16), 2);
  const lowest = (nonNegative) => {
    const { coefficients, converged } = recover({ operator, measurements, prior: smoothness(), nonNegative });
    expect(converged).toBe(true);
    return Math.min(...sht.inverse(coefficients));
  };
  expect(lowest(false)).toBeLessThan(-0.05);
  // The tolerance, 1e-4, is on the norm of all the samples.
  expect(lowest(true)).toBeGreaterThan(-1e-4 * 2 * Math.sqrt(gridPoints(sht.grid).theta.length));
});
