import {
  antipodalGrid,
  compactGrid,
  driscollHealyGrid,
  type Grid,
  gaussGrid,
  latLonGrid,
  mcEwenWiauxGrid,
  optimalGrid,
} from "@optisphere/sampling";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { RingTransform } from "../src/engine.js";
import { createParallelTransform, createTransform, noiseGain } from "../src/index.js";
import { BACKENDS } from "./cases.js";
import { type Route, statedForward } from "./fit-oracle.js";
import {
  columnsOf,
  directSum,
  dot,
  largestError,
  norm,
  randomCoefficients,
  randomSamples,
  roundingBound,
  sampleLength,
} from "./oracle.js";

const changed = (grid: Grid, change: (ring: Grid["rings"][number], k: number) => object): Grid => ({
  ...grid,
  rings: grid.rings.map((ring, k) => ({ ...ring, ...change(ring, k) })),
});
const tapered = (grid: Grid, bandLimit: number): Grid =>
  changed({ ...grid, bandLimit }, ({ theta }) => ({ count: 2 * Math.round(bandLimit * Math.sin(theta)) + 5 }));
const cells = (rings: number) => latLonGrid({ step: 180 / rings });
const nodes = (intervals: number) => latLonGrid({ step: 180 / intervals, registration: "node" });

const GRIDS: [string, Grid, Route][] = [
  ["compact, even L", compactGrid(12, { spin: 2 }), "gauss fit"],
  ["compact, odd L", compactGrid(13, { spin: 2 }), "gauss fit"],
  ["compact, rotated", changed(compactGrid(9, { spin: 2 }), (_, k) => ({ phi0: k })), "gauss fit"],
  [
    "compact, one ring wider",
    changed(compactGrid(10, { spin: 2 }), (_, k) => (k === 1 ? { count: 19 } : {})),
    "gauss fit",
  ],
  ["Gauss, with rings to spare", { ...gaussGrid(12), bandLimit: 9 }, "gauss fit"],
  ["guarded", optimalGrid(12, { guard: 2 }), "lattice quadrature"],
  ["guarded, small", optimalGrid(7, { guard: 2 }), "fit"],
  ["McEwen-Wiaux", mcEwenWiauxGrid(10), "lattice quadrature"],
  ["McEwen-Wiaux, with rings to spare", { ...mcEwenWiauxGrid(12), bandLimit: 9 }, "fit"],
  ["Driscoll-Healy", driscollHealyGrid(8), "equiangular quadrature"],
  ["cells", cells(12), "fit"],
  ["cells, odd", { ...cells(9), bandLimit: 7 }, "fit"],
  ["cells, twice as many as needed", { ...cells(18), bandLimit: 8 }, "equiangular quadrature"],
  ["cells, twice as many, tapered", tapered(cells(18), 9), "equiangular quadrature"],
  ["nodes", { ...nodes(12), bandLimit: 11 }, "fit"],
  ["nodes, tapered", tapered(nodes(12), 10), "fit"],
  ["nodes, twice as many as needed", { ...nodes(15), bandLimit: 8 }, "equiangular quadrature"],
  [
    "uneven rings",
    changed(tapered(cells(15), 10), ({ theta }, k) => ({ theta: theta + 0.05 * Math.sin(5 * k) })),
    "fit",
  ],
  ["rings next to Gauss nodes", changed(gaussGrid(9), ({ theta }) => ({ theta: theta + 1e-12 })), "fit"],
];

describe.each(BACKENDS)("on noise, with the %s back end", (backend) => {
  describe.each([0, 1, -2])("and spin %i", (spin) => {
    it.each(GRIDS)("forward is the stated operator, and has its adjoint: %s", (_, grid, route) => {
      const sht = new RingTransform(grid, { backend, spin }, "direct");
      const samples = randomSamples(grid, {}, 1);
      const found = sht.forward(samples);
      expect(largestError(found, statedForward(grid, samples, spin, route))).toBeLessThan(roundingBound(grid));
      const coefficients = randomCoefficients(grid, { spin }, 2);
      const mismatch = dot(found, coefficients) - dot(samples, sht.forwardAdjoint(coefficients));
      expect(Math.abs(mismatch)).toBeLessThan(1e-14 * norm(samples) * norm(coefficients));
    });
  });

  it.each(GRIDS)("a real signal gives the complex one's field: %s", (_, grid, route) => {
    const sht = createTransform(grid, { backend, real: true });
    const samples = randomSamples(grid, { real: true }, 3);
    const found = sht.forward(samples);
    const asComplex = (values: Float64Array) => Float64Array.from(Array.from(values).flatMap((value) => [value, 0]));
    const dense = gaussGrid(grid.bandLimit);
    const expected = directSum(dense, statedForward(grid, asComplex(samples), 0, route));
    const field = asComplex(directSum(dense, found, { real: true }));
    expect(largestError(field, expected)).toBeLessThan(roundingBound(grid));
    const coefficients = randomCoefficients(grid, { real: true }, 4);
    const mismatch = dot(found, coefficients) - dot(samples, sht.forwardAdjoint(coefficients));
    expect(Math.abs(mismatch)).toBeLessThan(1e-14 * norm(samples) * norm(coefficients));
  });

  it("an antipodal grid fits the even degrees to its spare rings", () => {
    const grid = { ...antipodalGrid(13), bandLimit: 9 };
    const samples = randomSamples(grid, {}, 5);
    const found = createTransform(grid, { backend }).forward(samples);
    expect(largestError(found, statedForward(grid, samples, 0, "fit"))).toBeLessThan(roundingBound(grid));
  });
});

