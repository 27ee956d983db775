import fc from "fast-check";
import { expect, test } from "vitest";
import { largestGap, pointsOfVectors, vectorsOfPoints } from "../src/index.js";

const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

test.each([
  ["one point", [[1, 2, 3]], false, Math.PI],
  ["one point many times", Array(40).fill([1, 2, 3]), false, Math.PI],
  ["an axis", [[1, 2, 3]], true, Math.PI / 2],
  ["an octahedron", AXES, true, Math.acos(1 / Math.sqrt(3))],
  ["an octant's corners", AXES, false, Math.acos(-1 / Math.sqrt(3))],
])("the gap of %s", (_, vectors, antipodal, expected) => {
  expect(Math.abs(largestGap(pointsOfVectors(vectors), { antipodal }).radius / expected - 1)).toBeLessThan(1e-4);
});

test("the cap is empty, and no probe finds a wider one", () => {
  const angle = (most) => fc.integer({ min: 0, max: 1000 }).map((step) => (most * step) / 1000);
  const points = (minLength) =>
    fc.array(fc.tuple(angle(Math.PI), angle(2 * Math.PI)), { minLength, maxLength: 200 }).map((pairs) => ({
      theta: Float64Array.from(pairs, (pair) => pair[0]),
      phi: Float64Array.from(pairs, (pair) => pair[1]),
    }));
  const property = fc.property(points(30), points(200), (set, probes) => {
    const vectors = vectorsOfPoints(set);
    const clearance = (from) => Math.acos(Math.min(1, Math.max(...vectors.map((vector) => dot(vector, from)))));
    const { radius, theta, phi } = largestGap(set);
    expect(clearance(vectorsOfPoints({ theta: Float64Array.of(theta), phi: Float64Array.of(phi) })[0])).toBeCloseTo(
      radius,
      7,
    );
    expect(Math.max(...vectorsOfPoints(probes).map(clearance))).toBeLessThan(radius * 1.0001);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test("no points are refused", () => {
  expect(() => largestGap(pointsOfVectors([]))).toThrow("at least one point");
});
