import {
  CONVENTIONS,
  fromConvention,
  hasPhaseChoice,
  isRealConvention,
  packCoefficients,
  realToComplex,
  storesCoefficient,
  toConvention,
  unpackCoefficients,
} from "@optisphere/spectral";
import { describe, expect, it } from "vitest";
import { pairs } from "./oracle.js";

const DIFFUSION = CONVENTIONS.filter((name) => /mrtrix|descoteaux/.test(name));

describe("L against lmax", () => {
  it("lmax 3 has 16 coefficients, 10 in healpy's layout and 6 of even degree", () => {
    const zero = new Float64Array(32);
    expect((["4pi", "healpy", "mrtrix"] as const).map((name) => toConvention(zero, name).length)).toEqual([
      16,
      2 * 10,
      6,
    ]);
    expect(fromConvention(new Float64Array(20), "healpy")).toHaveLength(32);
  });

  it.each([
    ["real", 10, /got 10.*L = 4 \(lmax 3\) has 16/],
    ["complex", 20, /got 20.*L = 4 \(lmax 3\) has 32/],
    ["healpy", 32, /got 32.*has 30 and L = 6 \(lmax 5\) has 42/],
    ["mrtrix", 10, /got 10.*\(lmax 2\) has 6 and L = 5 \(lmax 4\) has 15/],
    ["mrtrix", 0, /got 0.*has 1;/],
  ] as const)("%s refuses %d numbers, naming both counts", (convention, length, message) => {
    expect(() => fromConvention(new Float64Array(length), convention)).toThrow(message);
  });
});

describe.each(CONVENTIONS)("%s", (convention) => {
  it("packs exactly what it says it stores", () => {
    const width = isRealConvention(convention) ? 1 : 2;
    const full = Float64Array.from(
      pairs(5).flatMap(([l, m], i) =>
        [i + 1, -i - 1].slice(0, width).map((value) => (storesCoefficient(convention, l, m) ? value : 0)),
      ),
    );
    const packed = packCoefficients(full, convention);
    expect(packed.toSorted()).toEqual(full.filter((value) => value !== 0).sort());
    expect(unpackCoefficients(packed, convention)).toEqual(full);
  });

  it("takes the choice of phase only where there is one", () => {
    const free = ["complex", "real", "4pi", "schmidt", "unnormalized"].includes(convention);
    expect(hasPhaseChoice(convention)).toBe(free);
    for (const condonShortley of free ? [] : [true, false]) {
      for (const convert of [toConvention, fromConvention]) {
        expect(() => convert(Float64Array.of(1, 0), convention, { condonShortley })).toThrow(/fixes its own/);
      }
    }
  });
});

describe("what a convention cannot hold", () => {
  it.each(CONVENTIONS.filter((name) => name !== "complex"))("%s refuses a complex field", (convention) => {
    expect(() => toConvention(Float64Array.of(1, 1e-6), convention)).toThrow(/only real signals/);
    expect(toConvention(Float64Array.of(1, 1), convention, { tolerance: Infinity })).toEqual(
      toConvention(Float64Array.of(1, 0), convention),
    );
  });

  it.each(DIFFUSION)("%s refuses odd degrees, but not their rounding", (convention) => {
    const signal = (odd) => realToComplex(Float64Array.of(1, 0, odd, 0));
    expect(() => toConvention(signal(1e-9), convention)).toThrow(/even degrees only.*\(1, 0\)/);
    expect(toConvention(signal(1e-15), convention)).toEqual(Float64Array.of(1));
  });

  it("packing refuses to drop negative orders", () => {
    expect(() => packCoefficients(new Float64Array(8).fill(1), "healpy")).toThrow(/m ≥ 0.*\(1, -1\)/);
  });
});

it("names what is wrong with its input", () => {
  const one = Float64Array.of(1, 0);
  expect(() => toConvention(one, "sn3d")).toThrow(/one of complex, real.*got "sn3d"/);
  expect(() => toConvention(one, "4pi", { condonShortley: -1 })).toThrow(/true or false, got -1/);
  expect(() => fromConvention(Float64Array.of(NaN), "mrtrix")).toThrow(/\[0\] is NaN/);
  expect(() => toConvention(Float64Array.of(1e308, 0), "n3d")).toThrow(/overflows/);
});
