import { antipodalGrid, type Grid, gaussGrid, minimizeGridCost, optimalGrid } from "@optisphere/sampling";
import { expect, test } from "vitest";
import { createTransform, noiseGain, refineGrid } from "../src/index.js";
import { logGainCost } from "../src/refinement/gain-cost.js";
import { gainProbes } from "../src/refinement/probes.js";
import { denseNoiseGain, directSum, largestError, randomCoefficients } from "./oracle.js";

const radians = (degrees: number) => Math.PI * (degrees / 180);
const counts = ({ rings }: Grid) => rings.map(({ count }) => count);
const KINDS = { plain: optimalGrid(7), guarded: optimalGrid(7, { guard: 1 }), antipodal: antipodalGrid(9) };

function shifted(grid: Grid, angle: "theta" | "phi0", by: (k: number) => number): Grid {
  return { ...grid, rings: grid.rings.map((ring, k) => ({ ...ring, [angle]: ring[angle] + by(k) })) };
}

function offRegular(regular: Grid): Grid {
  const turned = shifted(regular, "phi0", (k) => Math.sin(3 * k));
  return shifted(turned, "theta", (k) => (regular.rings[k].theta > 1 ? -0.03 : 0.03));
}

function slopesOf(grid: Grid, angle: "theta" | "phi0"): number[] {
  return grid.rings.map((_ring, k) => {
    const gainAt = (step: number) => noiseGain(shifted(grid, angle, (j) => (j === k ? step : 0)));
    return Math.log(gainAt(1e-5) / gainAt(-1e-5)) / 2e-5;
  });
}

test.each(["plain", "antipodal"] as const)("the cost and its gradient are those of the noise gain: %s", (kind) => {
  const grid = offRegular(KINDS[kind]);
  const { value, gradient } = logGainCost(gainProbes(grid, 100))(grid);
  expect(value).toBeCloseTo(Math.log(noiseGain(grid)), 12);
  for (const angle of ["theta", "phi0"] as const) {
    // The gradient's own one-sided differences err by about L × 1e-7.
    const slopes = slopesOf(grid, angle).map((slope) => expect.closeTo(slope, 5));
    expect(Array.from(gradient?.()[angle] ?? [])).toEqual(slopes);
  }
});

test("with samples to spare, the cost is exact, and the descent ends where the true gradient leads", () => {
  const grid = offRegular(KINDS.guarded);
  const cost = logGainCost(gainProbes(grid, 100));
  expect(cost(grid).value).toBeCloseTo(Math.log(noiseGain(grid)), 12);
  const exact = (at: Grid) => ({
    value: cost(at).value,
    gradient: () => ({ theta: slopesOf(at, "theta"), phi0: slopesOf(at, "phi0") }),
  });
  const [found, best] = [cost, exact].map((each) => noiseGain(minimizeGridCost(grid, each, { maxIterations: 15 })));
  expect(found / best).toBeLessThan(1.001);
  expect(found).toBeLessThan(noiseGain(grid));
});

test("L = 16 reaches a gain of 1.40, by the dense matrix too, and recovers a directly summed signal", () => {
  const grid = refineGrid(optimalGrid(16));
  expect(noiseGain(grid)).toBeLessThanOrEqual(1.4);
  expect(denseNoiseGain(grid)).toBeLessThanOrEqual(1.4);
  const real = { real: true };
  const coefficients = randomCoefficients(grid, real, 1);
  const found = createTransform(JSON.parse(JSON.stringify(grid)), real).forward(directSum(grid, coefficients, real));
  expect(largestError(found, coefficients, real)).toBeLessThan(1e-12);
}, 30_000);

test.each(Object.entries(KINDS))("lowers the gain, keeps the counts and repeats itself: %s", (_, start) => {
  const copy = structuredClone(start);
  const gains: number[] = [];
  const grid = refineGrid(start, { maxIterations: 10, onProgress: ({ gain }) => gains.push(gain) });
  expect(noiseGain(grid)).toBeLessThan(noiseGain(start));
  expect(gains.at(-1)).toBeCloseTo(noiseGain(grid), 12);
  expect([counts(grid), grid.antipodal]).toEqual([counts(start), start.antipodal]);
  expect(start).toEqual(copy);
  expect(refineGrid(copy, { maxIterations: 10 })).toEqual(grid);
});

test.each([
  ["no southern cap", optimalGrid(6), 0, 130],
  ["neither pole", optimalGrid(6, { guard: 1 }), 25, 155],
  ["antipodal, northern", antipodalGrid(7), 20, 80],
  ["antipodal, southern", antipodalGrid(7), 80, 170],
])("stays within a range, and improves on the squeezed start: %s", (_, start, least, greatest) => {
  const thetaRange = [radians(least), radians(greatest)] as const;
  const grid = refineGrid(start, { thetaRange, maxIterations: 20 });
  expect(grid.rings.filter(({ theta }) => theta < thetaRange[0] || theta > thetaRange[1])).toEqual([]);
  expect(counts(grid)).toEqual(counts(start));
  expect(noiseGain(grid)).toBeLessThan(noiseGain(refineGrid(start, { thetaRange, maxIterations: 0 })));
});

test("rings change their order to suit a range", () => {
  // Descent alone ends at 6.9.
  expect(denseNoiseGain(refineGrid(optimalGrid(6), { thetaRange: [0, radians(130)] }))).toBeLessThan(3);
});

test.each([optimalGrid(1), optimalGrid(2), antipodalGrid(1), gaussGrid(5)])("never makes grid %# worse", (grid) => {
  expect(noiseGain(refineGrid(grid))).toBeLessThanOrEqual(noiseGain(grid));
});

test("grids that cannot be refined are explained", () => {
  expect(() => refineGrid(optimalGrid(65))).toThrow(/up to 64, but got 65.*guard/);
  expect(() => refineGrid({ bandLimit: 4, rings: optimalGrid(4).rings.slice(1) })).toThrow(/too few rings/);
});
