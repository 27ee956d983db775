// f = Σ_l [a(l, 0) Y(l, 0) + 2 Re Σ_{m>0} a(l, m) Y(l, m)], with all degrees of m = 0 first, then those of m = 1, …
import { fromConvention, toConvention } from "@optisphere/spectral";
import { expect, it } from "vitest";
import { check, complexSum, distance, harmonic, numbers, pairs, point, SUM_ERROR } from "./oracle.js";

const stored = pairs(7)
  .filter(([, m]) => m >= 0)
  .sort(([l, m], [k, n]) => m - n || l - k);

it("gives the published series, and loses no bit", () => {
  check(numbers(2 * stored.length), point, (drawn, [theta, phi]) => {
    const values = drawn.map((value, i) => (i < 14 && i % 2 ? 0 : value));
    const sum = stored.reduce((total, [l, m], i) => {
      const [re, im] = harmonic(l, m, theta, phi);
      return total + (m ? 2 : 1) * (values[2 * i] * re - values[2 * i + 1] * im);
    }, 0);
    const coefficients = fromConvention(values, "healpy");
    expect(distance(complexSum(coefficients, theta, phi), [sum, 0])).toBeLessThan(SUM_ERROR);
    expect(distance(toConvention(coefficients, "healpy"), values)).toBe(0);
  });
});

it("refuses an imaginary part at m = 0", () => {
  expect(() => fromConvention(Float64Array.of(1, 0, 1, 1, 0, 0), "healpy")).toThrow(/\(1, 0\) is not real/);
});
