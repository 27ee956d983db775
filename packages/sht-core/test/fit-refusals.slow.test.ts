import { describe, expect, test } from "vitest";
import { fit, UnderdeterminedError } from "../src/index.js";
import { degreeAt, distance, randomField, refusalOf, rigPoints, scatteredPoints, sumAt } from "./fit-cases.js";
import { randomValues } from "./oracle.js";

const real = true;

describe("a cap with no measurements", () => {
  const points = rigPoints();
  const known = randomField(15, { real }, 3).map((value, j) => value / (1 + degreeAt(j)) ** 3);
  const values = sumAt(points, 15, known, { real });

  test("is singular at lmax 14, as there are 14 rings", () => {
    const error = refusalOf(() => fit(points, values, { bandLimit: 15, real }));
    expect(error.unknowns).toBe(225);
    expect(error.rank).toBeLessThan(225);
    expect(fit(points, values, { bandLimit: error.highestBandLimit, real }).converged).toBe(true);
    expect(() => fit(points, values, { bandLimit: error.highestBandLimit + 1, real })).toThrow(UnderdeterminedError);
  });

  test("stays quiet under an automatic strength when the signal has detail above the band limit", () => {
    const rough = points.theta.map((theta, i) => Math.cos(31 * theta) + Math.sin(theta) * Math.cos(points.phi[i]));
    const { coefficients } = fit(points, rough, { bandLimit: 13, real, regularization: "auto" });
    const meanSquare = rough.reduce((sum, value) => sum + value * value, 0) / rough.length;
    expect(coefficients.reduce((sum, value) => sum + value * value, 0) / (4 * Math.PI)).toBeLessThan(2 * meanSquare);
  });

  test("is bridged by a regularised fit", () => {
    const noise = randomValues(values.length, 4);
    const noisy = values.map((value, i) => value + 1e-3 * noise[i]);
    const result = fit(points, noisy, { bandLimit: 15, real, regularization: "auto" });
    const measured = scatteredPoints(100, 5, 2.2);
    const [found, expected] = [result.coefficients, known].map((field) => sumAt(measured, 15, field, { real }));
    expect(result.converged).toBe(true);
    // Between the points the error is of the size of the noise, and the cap does not blow up.
    expect(distance(found, expected)).toBeLessThan(3e-3);
    expect(distance(result.coefficients, known)).toBeLessThan(0.05);
  });
});
