import fc from "fast-check";
import { expect, test } from "vitest";
import {
  antipodalGrid,
  gridPoints,
  pointsOfVectors,
  recognizeDirections,
  turnPoints,
  vectorsOfPoints,
} from "../src/index.js";

const vectorsOf = (grid) => vectorsOfPoints(gridPoints(grid));

test("vectors and points agree on the axes", () => {
  const points = pointsOfVectors([[0, 2, 0]]);
  expect([points.theta[0], points.phi[0]]).toEqual([Math.PI / 2, Math.PI / 2]);
  const yToZ = [
    [1, 0, 0],
    [0, 0, -1],
    [0, 1, 0],
  ];
  expect(turnPoints(points, yToZ).theta[0]).toBeCloseTo(0, 15);
  expect(() => pointsOfVectors([[0, 0, 0]])).toThrow(/vectors\[0\]/);
});

test.each([3, 5, 9, 17])("the grid of L = %i is found from three decimals, in any order and sign", (bandLimit) => {
  const grid = antipodalGrid(bandLimit);
  const vectors = vectorsOf(grid);
  const orders = fc.shuffledSubarray([...vectors.keys()], { minLength: vectors.length });
  fc.assert(
    fc.property(orders, fc.func(fc.constantFrom(1, -1)), (order, sign) => {
      const written = order.map((i) => vectors[i].map((part) => sign(i) * Number(part.toFixed(3))));
      expect(recognizeDirections(pointsOfVectors(written))).toEqual({
        grid,
        kind: "antipodal",
        sampleIndex: Uint32Array.from(order),
      });
    }),
    { seed: 1, numRuns: 5 },
  );
});

test("moved rings are found, and a moved, repeated or missing direction is not", () => {
  const grid = antipodalGrid(5);
  const moved = { ...grid, rings: grid.rings.map((ring) => ({ ...ring, theta: ring.theta + 0.1, phi0: 0.2 })) };
  expect(recognizeDirections(gridPoints(moved)).grid.rings[2].theta).toBeCloseTo(moved.rings[2].theta, 12);
  const vectors = vectorsOf(grid);
  const nudged = vectors[7].map((part) => part + 0.01);
  for (const list of [vectors.with(7, nudged), vectors.with(7, vectors[8]), vectors.slice(1)]) {
    expect(recognizeDirections(pointsOfVectors(list))).toBeUndefined();
  }
});
