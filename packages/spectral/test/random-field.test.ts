import { powerSpectrum, randomCoefficients, SPECTRUM_NORMALIZATIONS } from "@optisphere/spectral";
import { expect, it } from "vitest";

const white = (bandLimit, seed) => randomCoefficients(new Float64Array(bandLimit).fill(1), { seed, real: true });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

it.each(SPECTRUM_NORMALIZATIONS)("has the %s spectrum that it is given, within cosmic variance", (normalization) => {
  const spectrum = new Float64Array(200).map((_, l) => (l < 2 ? 0 : 1 / l));
  for (const real of [true, false]) {
    const found = powerSpectrum(randomCoefficients(spectrum, { seed: 3, real, normalization }), {
      real,
      normalization,
    });
    expect([found[0], found[1]]).toEqual([0, 0]);
    // Each ratio is χ²/n with n numbers to the degree, so these scores have mean 0 and variance 1: allow 4σ.
    const scores = found
      .map((power, l) => (power / spectrum[l] - 1) * Math.sqrt((2 * l + 1) * (real ? 0.5 : 1)))
      .slice(2);
    expect(Math.abs(mean(scores))).toBeLessThan(4 / Math.sqrt(198));
    expect(Math.abs(mean(scores.map((score) => score ** 2)) - 1)).toBeLessThan(4 * Math.sqrt(2 / 198));
  }
});

it("is Gaussian, and independent between neighbours and between seeds", () => {
  const values = white(300, 0);
  const limit = 4 / 300;
  expect(Math.abs(mean(values))).toBeLessThan(limit);
  expect(Math.abs(mean(values.map((value) => value ** 4)) - 3)).toBeLessThan(limit * Math.sqrt(96));
  expect(Math.abs(mean(values.map((value, i) => value * values.at(i - 1))))).toBeLessThan(limit);
  for (const seed of [1, -1, 2 ** 32]) {
    expect(Math.abs(mean(white(300, seed).map((value, i) => value * values[i])))).toBeLessThan(limit);
  }
});

it("repeats for a seed, and a higher band limit only adds degrees", () => {
  expect(white(8, 5).slice(0, 16)).toEqual(white(4, 5));
});

it("names what is wrong with its input", () => {
  const ones = Float64Array.of(1, 1, 1);
  expect(() => randomCoefficients(ones)).toThrow(/seed must be/);
  expect(() => randomCoefficients(Float64Array.of(1, -1), { seed: 1 })).toThrow(/spectrum\[1\] is -1/);
  expect(() => randomCoefficients(ones, { seed: 1, spin: 2 })).toThrow(/spin 2 has no power at degree 0/);
  expect(() => randomCoefficients(ones, { seed: 1, normalization: "dl" })).toThrow(/dl normalization has no power/);
  expect(() => randomCoefficients(new Float64Array(5000), { seed: 1 })).toThrow(/1 to 4096/);
});
