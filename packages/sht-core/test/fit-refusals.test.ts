import { gridPoints, optimalGrid } from "@optisphere/sampling";
import { describe, expect, test } from "vitest";
import { createFitter, fit } from "../src/index.js";
import { degreeAt, distance, randomField, refusalOf, rigPoints, scatteredPoints, sumAt } from "./fit-cases.js";
import { randomValues } from "./oracle.js";

const real = true;

describe.each(["dense", "iterative"] as const)("the %s fit", (method) => {
  test("refuses 15 directions and their opposites at even degrees to 6, unless regularised", () => {
    const { theta, phi } = scatteredPoints(15, 1);
    const points = {
      theta: Float64Array.of(...theta, ...theta.map((angle) => Math.PI - angle)),
      phi: Float64Array.of(...phi, ...phi.map((angle) => angle + Math.PI)),
    };
    const values = points.theta.map((angle) => Math.cos(angle) ** 2);
    const options = { bandLimit: 7, real, evenDegrees: true, method };
    const error = refusalOf(() => fit(points, values, options));
    expect(error).toMatchObject({ rank: method === "dense" ? 15 : undefined, unknowns: 28, highestBandLimit: 5 });
    expect(error.message).toContain("lmax 4");
    expect(fit(points, values, { ...options, bandLimit: 5 }).residual).toBeLessThan(1e-10);
    const smooth = fit(points, values, { ...options, regularization: 1e-6 });
    expect(smooth.converged).toBe(true);
    expect(smooth.residual).toBeLessThan(1e-3);
    expect(() => fit(points, values, { ...options, regularization: 1e-30 })).toThrow(/raise the regularization/);
  });

  test("refuses a single blind direction", () => {
    // Four rings cannot tell five zonal harmonics apart.
    const rings = [0.5, 1.2, 1.9, 2.6].map((theta) => ({ theta, count: 12, phi0: 0 }));
    const error = refusalOf(() => createFitter(gridPoints({ bandLimit: 5, rings }), { bandLimit: 5, real, method }));
    expect(error).toMatchObject({ rank: method === "dense" ? 24 : undefined, highestBandLimit: 4 });
  });

  test("works from fewer points than unknowns only with a penalty", () => {
    const points = scatteredPoints(10, 2);
    const values = new Float64Array(10).fill(1);
    expect(refusalOf(() => fit(points, values, { bandLimit: 6, real, method })).highestBandLimit).toBe(3);
    const { coefficients } = fit(points, values, { bandLimit: 6, real, method, regularization: 0.1 });
    expect(distance(coefficients, new Float64Array(36).fill(Math.sqrt(4 * Math.PI), 0, 1))).toBeLessThan(1e-10);
  });

  test.each([Number.NaN, -1.6375e30, Math.fround(-1.6375e30)])("skips %d only when asked", (missing) => {
    const points = gridPoints(optimalGrid(4));
    const values = new Float64Array(16).fill(1).fill(missing, 5, 6);
    expect(() => fit(points, values, { bandLimit: 2, real, method })).toThrow(/values\[5\].*skipMissing/);
    const { coefficients, skipped } = fit(points, values, { bandLimit: 2, real, method, skipMissing: true });
    expect(distance(coefficients, [3.5449077018, 0, 0, 0])).toBeLessThan(1e-10);
    expect(skipped).toBe(1);
  });
});

describe("a cap with no measurements", () => {
  const points = rigPoints();
  const known = randomField(15, { real }, 3).map((value, j) => value / (1 + degreeAt(j)) ** 3);
  const values = sumAt(points, 15, known, { real });

  test("shows in the condition number", () => {
    const [low, high] = [6, 11].map((bandLimit) => fit(points, values, { bandLimit, real }));
    expect(low.condition).toBeLessThan(20);
    expect(high.condition).toBeGreaterThan(1000);
    expect(high.converged).toBe(true);
  });

  test("keeps a clean signal that is large only in the cap", () => {
    const peaked = points.theta.map((theta) => (1 - Math.cos(theta)) ** 8);
    const { coefficients } = fit(points, peaked, { bandLimit: 9, real, regularization: "auto" });
    const [pole] = sumAt({ theta: Float64Array.of(Math.PI), phi: Float64Array.of(0) }, 9, coefficients, { real });
    expect(pole).toBeCloseTo(256, 1);
  });
});

describe("bad input", () => {
  const points = scatteredPoints(20, 6);
  const values = randomValues(20, 7);
  const options = { bandLimit: 3, real };

  test("a run that is cut short is not a success", () => {
    const result = fit(points, values, { ...options, method: "iterative", maxIterations: 2 });
    expect(result).toMatchObject({ converged: false, iterations: 2 });
  });

  test.each([
    [{ real: false }, /length 20, expected 40.*set real: true/],
    [{ signals: 2 }, /length 20, expected 40: 2 signals/],
    [{ signals: 0.5 }, /signals must be a whole number/],
    [{ weights: new Float64Array(19) }, /weights has length 19, expected 20/],
    [{ weights: new Float64Array(20).fill(-1, 3) }, /weights\[3\] is -1/],
    [{ weights: new Float64Array(20) }, /at least one value/],
    [{ regularization: -1 }, /regularization must be/],
    [{ regularization: Number.NaN }, /regularization must be/],
    [{ maxIterations: 0 }, /maxIterations must be/],
    [{ bandLimit: 0 }, /band ?limit/i],
    [{ spin: 1 }, /real/],
    [{ bandLimit: 100, method: "dense" as const }, /dense method takes/],
  ])("options %#", (change, message) => {
    expect(() => fit(points, values, { ...options, ...change })).toThrow(message);
  });

  test("points", () => {
    expect(() => fit({ ...points, phi: points.phi.slice(1) }, values, options)).toThrow(/19/);
    expect(() => fit({ ...points, theta: points.theta.slice().fill(45, 2, 3) }, values, options)).toThrow(/\[2\]/);
  });

  test("infinity is never a missing value", () => {
    const broken = values.slice().fill(Number.POSITIVE_INFINITY, 4, 5);
    expect(() => fit(points, broken, { ...options, skipMissing: true })).toThrow(/values\[4\].*Infinity/);
  });

  test("a signal that misses too much is named", () => {
    const two = Float64Array.of(...values, ...values).fill(Number.NaN, 25);
    const error = refusalOf(() => fit(points, two, { ...options, signals: 2, skipMissing: true }));
    expect(error.message).toMatch(/5 points where signal 1 has a value.*rank is 5 of 9/);
  });
});
