import { optimalGrid } from "@optisphere/sampling";
import { expect, test } from "vitest";
import { createTransform } from "../src/index.js";

const sht = createTransform(optimalGrid(4), { real: true });

test.each([Number.NaN, -1.6375e30, Math.fround(-1.6375e30)])("forward names the missing value %d", (missing) => {
  expect(() => sht.forward(new Float64Array(16).fill(1).fill(missing, 5, 6))).toThrow(/samples\[5\].*missing.*fit/);
});

test("other large values are data", () => {
  expect(sht.forward(new Float64Array(16).fill(-2e30))[0] / -2e30).toBeCloseTo(Math.sqrt(4 * Math.PI), 13);
});
