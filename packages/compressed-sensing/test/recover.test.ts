import { antipodalGrid, driscollHealyGrid, gridPoints, optimalGrid } from "@optisphere/sampling";
import { createParallelTransform, createTransform } from "@optisphere/sht-core";
import { describe, expect, it } from "vitest";
import {
  InconsistentMeasurementsError,
  recover,
  recoverAsync,
  sampled,
  scattered,
  sparseCoefficients,
  totalVariation,
} from "../src/index.js";
import { length, realTransform, relativeError, sparseCase, sparseSignal, withNoise } from "./signals.js";

const grid = optimalGrid(12);
const sht = realTransform(grid);
const prior = sparseCoefficients();
const { truth, ...problem } = { ...sparseCase(sht, 6, 60, 1), prior };

function expectRecovered(options, expected) {
  const { coefficients, converged } = recover({ prior, ...options });
  expect(converged).toBe(true);
  expect(relativeError(coefficients, expected)).toBeLessThan(1e-6);
}

describe("recover", () => {
  it.each([
    ["real", sht],
    ["complex", createTransform(grid)],
    ["spin-2", createTransform(grid, { spin: 2 })],
    ["Driscoll-Healy", realTransform(driscollHealyGrid(12))],
  ])("finds a sparse %s signal", (_, transform) => {
    const { truth: expected, ...sparse } = sparseCase(transform, 6, 60, 2);
    expectRecovered(sparse, expected);
  });

  it("finds a sparse signal from scattered points", () => {
    const theta = new Float64Array(60).map((_, i) => Math.acos((2 * i + 1) / 60 - 1));
    const operator = scattered({ theta, phi: theta.map((_, i) => i * i) }, { bandLimit: 12, real: true });
    expectRecovered({ operator, measurements: operator.apply(truth) }, truth);
  });

  it("keeps the degrees that a space lacks at zero", () => {
    for (const transform of [realTransform(antipodalGrid(7)), createTransform(optimalGrid(7), { spin: 2 })]) {
      const operator = sampled(transform, [0, 5, 9, 14, 20]);
      const measurements = operator.apply(sparseSignal(operator, 30, 1));
      const { coefficients, converged } = recover({ operator, measurements, prior: totalVariation() });
      expect(converged).toBe(true);
      expect(length(operator.real ? coefficients.subarray(1, 4) : coefficients.subarray(0, 8))).toBe(0);
    }
  });

  it.each([1e-249, 1e-9, 1e12, 1e249])("does not mind data of size %d", (scale) => {
    const result = recover({ ...problem, measurements: problem.measurements.map((value) => value * scale) });
    const unscaled = result.coefficients.map((value) => value / scale);
    expect(result.converged).toBe(true);
    expect(relativeError(unscaled, truth)).toBeLessThan(1e-6);
  });

  it("has an error in proportion to the noise, and a residual at the stated bound", () => {
    const gains = [1e-2, 1e-4, 1e-6].map((noise) => {
      const result = recover({ ...problem, measurements: withNoise(problem.measurements, noise), noise });
      expect(result.converged).toBe(true);
      expect(result.residual / noise / Math.sqrt(60 + 2 * Math.sqrt(120))).toBeCloseTo(1, 1);
      return relativeError(result.coefficients, truth) / noise;
    });
    expect(Math.max(...gains)).toBeLessThan(10);
    expect(Math.max(...gains) / Math.min(...gains)).toBeLessThan(1.1);
  });

  it("returns zero for no signal, or for one below the noise", () => {
    for (const change of [{ measurements: new Float64Array(60) }, { noise: 100 }]) {
      expect(recover({ ...problem, ...change })).toMatchObject({
        coefficients: new Float64Array(144),
        converged: true,
      });
    }
  });

  it("takes a user's own operator and prior", () => {
    // The first two coefficients are measured, and the prior pulls all of them towards 7.
    const operator = {
      ...{ bandLimit: 2, real: true, spin: 0, outputLength: 2 },
      apply: (x) => x.slice(0, 2),
      adjoint: (y) => Float64Array.of(...y, 0, 0),
    };
    const prox = (values, step) => values.map((value) => (value + 7 * step) / (1 + step));
    const towardSeven = { penalty: () => ({ prox, tolerance: 1e-8 }) };
    expectRecovered({ operator, measurements: Float64Array.of(100, -3), prior: towardSeven }, [100, -3, 7, 7]);
  });

  it("reports progress, and says so when it has not converged", () => {
    const reports = [];
    const result = recover({ ...problem, maxIterations: 25, onProgress: (report) => reports.push(report) });
    expect(result).toMatchObject({ converged: false, iterations: 25 });
    expect(reports.map((report) => report.iterations)).toEqual([10, 20, 25]);
    const misfit = problem.operator.apply(result.coefficients).map((value, i) => value - problem.measurements[i]);
    expect(result.residual / length(misfit)).toBeCloseTo(1, 8);
  });

  it("does not claim success for negative measurements of a non-negative signal", () => {
    expect(recover({ ...problem, nonNegative: true, maxIterations: 300 }).converged).toBe(false);
  });

  it("converges with total variation at L = 1, in any unit", () => {
    const operator = sampled(realTransform(optimalGrid(1)), [0]);
    for (const value of [0.3, 49, 7e-200]) {
      const { coefficients, converged } = recover({
        operator,
        measurements: Float64Array.of(value),
        prior: totalVariation(),
      });
      expect(converged).toBe(true);
      expect(coefficients[0] / value).toBeCloseTo(Math.sqrt(4 * Math.PI), 9);
    }
  });

  it("says what to sample, given a grid or a parallel transform", async () => {
    const parallel = await createParallelTransform(grid);
    expect(() => sampled(grid, [0])).toThrow(/must be a transform.*createTransform/);
    expect(() => sampled(parallel, [0])).toThrow(/parallel.*createTransform/);
  });

  it("refuses contradictory measurements, unless the noise explains them", () => {
    const twice = { operator: sampled(sht, [3, 9, 3]), measurements: Float64Array.of(1, 5, 2), prior };
    expect(() => recover(twice)).toThrow(/contradict.*exactly.*0\.408 RMS.*noise/);
    expect(() => recover({ ...twice, noise: 0.01 })).toThrow(InconsistentMeasurementsError);
    expect(recover({ ...twice, noise: 0.41 }).converged).toBe(true);
    const full = realTransform(driscollHealyGrid(6));
    const { theta } = gridPoints(full.grid);
    const tooMany = { operator: sampled(full, [...theta.keys()]), measurements: withNoise(theta, 0.1), prior };
    expect(() => recover(tooMany)).toThrow(InconsistentMeasurementsError);
  });

  it.each([
    [{ measurements: new Float64Array(59) }, /length 59, expected 60/],
    [{ measurements: new Float64Array(60).fill(Number.NaN, 4) }, /measurements\[4\] is NaN/],
    [{ noise: -1 }, /noise.*got -1/],
    [{ tolerance: 0 }, /tolerance.*got 0/],
    [{ maxIterations: 0 }, /maxIterations.*got 0/],
    [{ prior: sparseCoefficients }, /prior must/],
    [{ prior: sparseCoefficients({ degreeWeight: (l) => 1 / l }) }, /degreeWeight\(0\).*Infinity/],
    [{ operator: sampled(createTransform(grid), [...Array(30).keys()]), nonNegative: true }, /real signal/],
    [{ sigma: 0.1 }, /recover has no option "sigma".*noise/],
    [{ nonNegative: "false" }, /nonNegative must be true or false, got "false"/],
    [{ signal: new AbortController() }, /signal must be an AbortSignal, got AbortController/],
    [{ measurements: new Float64Array(60).fill(1e300) }, /size 1e\+300.*another unit/],
    [{ measurements: new Float64Array(60).fill(1e-300) }, /size 1e-300.*another unit/],
  ])("refuses bad input: %#", (change, message) => expect(() => recover({ ...problem, ...change })).toThrow(message));
});

describe("recoverAsync", () => {
  it("gives the result of recover", async () => expect(await recoverAsync(problem)).toEqual(recover(problem)));

  it("lets a timer cancel it", async () => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(new Error("enough")), 0);
    await expect(recoverAsync({ ...problem, signal: controller.signal })).rejects.toThrow("enough");
    expect(() => recover({ ...problem, signal: controller.signal })).toThrow("enough");
  });
});
