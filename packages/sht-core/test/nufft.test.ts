import { healpixPoints, type Points } from "@optisphere/sampling";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createPointTransform, evaluate } from "../src/index.js";
import { chunksOf } from "../src/points/routes.js";
import { BACKENDS } from "./cases.js";
import { type Basis, dot, norm, randomCoefficients, randomValues } from "./oracle.js";
import { directValues, pointsOf, randomPairs } from "./point-sets.js";

const edges = [0, 1e-300, 1e-9, Math.PI / 2, Math.PI - 1e-9, Math.PI].flatMap((theta) =>
  [0, -1e-300, 0.7, -Math.PI, 2 * Math.PI, 12345.678, -3e9].map((phi) => [theta, phi]),
);
const many = [...edges, ...randomPairs(1500, 1)];
const bases: Basis[] = [{ real: true }, {}, { spin: 1 }, { spin: -2 }];
const gridOf = (bandLimit: number) => ({ bandLimit, rings: [] });

/** The non-uniform FFT is one chunk with no samples. Direct sums of over 512 points are several. */
function takesNufft(points: Points, bandLimit: number, accuracy = 1e-11) {
  const chunks = chunksOf(points, { bandLimit, real: true, accuracy });
  return points.theta.length > 512 && chunks.length === 1 && chunks[0].samples === 0;
}

/** The largest error as a share of the signal's RMS. */
function errorOf(values: Float64Array, expected: Float64Array, coefficients: Float64Array) {
  const largest = expected.reduce((most, value, i) => Math.max(most, Math.abs(value - values[i])), 0);
  return (largest * Math.sqrt(4 * Math.PI)) / norm(coefficients);
}

describe.each(BACKENDS)("on %s", (backend) => {
  describe.each(bases)("with %o", (basis) => {
    test.each([1e-4, 1e-8, undefined])("accuracy %s holds, and the adjoint is the transpose", (accuracy) => {
      for (const bandLimit of backend === "simd" ? [Math.abs(basis.spin ?? 0) + 1, 19, 32] : [19]) {
        expect(takesNufft(pointsOf(many), bandLimit, accuracy)).toBe(true);
        const coefficients = randomCoefficients(gridOf(bandLimit), basis, 5);
        const transform = createPointTransform(pointsOf(many), { ...basis, bandLimit, backend, accuracy });
        const values = transform.inverse(coefficients);
        // The oracle forms mφ, which rounds at a large longitude.
        const reduced = many.slice(0, 55).map(([theta, phi]) => [theta, Math.atan2(Math.sin(phi), Math.cos(phi))]);
        const expected = directValues(reduced, bandLimit, coefficients, basis);
        expect(errorOf(values, expected, coefficients)).toBeLessThan(accuracy ?? 1e-11);

        const probe = randomValues(values.length, 6);
        const adjoint = transform.inverseAdjoint(probe);
        // A few roundings of the largest that either product could be.
        const bound = 1e-15 * norm(values) * norm(probe);
        expect(Math.abs(dot(values, probe) - dot(coefficients, adjoint))).toBeLessThan(bound);
        expect(norm(transform.inverse(coefficients).map((value, i) => value - values[i]))).toBe(0);
        expect(transform.inverseAdjoint(probe)).toEqual(adjoint);
      }
    });
  });
});

test.each([1e-4, 1e-8, 1e-11])("accuracy %s holds on a peak and for the highest harmonics", (accuracy) => {
  const bandLimit = 128;
  const real = true;
  const peakAt = (theta: number) =>
    createPointTransform(pointsOf([[theta, 1]]), { bandLimit, real }).inverseAdjoint(Float64Array.of(1));
  const harmonic = (m: number) =>
    new Float64Array(bandLimit ** 2).map((_, i) => Number(i === bandLimit * (bandLimit - 1) + m));
  const near = randomPairs(700, 2).map(([theta, phi], i) => [(i % 2) + theta / 100, 1 + phi / 300]);
  const points = pointsOf([...near, ...many.slice(0, 700)]);
  expect(takesNufft(points, bandLimit, accuracy)).toBe(true);
  const exact = createPointTransform(points, { bandLimit, real, accuracy: 0 });
  for (const coefficients of [peakAt(0), peakAt(1), harmonic(0), harmonic(bandLimit - 1)]) {
    const values = evaluate(coefficients, points, { real, accuracy });
    expect(errorOf(values, exact.inverse(coefficients), coefficients)).toBeLessThan(accuracy);
  }
});

