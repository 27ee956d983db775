import { describe, expect, test } from "vitest";
import { evaluate, fit } from "../src/index.js";
import { degreeAt, distance, randomField, refusalOf, rigPoints, scatteredPoints } from "./fit-cases.js";
import { randomValues } from "./oracle.js";

const real = true;

function noisyField(points, bandLimit) {
  const known = randomField(bandLimit, { real }, 1).map((value, j) => value / (1 + degreeAt(j)));
  const noise = randomValues(points.theta.length, 2);
  // Multiples of 2⁻²⁴, so that adding an offset rounds nothing.
  return evaluate(known, points, { real }).map((value, i) => Math.round((value + 0.1 * noise[i]) * 2 ** 24) / 2 ** 24);
}

describe.each([
  ["dense", "dense", scatteredPoints(150, 1), 6, [0, 0.01, "auto"]],
  ["dense, with a cap left out", "dense", rigPoints(), 11, ["auto"]],
  ["LSQR", "iterative", scatteredPoints(150, 1), 4, [0, 0.01, "auto"]],
  ["normal equations", "iterative", scatteredPoints(900, 1), 12, [0, 0.01]],
] as const)("offsets and units do not sway a fit: %s", (_, method, points, bandLimit, strengths) => {
  const values = noisyField(points, bandLimit + 6);

  test.each([...strengths])("with regularization %s", (regularization) => {
    const options = { bandLimit, real, method, regularization };
    const plain = fit(points, values, options);
    for (const [offset, scale] of [
      [1e7, 1],
      [0, 1e-12],
      [-1e3, 1e12],
    ]) {
      const moved = fit(
        points,
        values.map((value) => (value + offset) * scale),
        options,
      );
      const restored = moved.coefficients.map((value) => value / scale);
      // The mean is stored beside the offset, and keeps its rounding. Nothing else does.
      expect(restored[0] - offset * Math.sqrt(4 * Math.PI)).toBeCloseTo(plain.coefficients[0], 7);
      expect(distance(restored.subarray(1), plain.coefficients.subarray(1))).toBeLessThan(1e-11);
      expect(moved.residual / scale).toBeCloseTo(plain.residual, 11);
      expect(moved).toMatchObject({ converged: true, regularization: plain.regularization });
      expect(Math.abs((moved.iterations ?? 0) - (plain.iterations ?? 0))).toBeLessThanOrEqual(1);
    }
  });
});

test.each([{ real }, { real, evenDegrees: true, regularization: 0.01 }, { spin: -2, regularization: 1e-4 }])(
  "iterating on the density of the points agrees with QR, in any unit of the weights, %o",
  (basis) => {
    const points = scatteredPoints(500, 3);
    const values = randomValues(basis.real ? 500 : 1000, 4);
    const weights = randomValues(500, 5).map((value) => Math.max(0, value + 0.9));
    const dense = fit(points, values, { bandLimit: 12, ...basis, weights, method: "dense" });
    for (const unit of [1e-24, 1e24]) {
      const scaled = {
        weights: weights.map((weight) => weight * unit),
        regularization: (basis.regularization ?? 0) * unit,
      };
      const found = fit(points, values, { bandLimit: 12, ...basis, ...scaled, method: "iterative" });
      // Evaluation at the points is right to 1e-11.
      expect(distance(found.coefficients, dense.coefficients)).toBeLessThan(1e-10);
      expect(found.condition / dense.condition).toBeCloseTo(1, 2);
    }
  },
);

test("a large hopeless fit is refused from a lower band limit, and names the exact highest one", () => {
  const points = scatteredPoints(3000, 6, 2);
  const values = new Float64Array(3000);
  const { highestBandLimit, rank } = refusalOf(() => fit(points, values, { bandLimit: 50, real }));
  expect(rank).toBeUndefined();
  expect(fit(points, values, { bandLimit: highestBandLimit, real }).converged).toBe(true);
  expect(refusalOf(() => fit(points, values, { bandLimit: highestBandLimit + 1, real })).highestBandLimit).toBe(
    highestBandLimit,
  );
});

test.each([0, 0.1])("many signals get the result and residual of one, at regularization %d", (regularization) => {
  const [points, values] = [scatteredPoints(30, 7), randomValues(30, 8)];
  const options = {
    bandLimit: 4,
    real,
    regularization,
    weights: randomValues(30, 9).map((value) => Math.max(0, value + 0.8)),
  };
  const one = fit(points, values, options);
  const many = fit(
    points,
    new Float64Array(30 * 200).map((_, i) => values[i % 30]),
    { ...options, signals: 200 },
  );
  expect(distance(many.coefficients.subarray(-16), one.coefficients)).toBeLessThan(1e-12);
  expect(many.residual).toBeCloseTo(one.residual, 12);
});
