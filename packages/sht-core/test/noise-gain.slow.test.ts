import { optimalGrid } from "@optisphere/sampling";
import { expect, test } from "vitest";
import { noiseGain } from "../src/index.js";
import { denseNoiseGain } from "./oracle.js";

// Above 600 samples the gain is estimated from noise. With n independent terms its relative error is about 1/√(2n).
const HELD_BY_A_FEW_MODES = 2;

const factorBetween = (a: number, b: number) => Math.max(a / b, b / a);

test("the gain of a poor grid matches the dense matrix", () => {
  const grid = optimalGrid(26, { placement: "simple" });
  const expected = denseNoiseGain(grid);
  expect(expected).toBeGreaterThan(5);
  expect(factorBetween(noiseGain(grid), expected)).toBeLessThan(HELD_BY_A_FEW_MODES);
});