test("points in any belts of colatitude agree with direct sums, both ways and for several signals", () => {
  const belt = fc.double({ min: 0, max: Math.PI - 0.3, noNaN: true });
  const property = fc.property(
    fc.array(belt, { minLength: 1, maxLength: 3 }),
    fc.integer({ min: 3, max: 70 }),
    fc.constantFrom(...bases),
    (belts, bandLimit, basis) => {
      const pairs = many.slice(0, 1200).map(([theta, phi], i) => [belts[i % belts.length] + theta / 11, phi]);
      const [fast, exact] = [undefined, 0].map((accuracy) =>
        createPointTransform(pointsOf(pairs), { ...basis, bandLimit, accuracy }),
      );
      const probe = randomValues((basis.real ? 2 : 4) * pairs.length, bandLimit);
      const coefficients = exact.inverseAdjoint(probe, { signals: 2 });
      const values = exact.inverse(coefficients, { signals: 2 });
      const difference = (a: Float64Array, b: Float64Array) => norm(a.map((value, i) => value - b[i])) / norm(b);
      expect(difference(fast.inverseAdjoint(probe, { signals: 2 }), coefficients)).toBeLessThan(1e-12);
      expect(difference(fast.inverse(coefficients, { signals: 2 }), values)).toBeLessThan(1e-12);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 12 });
});

test("rings, a few points and an accuracy of 0 take direct sums", () => {
  for (const ordering of ["ring", "nested"] as const) {
    for (const bandLimit of [8, 64, 96]) expect(takesNufft(healpixPoints(32, { ordering }), bandLimit)).toBe(false);
  }
  expect(takesNufft(pointsOf(many.slice(0, 600)), 2048)).toBe(false);
  expect(takesNufft(pointsOf(many), 32, 0)).toBe(false);
});

test("a call is not disturbed by earlier ones, nor by one made while it runs", () => {
  const [first, second] = [1, 2].map((seed) => randomValues(12 ** 2, seed));
  const sets = [healpixPoints(4), pointsOf(many), pointsOf(edges), healpixPoints(2), pointsOf(many.slice(99))];
  for (const points of sets) {
    const expected = createPointTransform(points, { bandLimit: 12, real: true }).inverse(first);
    const onProgress = () => evaluate(second, pointsOf(edges), { real: true });
    expect(evaluate(first, points, { real: true })).toEqual(expected);
    expect(evaluate(first, points, { real: true, onProgress })).toEqual(expected);
  }
});

test.each([-1, 1, Number.NaN, "high"])("an accuracy of %s is refused", (accuracy) => {
  expect(() => evaluate(new Float64Array(2), pointsOf(edges), { accuracy: accuracy as number })).toThrow(/accuracy/);
});

describe.each([0, undefined])("at accuracy %s", (accuracy) => {
  const options = { real: true, accuracy };
  const coefficients = randomValues(2 * 24 ** 2, 1);

  test("progress rises to 1", () => {
    const seen: number[] = [];
    evaluate(coefficients, pointsOf(many), { ...options, signals: 2, onProgress: (part) => seen.push(part) });
    expect(seen.length).toBeGreaterThan(5);
    expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
    expect([seen[0], seen.at(-1)]).toEqual([0, 1]);
  });

  test("an abort stops a call, and the transform stays usable", () => {
    const transform = createPointTransform(pointsOf(many), { ...options, bandLimit: 24 });
    const probe = randomValues(many.length, 2);
    const expected = transform.inverseAdjoint(probe);
    const controller = new AbortController();
    const { signal } = controller;
    const onProgress = (part: number) => part > 0.3 && controller.abort(new Error("enough"));
    expect(() => transform.inverseAdjoint(probe, { signal, onProgress })).toThrow("enough");
    expect(() => evaluate(coefficients, pointsOf(many), { signal })).toThrow("enough");
    expect(transform.inverseAdjoint(probe)).toEqual(expected);
  });
});
