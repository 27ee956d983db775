import { type Grid, optimalGrid } from "@optisphere/sampling";
import { describe, expect, test } from "vitest";
import { createTransform } from "../src/index.js";
import { DEFICIENT_GRIDS, OVERSAMPLED_GRIDS, SQUARE_GRIDS, upTo, VARIANTS } from "./cases.js";
import {
  dot,
  largestError,
  norm,
  randomCoefficients,
  randomSamples,
  roundingBound,
  synthesisColumns,
} from "./oracle.js";

describe.each(VARIANTS)("$backend, real: $real", (variant) => {
  /** ⟨A x, y⟩ = ⟨x, A* y⟩, to L roundings of the largest size the products could have. */
  function checkIdentity(grid: Grid, method: "forward" | "inverse") {
    const sht = createTransform(grid, variant);
    const pair = [randomCoefficients(grid, variant, 1), randomSamples(grid, variant, 2)];
    const [x, y] = method === "inverse" ? pair : pair.reverse();
    const mapped = sht[method](x);
    const mappedBack = sht[`${method}Adjoint`](y);
    const size = norm(mapped) * norm(y) + norm(x) * norm(mappedBack);
    const error = Math.abs(dot(mapped, y) - dot(x, mappedBack)) / size;
    expect(error, `${method} at L = ${grid.bandLimit}`).toBeLessThan(8 * grid.bandLimit * Number.EPSILON);
  }

  test.each([...upTo(20), 33, 64, 128])("the inner-product identity at L = %i", (L) => {
    checkIdentity(optimalGrid(L), "inverse");
    checkIdentity(optimalGrid(L), "forward");
  });

  test.each(Object.entries({ ...SQUARE_GRIDS, ...OVERSAMPLED_GRIDS }))("the identity, with %s", (_, gridOf) => {
    for (const L of [1, 2, 3, 4, 5, 8, 13, 22]) {
      checkIdentity(gridOf(L), "inverse");
      checkIdentity(gridOf(L), "forward");
    }
  });

  test.each(Object.entries(DEFICIENT_GRIDS))("the identity for the inverse, with %s", (_, gridOf) => {
    for (const L of [3, 4, 9, 22]) checkIdentity(gridOf(L), "inverse");
  });

  test("inverseAdjoint is the transpose of the dense matrix", () => {
    const grid = OVERSAMPLED_GRIDS["even counts, rotated"](9);
    const samples = randomSamples(grid, variant, 3);
    const expected = synthesisColumns(grid, variant).map((column) => dot(column, samples));
    const found = createTransform(grid, variant).inverseAdjoint(samples);
    expect(largestError(found, expected, variant)).toBeLessThan(roundingBound(grid));
  });

  test("inverseAdjoint undoes forwardAdjoint", () => {
    const grid = optimalGrid(40);
    const sht = createTransform(grid, variant);
    const coefficients = randomCoefficients(grid, variant, 4);
    const found = sht.inverseAdjoint(sht.forwardAdjoint(coefficients));
    expect(largestError(found, coefficients, variant)).toBeLessThan(roundingBound(grid));
  });
});
