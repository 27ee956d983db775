import { compactGrid, gaussGrid, gridPoints, optimalGrid, sampleCount } from "@optisphere/sampling";
import { expect, test } from "vitest";
import { createTransform, evaluate } from "../src/index.js";
import { topography } from "./topography.js";

const real = true;
const model = topography(301);

/** The RMS error over the sphere, by Parseval's theorem, as a share of the model's RMS about its mean. */
function errorOn(grid) {
  const found = createTransform(grid, { real }).forward(evaluate(model, gridPoints(grid), { real }));
  const error = model.reduce((sum, value, i) => sum + (value - (found[i] ?? 0)) ** 2, 0);
  return Math.sqrt(error / model.subarray(1).reduce((sum, value) => sum + value ** 2, 0));
}

test("the model has its known height in Tibet", () => {
  const tibet = { theta: Float64Array.of((58 * Math.PI) / 180), phi: Float64Array.of((88 * Math.PI) / 180) };
  expect(evaluate(model, tibet, { real })[0]).toBeCloseTo(4843.615, 2);
});

test.each([
  ["compactGrid(124)", 0.23, compactGrid(124)],
  ["compactGrid(112, { samples: 16500 })", 0.165, compactGrid(112, { samples: 16500 })],
])("topography to degree 300 on %s has an error of at most %f", (_, limit, grid) => {
  expect(sampleCount(grid)).toBeLessThanOrEqual(16500);
  expect(errorOn(grid)).toBeLessThanOrEqual(limit);
});

// The expected shares come from a separate implementation in NumPy, to the digits given.
test("with as many samples, the L² grid has an error of 83% and the Gauss grid 18.1%", () => {
  expect(errorOn(optimalGrid(128))).toBeCloseTo(0.83, 2);
  expect(errorOn(gaussGrid(90))).toBeCloseTo(0.181, 3);
});
