import { gridPoints, optimalGrid } from "@optisphere/sampling";
import { describe, expect, test } from "vitest";
import { chooseBackend } from "../src/engine.js";
import { createPointTransform, evaluate } from "../src/index.js";
import { PointEngine } from "../src/points/point-engine.js";
import { BACKENDS } from "./cases.js";
import { type Basis, dot, largestError, norm, randomCoefficients, randomValues, roundingBound } from "./oracle.js";
import { directValues, healpixPairs, pairsOf, pointsOf, randomPairs, ringPairs, someOf } from "./point-sets.js";

const poles = [0, 1e-300, 1e-9, Math.PI / 2, Math.PI - 1e-9, Math.PI].flatMap((theta) => [
  [theta, 0.7],
  [theta, -2],
]);
const masked = someOf(healpixPairs(4), 0.6, 1);
const sets = {
  scattered: [...randomPairs(45, 2), ...poles],
  "a masked map with repeats and strays": [...masked, ...masked.slice(0, 20), [masked[0][0], 1], ...randomPairs(9, 3)],
  "a whole map, from south to north": ringPairs(
    [2.9, 2, Math.PI - 2, 0.4].map((theta, i) => ({ theta, count: 3 + 4 * i, phi0: 1 - i })),
  ),
  "part of a grid": someOf(pairsOf(gridPoints(optimalGrid(12))), 0.7, 4),
  "rings at the poles": [0, Math.PI].flatMap((theta) => [0, 1, 2, 4].map((j) => [theta, 0.2 + (2 * Math.PI * j) / 5])),
};
const bases: Basis[] = [{ real: true }, {}, { spin: 1 }, { spin: -2 }];
const gridOf = (bandLimit: number) => ({ bandLimit, rings: [] });

describe.each(BACKENDS)("on %s", (backend) => {
  describe.each(bases)("with %o", (basis) => {
    const width = basis.real ? 1 : 2;

    test.each(Object.entries(sets))("%s: direct sums and the adjoint identity", (_, pairs) => {
      for (const bandLimit of [Math.abs(basis.spin ?? 0) + 1, 19]) {
        const coefficients = randomCoefficients(gridOf(bandLimit), basis, 5);
        const expected = directValues(pairs, bandLimit, coefficients, basis);
        const values = evaluate(coefficients, pointsOf(pairs), { ...basis, backend });
        expect(largestError(values, expected, basis)).toBeLessThan(roundingBound(gridOf(bandLimit)));

        const transform = createPointTransform(pointsOf(pairs), { ...basis, bandLimit, backend });
        const probe = randomValues(values.length, 6);
        const adjoint = transform.inverseAdjoint(probe);
        expect(transform.inverse(coefficients)).toEqual(values);
        expect(transform.inverseAdjoint(probe)).toEqual(adjoint);
        expect(norm(adjoint.subarray(0, 2 * (basis.spin ?? 0) ** 2))).toBe(0);
        // A few roundings of the largest that either product could be.
        const bound = 1e-14 * norm(expected) * norm(probe);
        expect(Math.abs(dot(expected, probe) - dot(coefficients, adjoint))).toBeLessThan(bound);
      }
    });

    test("many chunks give the same results whether their tables are kept or made again", () => {
      const pairs = [...randomPairs(1300, 7), ...masked];
      const options = { bandLimit: 6, real: false, spin: 0, ...basis, backend, accuracy: 0 };
      const coefficients = randomCoefficients(gridOf(6), basis, 8);
      const probe = randomValues(width * pairs.length, 9);
      const expected = directValues(pairs, 6, coefficients, basis);
      const adjoint = createPointTransform(pointsOf(pairs), options).inverseAdjoint(probe);
      expect(Math.abs(dot(expected, probe) - dot(coefficients, adjoint))).toBeLessThan(
        1e-14 * norm(expected) * norm(probe),
      );
      for (const budget of [0, 25_000]) {
        const engine = new PointEngine(pointsOf(pairs), { ...options, backend: chooseBackend(backend), budget });
        for (let round = 0; round < 2; round++) {
          expect(largestError(engine.inverse(coefficients, {}), expected, basis)).toBeLessThan(
            roundingBound(gridOf(6)),
          );
          expect(engine.inverseAdjoint(probe, {})).toEqual(adjoint);
        }
      }
    });
  });
});

