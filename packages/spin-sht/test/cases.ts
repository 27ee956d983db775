import { driscollHealyGrid, type Grid, gaussGrid, mcEwenWiauxGrid, optimalGrid, type Ring } from "@optisphere/sampling";
import { realToComplex } from "@optisphere/spectral";
import { OVERSAMPLED_GRIDS } from "../../sht-core/test/cases.js";
import { largestError, randomCoefficients, randomValues } from "../../sht-core/test/oracle.js";
import { createSpinTransform, type SpinTransformOptions } from "../src/index.js";

function altered(bandLimit: number, guard: number, change: (ring: Ring, k: number) => Partial<Ring>): Grid {
  const { rings } = optimalGrid(bandLimit, { guard });
  return { bandLimit, rings: rings.map((ring, k) => ({ ...ring, ...change(ring, k) })) };
}

/** Every kind of grid that is not antipodal. The first ones take the guard; the rest have full rings. */
export const GUARDED_GRIDS: Record<string, (bandLimit: number, guard: number) => Grid> = {
  "the default placement": (L, guard) => optimalGrid(L, { guard }),
  "the greedy placement": (L, guard) => optimalGrid(L, { guard, placement: "greedy" }),
  "the simple placement": (L, guard) => optimalGrid(L, { guard, placement: "simple" }),
  "rotated rings": (L, guard) => altered(L, guard, (_, k) => ({ phi0: 3 * Math.sin(7 * k + 1) })),
  "rings listed widest first": (L, guard) => ({ bandLimit: L, rings: [...optimalGrid(L, { guard }).rings].reverse() }),
  "a ring at the north pole": (L, guard) => altered(L, guard, ({ theta }) => ({ theta: Math.PI - theta })),
  "shifted colatitudes": (L, guard) =>
    altered(L, guard, ({ theta }, k) => ({ theta: theta - (0.2 + 0.1 * Math.sin(k)) / L })),
  "even counts": (L, guard) => altered(L, guard, ({ count }) => ({ count: count + 1 })),
  "the Gauss-Legendre grid": gaussGrid,
  "the McEwen-Wiaux grid": mcEwenWiauxGrid,
  "the Driscoll-Healy grid": driscollHealyGrid,
  "long rings at both poles": OVERSAMPLED_GRIDS["long rings at both poles and between"],
};

/** The largest coefficient error of inverse then forward, for parts uniform in [−1, 1). */
export function roundTripError(grid: Grid, options: SpinTransformOptions, seed = 1): number {
  const sht = createSpinTransform(grid, options);
  const coefficients = randomCoefficients(grid, options, seed);
  return largestError(sht.forward(sht.inverse(coefficients)), coefficients);
}

/** The complex coefficients of a real field with no degree below `lowest`. */
export function randomRealField(bandLimit: number, lowest: number, seed: number): Float64Array {
  return realToComplex(randomValues(bandLimit ** 2, seed).fill(0, 0, lowest ** 2));
}

/** Complex coefficients from entries of l, m, re and im. */
export function coefficientsOf(bandLimit: number, ...entries: [number, number, number, number?][]): Float64Array {
  const coefficients = new Float64Array(2 * bandLimit ** 2);
  for (const [l, m, re, im = 0] of entries) coefficients.set([re, im], 2 * (l * l + l + m));
  return coefficients;
}

export const realPart = (values: Float64Array) => values.filter((_, i) => i % 2 === 0);
export const imaginaryPart = (values: Float64Array) => values.filter((_, i) => i % 2 === 1);
export const timesI = (values: Float64Array) => values.map((_, i) => (i % 2 === 0 ? -values[i + 1] : values[i - 1]));

/** The largest difference between the arrays of two results with the same keys. */
export function largestGap<Fields extends object>(found: Fields, expected: Fields): number {
  const arrays = new Map(Object.entries(found));
  return Math.max(...Object.entries(expected).map(([key, x]) => largestError(arrays.get(key), x, { real: true })));
}
