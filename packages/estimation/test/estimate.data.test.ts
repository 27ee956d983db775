import { compactGrid, gridPoints, optimalGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { expect, it } from "vitest";
import { topography } from "../../sht-core/test/topography.js";
import { estimate } from "../src/index.js";
import { coverage, errorOver, randomPoints, sample, spreadOf } from "./fields.js";

it.each([
  [24, 0.43],
  [128, 0.16],
])(
  "estimates Earth's topography from the L² grid at L = %i, and knows its error",
  (bandLimit, most) => {
    const [earth, points, leftOut] = [topography(301), gridPoints(optimalGrid(bandLimit)), randomPoints(1000, 3)];
    const found = estimate(points, sample(earth, points), { bandLimit, real: true });
    const error = errorOver(earth, found.coefficients);
    expect(error / spreadOf(earth)).toBeLessThan(most);
    expect(Math.abs(found.error / error - 1)).toBeLessThan(0.2);
    expect(coverage(sample(earth, leftOut), found.at(leftOut))).toBeGreaterThan(0.9);
    expect(found.warnings).toEqual([]);
  },
  120_000,
);

it.each([24, 64])(
  "does not smooth topography that is cut at L = %i and has 1% of noise",
  (bandLimit) => {
    const [earth, grid] = [topography(bandLimit), compactGrid(bandLimit)];
    const values = sample(earth, gridPoints(grid), 0.01 * spreadOf(earth));
    const found = estimate(gridPoints(grid), values, { bandLimit, real: true });
    const error = errorOver(earth, found.coefficients);
    expect(error).toBeLessThan(1.5 * errorOver(earth, createTransform(grid, { real: true }).forward(values)));
    expect(Math.abs(found.error / error - 1)).toBeLessThan(0.2);
  },
  120_000,
);
