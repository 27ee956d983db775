import { gaussGrid, gridPoints } from "@optisphere/sampling";
import fc from "fast-check";
import { Matrix, SingularValueDecomposition, solve } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { createFitter, fit } from "../src/index.js";
import { degreeAt, distance, randomField, scatteredPoints, sumAt } from "./fit-cases.js";
import { dot, randomValues, unitVector } from "./oracle.js";

const BASES = [{ real: true }, { real: false }, { spin: 2 }, { spin: -1 }];
// The iterations stop at 1e-13, and the condition numbers here are below 100.
const TOLERANCE = 1e-10;
const real = true;

function harmonicsAt(points, bandLimit, basis) {
  const length = (basis.real ? 1 : 2) * bandLimit ** 2;
  return Array.from({ length }, (_, j) => sumAt(points, bandLimit, unitVector(length, j), basis));
}

describe.each(["dense", "iterative"] as const)("the %s fit", (method) => {
  test.each(BASES)("recovers a field from direct sums, %o", (basis) => {
    const points = scatteredPoints(120, 1);
    const known = randomField(6, basis, 2);
    const result = fit(points, sumAt(points, 6, known, basis), { bandLimit: 6, method, ...basis });
    expect(distance(result.coefficients, known)).toBeLessThan(TOLERANCE);
    expect(result).toMatchObject({ method, converged: true, skipped: 0, unknowns: 36 - (basis.spin ?? 0) ** 2 });
    expect(result.residual).toBeLessThan(TOLERANCE);
  });

  test("zeroes the gradient of the stated objective, for any options", () => {
    const cases = fc.record({
      basis: fc.constantFrom(...BASES),
      bandLimit: fc.integer({ min: 3, max: 5 }),
      evenDegrees: fc.boolean(),
      regularization: fc.constantFrom(0, 1e-3, 5),
      seed: fc.integer({ min: 1, max: 1e6 }),
    });
    const property = fc.property(cases, ({ basis, seed, ...options }) => {
      const parts = basis.real ? 1 : 2;
      const points = scatteredPoints(70, seed);
      const weights = randomValues(70, seed + 1).map((value) => Math.max(0, value + 0.8));
      const values = randomValues(70 * parts, seed + 2);
      const { coefficients, residual } = fit(points, values, { ...options, ...basis, weights, method });
      const errors = sumAt(points, options.bandLimit, coefficients, basis).map((value, i) => value - values[i]);
      const weighted = errors.map((error, i) => error * weights[Math.floor(i / parts)]);
      harmonicsAt(points, options.bandLimit, basis).forEach((column, j) => {
        const l = degreeAt(j / parts);
        const gradient = dot(column, weighted) + options.regularization * (l * (l + 1)) ** 2 * coefficients[j];
        if (l < Math.abs(basis.spin ?? 0) || (options.evenDegrees && l % 2)) expect(coefficients[j]).toBe(0);
        else expect(Math.abs(gradient)).toBeLessThan(TOLERANCE);
      });
      expect(residual).toBeCloseTo(Math.sqrt(dot(errors, weighted) / weights.reduce((a, b) => a + b)), 10);
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test("reports the condition number of the matrix of harmonics", () => {
    const points = scatteredPoints(80, 3);
    const { condition } = new SingularValueDecomposition(new Matrix(harmonicsAt(points, 6, { real })).transpose());
    expect(createFitter(points, { bandLimit: 6, real, method }).condition / condition).toBeCloseTo(1, 5);
  });

  test("fits points on rings", () => {
    const points = gridPoints(gaussGrid(8));
    const { coefficients } = fit(points, points.theta.map(Math.cos), { bandLimit: 2, real, method });
    expect(distance(coefficients, [0, 0, Math.sqrt((4 * Math.PI) / 3), 0])).toBeLessThan(TOLERANCE);
  });

  test.each(BASES)("treats each signal alone, whatever the others miss, %o", (basis) => {
    const points = scatteredPoints(40, 4);
    const length = basis.real ? 40 : 80;
    const fields = Array.from({ length: 8 }, (_, i) => randomField(3, basis, i + 1));
    const values = Float64Array.from(fields.flatMap((field) => [...sumAt(points, 3, field, basis)]));
    for (const signal of [1, 2, 3, 4, 5, 7]) values[signal * length + 3 * (signal % 6)] = Number.NaN;
    const before = values.slice();
    const options = { bandLimit: 3, method, skipMissing: true, ...basis };
    const result = createFitter(points, options).fit(values, { signals: 8 });
    const expected = fields.flatMap((field) => [...field]);
    expect(distance(result.coefficients, expected)).toBeLessThan(TOLERANCE);
    expect(result.skipped).toBe(6);
    expect(values).toEqual(before);
  });

  test("chooses a strength that is nearly the best one for noisy data", () => {
    const points = scatteredPoints(200, 5);
    const known = randomField(10, { real }, 6).map((value, j) => value / (1 + degreeAt(j) ** 2));
    const noise = randomValues(200, 7);
    const values = sumAt(points, 10, known, { real }).map((value, i) => value + 0.2 * noise[i]);
    const errorAt = (regularization, how = method) => {
      const { coefficients } = fit(points, values, { bandLimit: 10, real, regularization, method: how });
      return Math.hypot(...coefficients.map((value, j) => value - known[j]));
    };
    const best = Math.min(...[1e-4, 1e-3, 1e-2, 1e-1].map((strength) => errorAt(strength, "iterative")));
    expect(errorAt("auto")).toBeLessThan(1.25 * best);
    expect(errorAt("auto")).toBeLessThan(0.5 * errorAt(0));
  });

  test("reports progress that rises to 1, and can be stopped from it", () => {
    const [points, values] = [scatteredPoints(60, 8), randomValues(120, 9)];
    const options = { bandLimit: 4, real, method, signals: 2, regularization: "auto" } as const;
    const seen: number[] = [];
    fit(points, values, { ...options, onProgress: (fraction) => seen.push(fraction) });
    expect(seen).toEqual([...seen].sort((a, b) => a - b));
    expect(seen.indexOf(1)).toBe(seen.length - 1);
    const stop = () => {
      throw new Error("stopped");
    };
    expect(() => fit(points, values, { ...options, onProgress: stop })).toThrow("stopped");
  });
});

test.each([60, 20])("the automatic strength minimises cross-validation by explicit matrices, at %i points", (count) => {
  const points = scatteredPoints(count, 10);
  const smooth = sumAt(points, 2, randomField(2, { real }, 11), { real });
  const values = randomValues(2 * count, 12).map((noise, i) => smooth[i % count] + 0.2 * noise);
  const harmonics = new Matrix(harmonicsAt(points, 5, { real })).transpose();
  const penalty = Matrix.diag(Array.from({ length: 25 }, (_, j) => (degreeAt(j) * (degreeAt(j) + 1)) ** 2));
  const score = (strength) => {
    const normal = harmonics.transpose().mmul(harmonics).add(Matrix.mul(penalty, strength));
    const leaves = Matrix.eye(count).sub(harmonics.mmul(solve(normal, harmonics.transpose())));
    return Matrix.from1DArray(2, count, values).mmul(leaves).norm() ** 2 / leaves.trace() ** 2;
  };
  const { regularization } = fit(points, values, { bandLimit: 5, real, signals: 2, regularization: "auto" });
  for (const factor of [0.01, 0.1, 0.7, 1.4, 10, 100]) {
    expect(score(regularization)).toBeLessThan(score(factor * regularization));
  }
});

test("many signals share a factorisation, across slices", () => {
  const points = scatteredPoints(30, 13);
  const [field, signals] = [randomField(3, { real }, 14), 5001];
  const one = sumAt(points, 3, field, { real });
  const values = new Float64Array(30 * signals).map((_, i) => one[i % 30] * Math.cos(Math.floor(i / 30)));
  const expected = new Float64Array(9 * signals).map((_, i) => field[i % 9] * Math.cos(Math.floor(i / 9)));
  const result = fit(points, values, { bandLimit: 3, real, signals });
  expect(result).toMatchObject({ method: "dense", rank: 9 });
  expect(distance(result.coefficients, expected)).toBeLessThan(TOLERANCE);
});

test("a large problem is iterative by default", () => {
  const points = scatteredPoints(1200, 15);
  const known = randomField(16, { real }, 16);
  const result = fit(points, sumAt(points, 16, known, { real }), { bandLimit: 16, real });
  expect(result).toMatchObject({ method: "iterative", converged: true });
  expect(distance(result.coefficients, known)).toBeLessThan(TOLERANCE);
});
