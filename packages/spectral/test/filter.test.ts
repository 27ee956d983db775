import { filterCoefficients, gaussianBeam, resizeCoefficients } from "@optisphere/spectral";
import { expect, it } from "vitest";
import { distance } from "./oracle.js";

it("a narrow beam falls to half its peak at half its width", () => {
  const fwhm = 0.02;
  const x = Math.cos(fwhm / 2);
  let [previous, current, peak, half] = [0, 1, 0, 0];
  for (const [l, weight] of gaussianBeam(1024, { fwhm }).entries()) {
    peak += (2 * l + 1) * weight;
    half += (2 * l + 1) * weight * current;
    [previous, current] = [current, ((2 * l + 1) * x * current - l * previous) / (l + 1)];
  }
  // The sphere's curvature enters at about fwhm²/50.
  expect(half / peak).toBeCloseTo(0.5, 4);
});

it.each([2, -2])("the beam of spin %d starts at degree 2", (spin) => {
  const fwhm = Math.sqrt(8 * Math.LN2) / 10;
  expect(distance(gaussianBeam(4, { fwhm, spin }), [0, 0, Math.exp(-0.01), Math.exp(-0.04)])).toBeLessThan(1e-15);
  const field = new Float64Array(18).fill(1, 8);
  expect(
    distance(
      filterCoefficients(field, { fwhm }, { spin }),
      field.map((value) => value * Math.exp(-0.01)),
    ),
  ).toBeLessThan(1e-15);
});

it("weights each degree, in either basis", () => {
  const weights = Float64Array.of(0, -2, 9);
  expect([...filterCoefficients(Float64Array.of(-1, 2, 3, 4), weights, { real: true })]).toEqual([0, -4, -6, -8]);
  expect([...filterCoefficients(new Float64Array(8).fill(1), weights)]).toEqual([0, 0, -2, -2, -2, -2, -2, -2]);
});

it("truncates and pads", () => {
  expect([...resizeCoefficients(Float64Array.of(1, 2, 3, 4, 5, 6, 7, 8), 1)]).toEqual([1, 2]);
  expect([...resizeCoefficients(Float64Array.of(5), 2, { real: true })]).toEqual([5, 0, 0, 0]);
});

it("names what is wrong with its input", () => {
  const ones = new Float64Array(18).fill(1);
  expect(() => filterCoefficients(ones, { fwhm: 10 })).toThrow(/radians/);
  expect(() => filterCoefficients(ones, {})).toThrow(/fwhm.*got undefined/);
  expect(() => filterCoefficients(ones, 0.1)).toThrow(/\{ fwhm \}/);
  expect(() => filterCoefficients(ones, new Float64Array(2))).toThrow(/expected 3 weights.*got 2/);
  expect(() => filterCoefficients(ones, Float64Array.of(1, NaN, 1))).toThrow(/weights\[1\] is NaN/);
  expect(() => filterCoefficients(ones, { fwhm: 0.1 }, { spin: 2 })).toThrow(/degree 0 is not zero/);
  expect(() => gaussianBeam(2, { fwhm: 0.1, spin: 2 })).toThrow(/below the band limit 2/);
  expect(() => resizeCoefficients(ones, 1e6)).toThrow(/1 to 4096/);
});
