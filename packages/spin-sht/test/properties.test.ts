import { optimalGrid } from "@optisphere/sampling";
import fc from "fast-check";
import { expect, test } from "vitest";
import { BACKENDS } from "../../sht-core/test/cases.js";
import {
  directSum,
  largestError,
  randomCoefficients,
  randomSamples,
  roundingBound,
} from "../../sht-core/test/oracle.js";
import { createPolarizationTransform, createSpinTransform, createVectorTransform, gradient } from "../src/index.js";
import { GUARDED_GRIDS, largestGap, randomRealField } from "./cases.js";

const RUNS = { seed: 2014, numRuns: 60 };
const common = { backend: fc.constantFrom(...BACKENDS), seed: fc.nat(1e6) };
const gridOf = fc.constantFrom(...Object.values(GUARDED_GRIDS));
const bandLimit = fc.integer({ min: 3, max: 14 });
const spinCase = bandLimit.chain((L) =>
  fc.record({ ...common, gridOf, L: fc.constant(L), spin: fc.integer({ min: 1 - L, max: L - 1 }), spare: fc.nat(2) }),
);
const fieldCase = fc.record({ ...common, gridOf, L: bandLimit });
const anyRing = fc.record({
  theta: fc.oneof(fc.constantFrom(0, Math.PI / 2, Math.PI), fc.double({ min: 0, max: Math.PI, noNaN: true })),
  count: fc.integer({ min: 1, max: 40 }),
  phi0: fc.double({ min: -Math.PI, max: Math.PI, noNaN: true }),
});

test("the inverse is the direct sum on any rings", () => {
  const rings = fc.array(anyRing, { minLength: 1, maxLength: 6 });
  const property = fc.property(spinCase, rings, ({ L, spin, backend, seed }, rings) => {
    const grid = { bandLimit: L, rings };
    const coefficients = randomCoefficients(grid, { spin }, seed);
    const found = createSpinTransform(grid, { spin, backend }).inverse(coefficients);
    expect(largestError(found, directSum(grid, coefficients, { spin }))).toBeLessThan(roundingBound(grid));
  });
  fc.assert(property, RUNS);
});

test("forward undoes the direct sum for any spin within the guard", () => {
  const property = fc.property(spinCase, ({ gridOf, L, spin, spare, backend, seed }) => {
    const grid = gridOf(L, Math.abs(spin) + spare);
    const coefficients = randomCoefficients(grid, { spin }, seed);
    const found = createSpinTransform(grid, { spin, backend }).forward(directSum(grid, coefficients, { spin }));
    expect(largestError(found, coefficients)).toBeLessThan(roundingBound(grid));
  });
  fc.assert(property, RUNS);
});

test("turning every polarisation by 45° turns E into B, whatever the samples", () => {
  const property = fc.property(fieldCase, ({ gridOf, L, backend, seed }) => {
    const grid = gridOf(L, 2);
    const { forward } = createPolarizationTransform(grid, { backend });
    const [q, u] = [seed, seed + 1].map((each) => randomSamples(grid, { real: true }, each));
    const { e, b } = forward({ q, u });
    const turned = forward({ q: u.map((value) => -value), u: q });
    expect(largestGap(turned, { e: b.map((value) => -value), b: e })).toBeLessThan(roundingBound(grid));
  });
  fc.assert(property, RUNS);
});

test("the E and B of any samples are accepted back, and no input is changed", () => {
  const property = fc.property(fieldCase, ({ gridOf, L, backend, seed }) => {
    const grid = gridOf(L, 2);
    const { forward, inverse } = createPolarizationTransform(grid, { backend });
    const [q, u] = [seed, seed + 1].map((each) => randomSamples(grid, { real: true }, each));
    const modes = forward({ q, u });
    const before = structuredClone(modes);
    expect(largestGap(forward(inverse(modes)), before)).toBeLessThan(roundingBound(grid));
    expect(largestGap(modes, before)).toBe(0);
    expect(q).toEqual(randomSamples(grid, { real: true }, seed));
  });
  fc.assert(property, RUNS);
});

test("a gradient has no curl, and gives its field back", () => {
  const property = fc.property(fieldCase, ({ L, backend, seed }) => {
    const grid = optimalGrid(L, { guard: 1 });
    const real = randomCoefficients(grid, { real: true }, seed).fill(0, 0, 1);
    const found = createVectorTransform(grid, { backend }).forward(gradient(real, grid, { real: true, backend }));
    const expected = { gradient: randomRealField(L, 1, seed), curl: new Float64Array(2 * L * L) };
    expect(largestGap(found, expected)).toBeLessThan(roundingBound(grid));
  });
  fc.assert(property, RUNS);
});