it("is the stated fit on any well-spread rings", () => {
  const ring = fc.record({ shift: fc.double({ min: -0.3, max: 0.3, noNaN: true }), extra: fc.nat(6), phi0: fc.nat(6) });
  const property = fc.property(
    fc.array(ring, { minLength: 9, maxLength: 14 }),
    fc.integer({ min: -2, max: 2 }),
    (rings, spin) => {
      const grid = changed(tapered(cells(rings.length), 8), ({ theta, count }, k) => ({
        theta: theta + (Math.PI * (rings[k].shift + 0.01)) / rings.length,
        count: count + rings[k].extra,
        phi0: rings[k].phi0,
      }));
      const samples = randomSamples(grid, {}, 6);
      const found = new RingTransform(grid, { spin }, "direct").forward(samples);
      expect(largestError(found, statedForward(grid, samples, spin, "fit"))).toBeLessThan(roundingBound(grid));
    },
  );
  fc.assert(property, { seed: 11, numRuns: 15 });
});

describe("rings with wide gaps lose no more digits than their noise gain explains", () => {
  const rings = (theta: number[], bandLimit: number): Grid => ({
    bandLimit,
    rings: theta.map((angle) => ({ theta: angle, count: 2 * bandLimit, phi0: 0 })),
  });
  const evenly = (count: number) => Array.from({ length: count }, (_, j) => (j + 0.5) / count);
  it.each([
    [
      "equal areas",
      rings(
        evenly(44).map((u) => Math.acos(2 * u - 1)),
        36,
      ),
    ],
    ["a lone ring in a gap", rings([0.3, ...evenly(60).map((u) => 0.7 + u * (Math.PI - 0.7))], 36)],
  ])("%s", (_, grid) => {
    const sht = createTransform(grid, { real: true });
    const coefficients = randomCoefficients(grid, { real: true }, 7);
    const found = sht.forward(directSum(grid, coefficients, { real: true }));
    expect(sht.noiseGain()).toBeGreaterThan(1e3);
    expect(largestError(found, coefficients, { real: true })).toBeLessThan(roundingBound(grid) * sht.noiseGain());
  });
});

it.each([
  [64, 2, 1.6],
  [256, 8, 1.85],
])("at L = %i a guard of %i holds the noise gain to %f", (bandLimit, guard, limit) => {
  expect(noiseGain(optimalGrid(bandLimit, { guard }))).toBeLessThan(limit);
});

it("has the noise gain of the stated operator", () => {
  const grid = compactGrid(7);
  const columns = columnsOf((unit) => statedForward(grid, unit, 0, "gauss fit"), sampleLength(grid));
  const energy = columns.reduce((sum, column) => sum + dot(column, column), 0) / 2;
  expect(noiseGain(grid)).toBeCloseTo(Math.sqrt(energy / (4 * Math.PI)), 12);
});

it("gives a batch the results of its signals", () => {
  const grid = compactGrid(8);
  const sht = createTransform(grid, { real: true });
  const signals = Array.from({ length: 400 }, (_, seed) => randomSamples(grid, { real: true }, seed));
  const batch = sht.forward(Float64Array.from(signals.flatMap((signal) => [...signal])), { signals: 400 });
  const singly = signals.flatMap((signal) => [...sht.forward(signal)]);
  expect(largestError(batch, singly, { real: true })).toBeLessThan(roundingBound(grid));
});

it.each([
  ["compact", compactGrid(256)],
  ["latitude-longitude", cells(256)],
])("gives the same bits on two threads: %s", async (_, grid) => {
  const threaded = await createParallelTransform(grid, { real: true, threads: 2 });
  const single = createTransform(grid, { real: true });
  const samples = randomSamples(grid, { real: true }, 8);
  const coefficients = single.forward(samples);
  expect(threaded.threads).toBe(2);
  expect(largestError(await threaded.forward(samples), coefficients, { real: true })).toBe(0);
  expect(
    largestError(await threaded.forwardAdjoint(coefficients), single.forwardAdjoint(coefficients), { real: true }),
  ).toBe(0);
  await threaded.dispose();
});
