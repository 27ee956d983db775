import { fromConvention, toConvention } from "@optisphere/spectral";
import { expect, it } from "vitest";
import { check, complexSum, distance, harmonic, numbers, parity, point, SUM_ERROR } from "./oracle.js";

it("the oracle has Y(1,1) = −√(3/8π) sin θ e^{iφ}", () => {
  const size = -Math.sqrt(3 / (8 * Math.PI)) * Math.sin(1);
  expect(distance(harmonic(1, 1, 1, 2), [size * Math.cos(2), size * Math.sin(2)])).toBeLessThan(1e-15);
});

it.each([undefined, true])("with condonShortley %s it is a copy", (condonShortley) => {
  const values = Float64Array.of(1, 2, 3, 4, 5, 6, 7, 8);
  for (const convert of [toConvention, fromConvention]) {
    expect(convert(values, "complex", { condonShortley })).toEqual(values);
    expect(convert(values, "complex", { condonShortley })).not.toBe(values);
  }
});

it("without the phase it is SHTOOLS's complex series: Y(l, m ≥ 0) unsigned, and Y(l, −m) = (−1)^m conj Y(l, m)", () => {
  const basis = (l, m, theta, phi) => harmonic(l, m, theta, phi).map((value) => parity(m) * value);
  check(numbers(98), point, (values, at) => {
    const coefficients = fromConvention(values, "complex", { condonShortley: false });
    expect(distance(complexSum(coefficients, ...at), complexSum(values, ...at, basis))).toBeLessThan(SUM_ERROR);
    expect(distance(toConvention(coefficients, "complex", { condonShortley: false }), values)).toBe(0);
  });
});
