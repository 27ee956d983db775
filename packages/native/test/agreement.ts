import { gaussGrid, optimalGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { expect } from "vitest";
import { METHODS, takesSamples } from "../../sht-core/test/cases.js";

export const wave = (length: number) => Float64Array.from({ length }, (_, i) => Math.sin(i * i + 1));

/** Each operation against plain JavaScript, which shares neither the compiler nor the vector width. */
export function expectAgreement(backend, bandLimits: number[]) {
  for (const L of bandLimits) {
    for (const grid of [optimalGrid(L, { guard: 2 }), gaussGrid(L)]) {
      for (const signal of [{ real: true }, { real: false }, { spin: 2 }]) {
        const [ours, plain] = [backend, "portable"].map((each) => createTransform(grid, { ...signal, backend: each }));
        const coefficients = wave((signal.real ? 1 : 2) * L * L).fill(0, 0, signal.spin ? 8 : 0);
        const samples = plain.inverse(coefficients);
        for (const method of METHODS) {
          const input = takesSamples(method) ? samples : coefficients;
          const [found, expected] = [ours[method](input), plain[method](input)];
          const size = expected.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
          const gap = found.reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0);
          // L² roundings, times a noise gain of tens.
          expect(gap / size, `${method}, L = ${L}, ${JSON.stringify(signal)}`).toBeLessThan(50 * L * L * 2 ** -53);
        }
      }
    }
  }
}