test.each(bases)("a few points keep their digits at a high band limit, near a pole too, with %o", (basis) => {
  const pairs = [1e-3, 0.9, 1.2, 1.3, 1.5, 1.57, 1.6, Math.PI - 2e-3].map((theta, i) => [theta, i - 3]);
  const coefficients = randomCoefficients(gridOf(400), basis, 1);
  const values = evaluate(coefficients, pointsOf(pairs), basis);
  const expected = directValues(pairs, 400, coefficients, basis);
  expect(largestError(values, expected, basis)).toBeLessThan(roundingBound(gridOf(400)));
});

describe("calls", () => {
  const pairs = [...randomPairs(20, 1), ...masked.slice(0, 80)];
  const real = { real: true };

  test("signals lie back to back, and out may be the input", () => {
    const transform = createPointTransform(pointsOf(pairs), { bandLimit: 10, real: true });
    const input = randomValues(200, 2);
    for (const run of [transform.inverse, transform.inverseAdjoint]) {
      const expected = Float64Array.of(...run(input.subarray(0, 100)), ...run(input.subarray(100)));
      for (const signals of [1, 2]) {
        const out = input.slice(0, 100 * signals);
        expect(run(out, { out, signals })).toBe(out);
        expect(out).toEqual(expected.slice(0, out.length));
      }
    }
    expect(evaluate(input, pointsOf(pairs), { real: true, signals: 2 })).toEqual(
      transform.inverse(input, { signals: 2 }),
    );
  });

  test("a transform outlives dispose and changes to the caller's points", () => {
    const points = pointsOf(pairs);
    const coefficients = randomValues(16, 3);
    const expected = evaluate(coefficients, points, real);
    const transform = createPointTransform(points, { bandLimit: 4, real: true });
    points.theta.fill(1);
    expect(transform.inverse(coefficients)).toEqual(expected);
    transform.dispose();
    expect(transform.inverse(coefficients)).toEqual(expected);
  });

  test("no points give no values, and a zero adjoint", () => {
    expect(evaluate(new Float64Array(4), pointsOf([]), real)).toHaveLength(0);
    const transform = createPointTransform(pointsOf([]), { bandLimit: 2, real: true });
    expect(transform.inverseAdjoint(new Float64Array(0), { out: randomValues(4, 1) })).toEqual(new Float64Array(4));
  });

  const one = pointsOf([[1, 2]]);
  const four = new Float64Array(4);
  test.each([
    [() => evaluate(new Float64Array(5), one, real), /length 5, expected L² real/],
    [() => evaluate(new Float64Array(0), one), /length 0/],
    [() => evaluate(four, one), /set real: true/],
    [() => evaluate(new Float64Array(8), one, real), /leave real out/],
    [() => evaluate([1] as never, one, real), /must be a Float64Array, got Array/],
    [() => evaluate(four, one, { real: true, signals: 0.5 }), /signals must be/],
    [() => evaluate(Float64Array.of(Number.NaN), one, real), /coefficients\[0\] is NaN/],
    [() => evaluate(four, pointsOf([[Number.NaN, 0]]), real), /theta\[0\] is NaN/],
    [() => evaluate(four, pointsOf([[1, 1 / 0]]), real), /phi\[0\] is Infinity/],
    [() => evaluate(four, pointsOf([[-0.1, 0]]), real), /from 0 to π/],
    [() => evaluate(four, pointsOf([[90, 0]]), real), /Convert degrees/],
    [() => evaluate(four, { ...one, phi: four }, real), /1 colatitudes and 4 longitudes/],
    [() => evaluate(four, undefined as never, real), /must be \{ theta, phi \}/],
    [() => evaluate(four, one, { real: true, spin: 1 }), /is complex/],
    [() => evaluate(new Float64Array(8).fill(1), one, { spin: 1 }), /no degrees below 1/],
    [() => createPointTransform(one, { bandLimit: 2, spin: 2 }), /band limit above 2/],
    [() => createPointTransform(one, undefined as never), /band ?limit/i],
    [() => createPointTransform(one, { bandLimit: 2 }).inverseAdjoint(new Float64Array(3)), /length 3, expected 2/],
  ])("bad input %# is refused", (call, message) => {
    expect(call).toThrow(message);
  });
});
