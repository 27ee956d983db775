import fc from "fast-check";
import { expect, test } from "vitest";
import { PointTree } from "../src/engine.js";

// Few distinct angles, so that points tie and coincide.
const vector = fc.tuple(fc.nat(8), fc.nat(11)).map(([i, j]) => {
  const [theta, phi] = [(Math.PI * i) / 8, (Math.PI * j) / 6];
  return [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
});

test("finds the nearest points below a limit, as a sort of them all does", () =>
  fc.assert(
    fc.property(
      fc.array(vector, { maxLength: 200, size: "max" }),
      vector,
      fc.integer({ min: 1, max: 20 }),
      fc.nat(220),
      (vectors, from, count, limit) => {
        const squares = vectors.map((v) => v.reduce((sum, x, axis) => sum + (x - from[axis]) ** 2, 0));
        const found = new PointTree(Float64Array.from(vectors.flat())).nearest(from, count, limit);
        const sorted = squares.slice(0, limit).sort((a, b) => a - b);
        expect(found.map((point) => squares[point])).toEqual(sorted.slice(0, count));
        expect(new Set(found.filter((point) => point < limit)).size).toBe(found.length);
      },
    ),
    { seed: 3 },
  ));
