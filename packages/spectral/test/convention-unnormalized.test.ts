// The associated Legendre functions as they are.
import { fromConvention, realToComplex, toConvention } from "@optisphere/spectral";
import { expect, it } from "vitest";
import { legendre, wave } from "./oracle.js";
import { itIsTheSeriesWithEitherPhase } from "./real-series.js";

itIsTheSeriesWithEitherPhase("unnormalized", (l, m, theta, phi) => legendre(l, Math.abs(m), theta) * wave(m, phi));

function single(l, m, value = 1) {
  const values = new Float64Array((l + 1) ** 2);
  values[l * l + l + m] = value;
  return values;
}

it("holds degree 140, though 280! overflows", () => {
  let logFactorial = 0;
  for (let n = 2; n <= 280; n++) logFactorial += Math.log(n);
  const values = toConvention(realToComplex(single(140, 140)), "unnormalized");
  // The logarithm is 650 and sums 280 roundings.
  expect(Math.log(values.at(-1))).toBeCloseTo((Math.log((2 * 281) / (4 * Math.PI)) - logFactorial) / 2, 10);
});

it("holds low orders at any degree", () => {
  const values = toConvention(realToComplex(single(300, 0)), "unnormalized");
  expect(values[300 * 301]).toBeCloseTo(Math.sqrt(601 / (4 * Math.PI)), 13);
  expect(fromConvention(values, "unnormalized")[2 * 300 * 301]).toBeCloseTo(1, 14);
});

it("refuses what underflows or overflows", () => {
  const to = (values) => () => toConvention(realToComplex(values), "unnormalized");
  expect(to(new Float64Array(200 ** 2).fill(1))).toThrow(/\(151, -151\) underflows.*below 151.*4pi/);
  expect(to(single(100, 100, 1e-150))).toThrow(/underflows/);
  expect(() => fromConvention(single(160, 160), "unnormalized")).toThrow(/\(160, 160\) overflows/);
  expect(() => fromConvention(single(100, 100, 1e150), "unnormalized")).toThrow(/overflows/);
});
