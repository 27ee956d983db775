import {
  antipodalGrid,
  driscollHealyGrid,
  type Grid,
  gaussGrid,
  gridPoints,
  mcEwenWiauxGrid,
  optimalGrid,
  recognizeGrid,
  sampleCount,
} from "@optisphere/sampling";
import { describe, expect, test } from "vitest";
import { createTransform, IllConditionedError, noiseGain } from "../src/index.js";
import { VARIANTS } from "./cases.js";
import {
  type Basis,
  denseNoiseGain,
  directSum,
  inverseRows,
  largestError,
  norm,
  randomCoefficients,
  randomSamples,
  synthesisColumns,
} from "./oracle.js";

const L = 40;
const TARGET = 1e-11;
const listOf = (length: number, entry: (k: number) => number) => Array.from({ length }, (_, k) => entry(k));
const rotations = (length: number) => listOf(length, (k) => 3 * Math.sin(7 * k + 1));
/** Uneven, and clear of both poles. */
const colatitudes = (length: number) =>
  listOf(length, (t) => (Math.PI * (t + 0.6 + 0.1 * Math.sin(t))) / (length + 0.2));
const hasEvenDegree = (index: number) => Math.floor(Math.sqrt(index)) % 2 === 0;

const GRIDS: Record<string, Grid> = {
  elimination: optimalGrid(L),
  greedy: optimalGrid(L, { placement: "greedy" }),
  simple: optimalGrid(L, { placement: "simple" }),
  guarded: optimalGrid(L, { guard: 3 }),
  rotated: optimalGrid(L, { rotations: rotations(L) }),
  "own colatitudes": optimalGrid(L, { colatitudes: colatitudes(L) }),
  "own colatitudes, rotated and guarded": optimalGrid(L, {
    colatitudes: colatitudes(L),
    rotations: rotations(L),
    guard: 2,
  }),
  // The noise gain of these two passes 1e10 by L = 40.
  "sin measure": optimalGrid(12, { measure: "sin" }),
  "tan measure": optimalGrid(12, { measure: "tan" }),
  antipodal: antipodalGrid(13),
  "Gauss-Legendre": gaussGrid(L),
  "McEwen-Wiaux": mcEwenWiauxGrid(L),
  "Driscoll-Healy": driscollHealyGrid(L),
};

function signalOn(grid: Grid, basis: Basis) {
  const isHeld = (i: number) => !grid.antipodal || hasEvenDegree(basis.real ? i : i >> 1);
  const coefficients = randomCoefficients(grid, basis, 1).map((value, i) => (isHeld(i) ? value : 0));
  return { coefficients, samples: directSum(grid, coefficients, basis) };
}

describe.each(Object.entries(GRIDS))("%s", (_, grid) => {
  test.each(VARIANTS)("matches a direct sum and round-trips after JSON: $backend, real: $real", (variant) => {
    const { coefficients, samples } = signalOn(grid, variant);
    const sht = createTransform(JSON.parse(JSON.stringify(grid)), variant);
    const found = sht.inverse(coefficients);
    expect(largestError(found, samples, variant)).toBeLessThan(TARGET);
    expect(largestError(sht.forward(found), coefficients, variant)).toBeLessThan(TARGET);
  });

  test("gives the coefficients from coordinates and values alone", () => {
    const real = { real: true };
    const { coefficients, samples } = signalOn(grid, real);
    const recognized = recognizeGrid(gridPoints(grid));
    const ordered = new Float64Array(samples.length);
    for (const [row, index] of recognized.sampleIndex.entries()) ordered[index] = samples[row];
    const found = createTransform(recognized.grid, real).forward(ordered);
    // The direct sum has rounding errors of its own, which the grid amplifies.
    expect(largestError(found, coefficients, real)).toBeLessThan(TARGET * noiseGain(grid));
  });
});

describe("noise gain", () => {
  // Up to 600 samples the gain is exact. Both sides round, by some hundreds of ε times a condition number below 100.
  const ROUNDING = 1e-11;

  test.each([
    ["elimination", optimalGrid(16)],
    ["greedy", optimalGrid(16, { placement: "greedy" })],
    ["simple", optimalGrid(20, { placement: "simple" })],
    ["sin", optimalGrid(12, { measure: "sin" })],
    ["tan", optimalGrid(12, { measure: "tan" })],
    ["own colatitudes", optimalGrid(16, { colatitudes: colatitudes(16), rotations: rotations(16) })],
  ])("is the dense matrix's: %s", (_, grid) => {
    expect(Math.abs(noiseGain(grid) / denseNoiseGain(grid) - 1)).toBeLessThan(ROUNDING);
  });

  test("is about 2.26 by default at L = 47", () => {
    expect(noiseGain(optimalGrid(47))).toBeCloseTo(2.26, 1);
  });

  test("is at most 1.25 for 45 antipodal directions", () => {
    const grid = antipodalGrid(9);
    const rows = inverseRows(synthesisColumns(grid, { real: true }).filter((_, i) => hasEvenDegree(i)));
    const dense = norm(Float64Array.from(rows, norm)) / Math.sqrt(4 * Math.PI);
    expect(sampleCount(grid)).toBe(45);
    expect(Math.max(dense, noiseGain(grid))).toBeLessThanOrEqual(1.25);
    expect(Math.abs(noiseGain(grid) / dense - 1)).toBeLessThan(ROUNDING);
  });
});

describe("forward names the cause and the remedy", () => {
  const forwardOn = (grid: Grid) => () => createTransform(grid).forward(randomSamples(grid, {}, 1));
  const lastRing = (grid: Grid, change: object) => ({
    ...grid,
    rings: [...grid.rings.slice(0, -1), { ...grid.rings[grid.rings.length - 1], ...change }],
  });
  const square = optimalGrid(8);
  const antipodal = antipodalGrid(9);

  test.each([
    ["a repeated colatitude", lastRing(square, { theta: square.rings[3].theta }), /repeat a colatitude.*move one/],
    ["a wide ring on a pole", lastRing(square, { theta: 0 }), /lies on a pole.*Move that ring/],
    ["too few rings", { ...gaussGrid(8), bandLimit: 9 }, /too few rings.*Add rings/],
    ["too few samples", lastRing(square, { count: 14 }), /too few samples.*Add samples/],
    ["too few antipodal rings", { ...antipodal, bandLimit: 11 }, /too few rings.*Add rings/],
    ["too few antipodal samples", lastRing(antipodal, { count: 16 }), /too few samples.*Add samples/],
  ])("for %s", (_, grid, message) => {
    expect(forwardOn(grid)).toThrow(message);
  });

  test.each(["elimination", "greedy", "simple"] as const)("for the sin and tan measures, with %s", (placement) => {
    for (const measure of ["sin", "tan"] as const) {
      for (const bandLimit of [40, 64]) {
        const forward = forwardOn(optimalGrid(bandLimit, { measure, placement }));
        expect(forward).toThrow(IllConditionedError);
        expect(forward).toThrow(/noise gain.*compactGrid\(\d+\).*use the default colatitudes/);
      }
    }
  });
});

test("forward refuses antipodal rings that mirror each other to within rounding", () => {
  const { rings } = antipodalGrid(9);
  const mirrored = { ...rings[4], theta: Math.PI - rings[2].theta };
  const grid = { ...antipodalGrid(9), rings: [...rings.slice(0, 4), mirrored] };
  expect(() => createTransform(grid).forward(randomSamples(grid, {}, 1))).toThrow(RangeError);
});
