import { gridPoints, optimalGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { expect, it } from "vitest";
import { chooseSamples, recover, scattered, smoothness, sparseCoefficients, totalVariation } from "../src/index.js";
import { capsCase, realTransform, relativeError, sparseCase, withNoise } from "./signals.js";

const grid = optimalGrid(12);
const ROOT_AREA = Math.sqrt(4 * Math.PI);
const CHANGES = [
  [1e2, 1],
  [1e4, 1e-12],
  [1e7, 1e12],
  [-1e7, 1e-12],
  [0, 1e12],
  [0, 1e-12],
];

/** Recovers from scale·(y + offset), and undoes both. */
function recoverChanged({ measurements, noise = 0, ...problem }, offset, scale) {
  const width = problem.operator.real ? 1 : 2;
  const changed = measurements.map((y) => scale * (y + offset));
  const { coefficients, converged } = recover({ ...problem, measurements: changed, noise: noise * scale });
  expect(converged).toBe(true);
  return coefficients.map((value, i) => value / scale - (i < width ? offset * ROOT_AREA : 0));
}

it.each(CHANGES)("finds a sparse signal under an offset of %d, in units of %d", (offset, scale) => {
  const real = sparseCase(realTransform(grid), 4, 70, 1);
  const complex = sparseCase(createTransform(grid), 4, 70, 2);
  const indices = chooseSamples(grid, 70, { seed: 1 });
  const [theta, phi] = [gridPoints(grid).theta, gridPoints(grid).phi].map((all) =>
    Float64Array.from(indices, (i) => all[i]),
  );
  const atPoints = { ...real, operator: scattered({ theta, phi }, { bandLimit: 12, real: true }) };
  for (const { truth, ...problem } of [real, complex, atPoints]) {
    const found = recoverChanged({ ...problem, prior: sparseCoefficients() }, offset, scale);
    // The tolerance is 1e-8, or about 3e-7 under the largest offset.
    expect(relativeError(found, truth)).toBeLessThan(1e-5);
  }
});

it.each([
  ["total variation", totalVariation(), 0],
  ["smoothness", smoothness(), 0],
  ["sparse coefficients, with noise", sparseCoefficients({ degreeWeight: (l) => Math.min(l, 1) }), 0.05],
])("gives one answer whatever the offset and units: %s", (_, prior, noise) => {
  const { operator, measurements } = capsCase(grid, 1);
  const problem = { operator, measurements: withNoise(measurements, noise), noise, prior, tolerance: 1e-5 };
  const plain = recoverChanged(problem, 0, 1);
  for (const [offset, scale] of CHANGES.slice(1, 4)) {
    // Two runs that stop at different points within the tolerance.
    expect(relativeError(recoverChanged(problem, offset, scale), plain)).toBeLessThan(2e-3);
  }
});

it("keeps an offset that is positive clear of nonNegative, and finds a constant within the noise", () => {
  const { truth, ...problem } = sparseCase(realTransform(grid), 4, 70, 1);
  const prior = sparseCoefficients();
  expect(relativeError(recoverChanged({ ...problem, prior, nonNegative: true }, 1e7, 1), truth)).toBeLessThan(1e-5);
  const measurements = withNoise(new Float64Array(70), 0.1);
  const flat = recoverChanged({ ...problem, measurements, noise: 0.2, prior }, 1e7, 1);
  // The prior lowers the constant as far as the noise allows, which is less than 2σ.
  expect(Math.abs(flat[0])).toBeLessThan(0.4 * ROOT_AREA);
  expect(Math.max(...flat.slice(1).map(Math.abs))).toBeLessThan(1e-4);
});
