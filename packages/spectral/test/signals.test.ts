import { describe, expect, it, vi } from "vitest";
import * as spectral from "../src/index.js";

const { complexToReal, crossSpectrum, isRealSignal, powerSpectrum, randomCoefficients, realToComplex } = spectral;
const joined = (arrays) => Float64Array.from(arrays.flatMap((array) => [...array]));
const sets = (length) => [1, 2, 3, 4].map((k) => new Float64Array(length).map((_, i) => k * Math.sin(k + i * i)));
const [real, complex] = [sets(16), sets(16).map(realToComplex)];

it("reads four signals at L = 4 as four, not as one at L = 8", () => {
  const constant = joined([1, 2, 3, 4].map((value) => new Float64Array(16).fill(value)));
  const spectra = powerSpectrum(constant, { real: true, signals: 4 });
  expect(spectra).toHaveLength(16);
  for (const [i, power] of spectra.entries()) expect(power).toBeCloseTo((1 + (i >> 2)) ** 2, 13);
});

describe.each([
  ["powerSpectrum", complex, powerSpectrum],
  ["crossSpectrum", complex, (a, options) => crossSpectrum(a, a.map(Math.abs), { ...options, part: "im" })],
  ["filterCoefficients", complex, (a, options) => spectral.filterCoefficients(a, { fwhm: 1 }, options)],
  ["resizeCoefficients", complex, (a, options) => spectral.resizeCoefficients(a, 3, options)],
  [
    "rotateCoefficients",
    real,
    (a, options) => spectral.rotateCoefficients(a, { theta: 1 }, { ...options, real: true }),
  ],
  ["realToComplex", real, realToComplex],
  ["complexToReal", complex, complexToReal],
  ["toConvention", complex, (a, options) => spectral.toConvention(a, "healpy", options)],
  ["fromConvention", sets(15), (a, options) => spectral.fromConvention(a, "mrtrix", options)],
  ["packCoefficients", real, (a, options) => spectral.packCoefficients(a, "mrtrix", { ...options, tolerance: 1 })],
  ["unpackCoefficients", sets(6), (a, options) => spectral.unpackCoefficients(a, "mrtrix", options)],
])("%s", (_, inputs, call) => {
  it("treats each signal as it does one alone", () => {
    expect(call(joined(inputs), { signals: 4 })).toEqual(joined(inputs.map((one) => call(one, {}))));
  });

  it.each([0, 1.5, "4", 7])("refuses signals: %j", (signals) => {
    expect(() => call(joined(inputs), { signals })).toThrow(/signals/);
  });
});

it("judges each signal by its own size, and names the one at fault", () => {
  const pair = Float64Array.of(1e20, 0, 1, 0.5);
  expect(isRealSignal(joined(complex), { signals: 4 })).toBe(true);
  expect(isRealSignal(pair, { signals: 2 })).toBe(false);
  expect(() => complexToReal(pair, { signals: 2 })).toThrow(/^signal 2 of 2: expected/);
});

it("draws an independent field for each spectrum, to which longer spectra only add degrees", () => {
  const draw = (...spectra) => randomCoefficients(joined(spectra), { seed: 1, real: true, signals: 2 });
  const [short, long] = [draw([1, 1], [1, 0]), draw([1, 1, 1], [1, 0, 1])];
  expect(short).toEqual(joined([long.subarray(0, 4), long.subarray(9, 13)]));
  expect([...short].map((value) => value !== 0)).toEqual([true, true, true, true, true, false, false, false]);
  expect(short[4]).not.toBe(short[0]);
});

it("warns of a mistyped option where it runs all the same", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  for (const call of [realToComplex, complexToReal, isRealSignal])
    call(new Float64Array(call === realToComplex ? 1 : 2), { signal: 1 });
  for (const call of [spectral.packCoefficients, spectral.unpackCoefficients]) call(real[0], "real", { signal: 1 });
  expect(warn.mock.calls).toEqual(Array(5).fill([expect.stringContaining('Did you mean "signals"?')]));
  warn.mockRestore();
});
