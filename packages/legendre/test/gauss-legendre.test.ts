import { expect, test } from "vitest";
import { gaussLegendre } from "../src/index.js";
import { referenceRows } from "./reference.js";

const { EPSILON } = Number;

test.each([5, 64, 1023, 4096])("nodes and weights of n = %i match the reference, beside the pole too", (n) => {
  const { theta, weight } = gaussLegendre(n);
  const rows = referenceRows("gauss-legendre").filter(([size]) => size === n);
  expect(rows.length).toBeGreaterThan(2);
  for (const [, index, expectedTheta, expectedWeight] of rows) {
    expect(Math.abs(theta[index] / expectedTheta - 1)).toBeLessThan(8 * EPSILON);
    // The n roundings of the recurrence add at random.
    expect(Math.abs(weight[index] / expectedWeight - 1)).toBeLessThan(4 * Math.sqrt(n) * EPSILON);
  }
});

test.each([1, 2, 3, 4, 17, 100, 4095, 8192])("the rule of n = %i ascends, is mirrored and sums to 2", (n) => {
  const { theta, weight } = gaussLegendre(n);
  expect(theta.every((node, i) => node > (i === 0 ? 0 : theta[i - 1]))).toBe(true);
  const north = theta.subarray(0, Math.ceil(n / 2));
  expect(north.every((node, i) => theta[n - 1 - i] === Math.PI - node && weight[n - 1 - i] === weight[i])).toBe(true);
  expect(Math.abs(weight.reduce((sum, part) => sum + part) - 2)).toBeLessThan(4 * Math.sqrt(n) * EPSILON);
});

test("n nodes integrate every power below 2n", () => {
  for (let n = 1; n <= 40; n++) {
    const { theta, weight } = gaussLegendre(n);
    for (let power = 0; power < 2 * n; power++) {
      const integral = weight.reduce((sum, part, i) => sum + part * Math.cos(theta[i]) ** power, 0);
      expect(Math.abs(integral - (power % 2 === 0 ? 2 / (power + 1) : 0))).toBeLessThan(16 * EPSILON);
    }
  }
});

test.each([0, 2.5, Number.NaN, 1e9])("n = %d is refused", (n) => {
  expect(() => gaussLegendre(n)).toThrow(`from 1 to 8192, got ${n}`);
});
