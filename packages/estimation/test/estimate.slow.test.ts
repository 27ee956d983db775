import { largestSize } from "@optisphere/legendre/shared";
import { expect, it } from "vitest";
import { estimate } from "../src/index.js";
import { coverage, drawField, errorOver, gap, powerLaw, randomPoints, sample } from "./fields.js";

const leftOut = randomPoints(1000, 50);

it.each([
  { count: 300, length: 100, exponent: 3, noise: 0.02, fields: 4 },
  { count: 2000, length: 130, exponent: 3, noise: 0.02, fields: 1 },
  { count: 2000, length: 130, exponent: 4, noise: 0.1, fields: 1 },
  { count: 2000, length: 20, exponent: 2, noise: 0.05, fields: 1 },
])("has honest error bars on drawn fields: %o", ({ count, length, exponent, noise, fields }) => {
  const spectrum = powerLaw(length, exponent);
  for (const stated of [{ spectrum, noise }, {}]) {
    let share = 0;
    for (let seed = 1; seed <= fields; seed++) {
      const [field, points] = [drawField(spectrum, seed), randomPoints(count, seed + 10)];
      const found = estimate(points, sample(field, points, noise), { bandLimit: 20, real: true, ...stated });
      share += coverage(sample(field, leftOut), found.at(leftOut)) / fields;
      expect(Math.abs(found.error / errorOver(field, found.coefficients) - 1)).toBeLessThan(0.2);
      expect(found.warnings).toEqual([]);
    }
    expect(share).toBeGreaterThan(0.9);
    expect(share).toBeLessThan(0.98);
  }
});

it("has its largest error bars in a gap", () => {
  const [field, points] = [drawField(powerLaw(80, 3.5), 1), randomPoints(2000, 2, -0.5)];
  const found = estimate(points, sample(field, points, 0.02), { bandLimit: 41, real: true });
  const { errors } = found.at(leftOut);
  const inside = errors.filter((_, i) => Math.cos(leftOut.theta[i]) < -0.7);
  const outside = errors.filter((_, i) => Math.cos(leftOut.theta[i]) > -0.45);
  expect(Math.min(...inside)).toBeGreaterThan(Math.max(...outside));
});

it.each([
  ["goes past the points", 40, 0.02],
  ["has fewer coefficients than there are points", 8, 0.15],
])("gets the dense answer from the iterative method, for a spectrum that %s", (_, length, barTolerance) => {
  const targets = randomPoints(12, 77);
  const where = randomPoints(250, 3, -0.8);
  const options = {
    bandLimit: 6,
    real: true,
    spectrum: powerLaw(length, 3),
    noise: 0.02,
    weights: where.phi.map((phi) => 1 + phi),
  };
  const data = sample(drawField(options.spectrum, 4), where, 0.01);
  const [dense, large] = (["dense", "iterative"] as const).map((method) =>
    estimate(where, data, { ...options, method }),
  );
  // The iteration stops at 1e-7. Its error bars come from neighbours, or from 256 draws (4% each).
  expect(gap(large.coefficients, dense.coefficients)).toBeLessThan(1e-6);
  const [exact, near] = [dense.at(targets), large.at(targets)];
  expect(gap(near.values, exact.values)).toBeLessThan(1e-6);
  expect(largestSize(near.errors.map((bar, i) => bar / exact.errors[i] - 1))).toBeLessThan(barTolerance);
  expect(Math.abs(large.error / dense.error - 1)).toBeLessThan(barTolerance);
});
