import { expect, test } from "vitest";
import { harmonic, MAX_BAND_LIMIT } from "../src/index.js";

const { PI, abs } = Math;

test.each([
  [0.4, 0],
  [PI / 2, 14],
  [PI - 1e-3, -2],
])("the squares of degree 4095 sum to (2l+1)/4π at θ = %d, spin %i", (theta, spin) => {
  const l = MAX_BAND_LIMIT - 1;
  let sum = 0;
  for (let m = -l; m <= l; m++) sum += harmonic(l, m, theta, 0, { spin })[0] ** 2;
  expect(abs((4 * PI * sum) / (2 * l + 1) - 1)).toBeLessThan(l * Number.EPSILON);
});
