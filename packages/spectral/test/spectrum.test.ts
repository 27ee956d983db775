import { crossSpectrum, fromConvention, powerSpectrum, realToComplex } from "@optisphere/spectral";
import { expect, it } from "vitest";
import { check, distance, numbers, pointSource, SUM_ERROR } from "./oracle.js";

const { PI } = Math;
const sumOfSquares = (values, l) => values.subarray(l * l, (l + 1) ** 2).reduce((sum, value) => sum + value ** 2, 0);

it("a point source has the flat spectrum 1/4π, by the addition theorem", () => {
  const source = pointSource(5, 1, 2);
  const expected = { cl: () => 1, dl: (l) => (l * (l + 1)) / (2 * PI), energy: (l) => 2 * l + 1 };
  for (const [normalization, factor] of Object.entries(expected)) {
    const spectrum = [0, 1, 2, 3, 4].map((l) => factor(l) / (4 * PI));
    expect(distance(powerSpectrum(source, { normalization }), spectrum)).toBeLessThan(SUM_ERROR);
  }
  expect(powerSpectrum(source)).toEqual(powerSpectrum(source, { normalization: "cl" }));
});

it("two point sources have the cross spectrum P_l(cos γ)/4π", () => {
  const x = Math.cos(0.7);
  const expected = [1, x, (3 * x * x - 1) / 2].map((value) => value / (4 * PI));
  expect(distance(crossSpectrum(pointSource(3, 0.5, 2), pointSource(3, 1.2, 2)), expected)).toBeLessThan(SUM_ERROR);
});

it("power is Σ C² + S² of 4π coefficients, and lowes is (l + 1) Σ g² + h² of Schmidt ones", () => {
  check(numbers(16), (values) => {
    const sums = [0, 1, 2, 3].map((l) => sumOfSquares(values, l));
    expect(distance(powerSpectrum(fromConvention(values, "4pi"), { normalization: "power" }), sums)).toBeLessThan(
      SUM_ERROR,
    );
    const lowes = powerSpectrum(fromConvention(values, "schmidt"), { normalization: "lowes" });
    expect(
      distance(
        lowes,
        sums.map((sum, l) => (l + 1) * sum),
      ),
    ).toBeLessThan(SUM_ERROR);
  });
});

it("is the same in the real and the complex basis", () => {
  check(numbers(16), numbers(16), (a, b) => {
    for (const part of ["re", "im"] as const) {
      const complex = crossSpectrum(realToComplex(a), realToComplex(b), { part });
      expect(distance(crossSpectrum(a, b, { real: true, part }), complex)).toBeLessThan(SUM_ERROR);
    }
  });
});

it("conjugates the second signal", () => {
  const [a, b] = [Float64Array.of(1, 2), Float64Array.of(3, 4)];
  expect([crossSpectrum(a, b)[0], crossSpectrum(a, b, { part: "im" })[0]]).toEqual([11, 2]);
});

it("names what is wrong with its input", () => {
  expect(() => crossSpectrum(new Float64Array(2), new Float64Array(8))).toThrow(/got 1 and 2.*resizeCoefficients/);
  expect(() => powerSpectrum(new Float64Array(2), { normalization: "toString" })).toThrow(/one of cl, dl/);
  expect(() => powerSpectrum(Float64Array.of(1e200, 0))).toThrow(/overflows/);
});
