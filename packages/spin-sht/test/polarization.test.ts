import { gridPoints, optimalGrid } from "@optisphere/sampling";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../sht-core/test/cases.js";
import { directSum, roundingBound } from "../../sht-core/test/oracle.js";
import { createPolarizationTransform } from "../src/index.js";
import {
  coefficientsOf,
  GUARDED_GRIDS,
  imaginaryPart,
  largestGap,
  randomRealField,
  realPart,
  timesI,
} from "./cases.js";

describe.each(BACKENDS)("on the %s back end", (backend) => {
  test("E(2,0) = 1 gives a negative Q on the equator, and B(2,0) = 1 the same U", () => {
    const grid = { bandLimit: 3, rings: [{ theta: Math.PI / 2, count: 2, phi0: 0.3 }] };
    const { inverse } = createPolarizationTransform(grid, { backend });
    const [one, none] = [coefficientsOf(3, [2, 0, 1]), coefficientsOf(3)];
    const [value, zero] = [new Float64Array(2).fill(-0.386274202023), new Float64Array(2)];
    // The value is given to 12 digits.
    expect(largestGap(inverse({ e: one, b: none }), { q: value, u: zero })).toBeLessThan(1e-12);
    expect(largestGap(inverse({ e: none, b: one }), { q: zero, u: value })).toBeLessThan(1e-12);
  });

  test("the closed form of E(2,±2) = 1 has no B", () => {
    const grid = optimalGrid(6, { guard: 2 });
    const { theta, phi } = gridPoints(grid);
    const size = Math.sqrt(5 / Math.PI) / 4;
    const q = theta.map((t, i) => -size * (1 + Math.cos(t) ** 2) * Math.cos(2 * phi[i]));
    const u = theta.map((t, i) => 2 * size * Math.cos(t) * Math.sin(2 * phi[i]));
    const expected = { e: coefficientsOf(6, [2, 2, 1], [2, -2, 1]), b: coefficientsOf(6) };
    const found = createPolarizationTransform(grid, { backend }).forward({ q, u });
    expect(largestGap(found, expected)).toBeLessThan(roundingBound(grid));
  });

  test.each(Object.entries(GUARDED_GRIDS))("Q − iU is −Σ (E − iB) ₋₂Y, with %s", (_, gridOf) => {
    const grid = gridOf(11, 2);
    const modes = { e: randomRealField(11, 2, 1), b: randomRealField(11, 2, 2) };
    const opposite = timesI(modes.b).map((value, i) => value - modes.e[i]);
    const field = directSum(grid, opposite, { spin: -2 });
    const stokes = { q: realPart(field), u: imaginaryPart(field).map((value) => -value) };
    const polarization = createPolarizationTransform(grid, { backend });
    expect(polarization.spinTransform).toMatchObject({ backendName: `${backend}`, spin: 2, method: "direct" });
    expect(largestGap(polarization.inverse(modes), stokes)).toBeLessThan(roundingBound(grid));
    expect(largestGap(polarization.forward(stokes), modes)).toBeLessThan(roundingBound(grid));
  });

  test("a round trip holds on exactly L² samples", () => {
    const { forward, inverse } = createPolarizationTransform(optimalGrid(12), { backend });
    const modes = { e: randomRealField(12, 2, 3), b: randomRealField(12, 2, 4) };
    expect(largestGap(forward(inverse(modes)), modes)).toBeLessThan(1e-9);
  });
});
