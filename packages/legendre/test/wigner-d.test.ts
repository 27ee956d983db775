import fc from "fast-check";
import { expect, test } from "vitest";
import { wignerD, wignerDColumn } from "../src/index.js";
import { referenceRows } from "./reference.js";

const { abs, cos, max, min, sin, sqrt } = Math;
const angle = fc.integer({ min: -7000, max: 7000 }).map((thousandths) => thousandths / 1000);
const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** Wigner's finite sum. Its terms cancel, so it serves at low degree only. */
function factorialSum(l: number, m: number, n: number, beta: number) {
  let sum = 0;
  for (let k = max(0, n - m); k <= min(l + n, l - m); k++) {
    const powers = cos(beta / 2) ** (2 * l + n - m - 2 * k) * sin(beta / 2) ** (m - n + 2 * k);
    const divisor = factorial(l + n - k) * factorial(k) * factorial(m - n + k) * factorial(l - m - k);
    sum += ((-1) ** (m - n + k) * powers) / divisor;
  }
  return sum * sqrt(factorial(l + m) * factorial(l - m) * factorial(l + n) * factorial(l - n));
}

test("d¹₁₀ is −sin β / √2", () => {
  expect(wignerD(1, 1, 0, 0.8)).toBeCloseTo(-sin(0.8) / Math.SQRT2, 15);
});

test("columns match Wigner's sum at any angle", () => {
  const order = fc.integer({ min: -7, max: 7 });
  const property = fc.property(order, order, angle, (m, n, beta) => {
    wignerDColumn(8, m, n, beta).forEach((value, l) => {
      if (l < max(abs(m), abs(n))) expect(value).toBe(0);
      else expect(abs(value - factorialSum(l, m, n, beta))).toBeLessThan(2e-14);
    });
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

test.each(referenceRows("wigner-d"))("degree %i, orders %i and %i, at β = %d", (l, m, n, beta, expected) => {
  const error = abs(wignerD(l, m, n, beta) - expected);
  // One rounding a degree, also beside the poles, where a recurrence in cos β loses l² of them.
  expect(error).toBeLessThan(l * Number.EPSILON);
  // Where the function has not begun to oscillate, however small it is, its relative error is as good.
  const beforeFirstZero = l * abs(sin(beta)) < abs(cos(beta) > 0 ? m - n : m + n) / 2;
  if (beforeFirstZero) expect(error).toBeLessThanOrEqual(l * Number.EPSILON * abs(expected));
});

test("two turns about one axis add up", () => {
  const l = 60;
  const order = fc.integer({ min: -l, max: l });
  const property = fc.property(order, order, angle, angle, (m, n, first, second) => {
    let sum = 0;
    for (let k = -l; k <= l; k++) sum += wignerD(l, m, k, first) * wignerD(l, k, n, second);
    expect(abs(sum - wignerD(l, m, n, first + second))).toBeLessThan(8 * l * Number.EPSILON);
  });
  fc.assert(property, { seed: 3 });
});

test("bad arguments are named", () => {
  expect(() => wignerD(-1, 0, 0, 1)).toThrow(/degree l .* got -1/);
  expect(() => wignerD(2, 0, -3, 1)).toThrow(/order n .* -2 to 2, got -3/);
  expect(() => wignerDColumn(4, 4, 0, 1)).toThrow(/order m .* -3 to 3, got 4/);
  expect(() => wignerDColumn(4, 0, 0, Number.NaN)).toThrow(/beta .* got NaN/);
});
