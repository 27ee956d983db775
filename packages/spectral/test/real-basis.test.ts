import { complexToReal, isRealSignal, realToComplex } from "@optisphere/spectral";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check, complexSum, numbers, unit } from "./oracle.js";

const { PI, sqrt, sin, cos } = Math;

/** The real harmonics up to degree 2 as polynomials in x, y, z. */
function realSum(r, theta, phi) {
  const [x, y, z] = [sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)];
  const first = [y, z, x].map((value) => sqrt(3) * value);
  const second = [x * y, y * z, (3 * z * z - 1) / sqrt(12), x * z, (x * x - y * y) / 2].map((v) => sqrt(15) * v);
  return [1, ...first, ...second].reduce((sum, value, i) => sum + r[i] * value, 0) / sqrt(4 * PI);
}

const angle = (turns) => unit.map((u) => Math.abs(u) * 2 * PI * turns);
// Sums of nine terms below 1 round to a few ε.
const DIGITS = 14;

describe("real and complex coefficients", () => {
  it("realToComplex describes the same function", () => {
    check(numbers(9), angle(0.5), angle(1), (r, theta, phi) => {
      const [re, im] = complexSum(realToComplex(r), theta, phi);
      expect(re).toBeCloseTo(realSum(r, theta, phi), DIGITS);
      expect(im).toBeCloseTo(0, DIGITS);
    });
  });

  it("complexToReal takes the real part of any signal when asked to", () => {
    check(numbers(18), angle(0.5), angle(1), (a, theta, phi) => {
      const r = complexToReal(a, { tolerance: Infinity });
      expect(realSum(r, theta, phi)).toBeCloseTo(complexSum(a, theta, phi)[0], DIGITS);
    });
  });

  it("round-trips at any band limit and leaves its input alone", () => {
    check(
      fc.integer({ min: 1, max: 9 }).chain((L) => numbers(L * L)),
      (r) => {
        const before = r.slice();
        const a = realToComplex(r);
        expect(isRealSignal(a, { tolerance: 0 })).toBe(true);
        for (const [i, value] of complexToReal(a).entries()) expect(value).toBeCloseTo(r[i], DIGITS);
        expect(r).toEqual(before);
      },
    );
  });

  it.each([1e-200, 1, 1e200])("tells an imaginary part from rounding at scale %d", (scale) => {
    // The real parts at m = 0 (0, 4, 12) are free; every other number is tied to a partner or to zero.
    for (let index = 0; index < 18; index++) {
      const a = realToComplex(new Float64Array(9).fill(scale));
      a[index] += 1e-14 * scale;
      expect(isRealSignal(a)).toBe(true);
      a[index] += 1e-9 * scale;
      expect(isRealSignal(a)).toBe([0, 4, 12].includes(index));
    }
  });

  it("refuses to lose an imaginary part", () => {
    expect(() => complexToReal(Float64Array.of(0, 0, 0, 0, 0, 0, 1, 0))).toThrow(/\(1, 1\) is not minus the conjugate/);
  });

  it("names what is wrong with its input", () => {
    expect(() => realToComplex(new Float64Array(5))).toThrow(/L² numbers.*got 5/);
    expect(() => realToComplex(new Float64Array(0))).toThrow(/got 0/);
    expect(() => complexToReal(new Float64Array(9))).toThrow(/2L² numbers.*got 9/);
    expect(() => isRealSignal(Float64Array.of(1, NaN))).toThrow(/coefficients\[1\] is NaN/);
    expect(() => isRealSignal(Float64Array.of(1, 0), { tolerance: NaN })).toThrow(/tolerance/);
    expect(() => realToComplex([1])).toThrow(/Float64Array/);
  });
});
