import { harmonic } from "@optisphere/legendre";
import { type Grid, gridPoints, optimalGrid } from "@optisphere/sampling";
import { describe, expect, test } from "vitest";
import { createTransform } from "../src/index.js";
import { BACKENDS } from "./cases.js";
import { directSum, largestError, norm, randomSamples, roundingBound, unitVector } from "./oracle.js";

const { PI, SQRT2, cos, sin, sqrt } = Math;
const real = { real: true };

function sampled(grid: Grid, signal: (theta: number, phi: number) => number | number[]) {
  const { theta, phi } = gridPoints(grid);
  return Float64Array.from(Array.from(theta, (_, i) => signal(theta[i], phi[i])).flat());
}

describe.each(BACKENDS)("%s", (backend) => {
  const grid = optimalGrid(4);
  const tolerance = roundingBound(grid);

  test("transforms are complex unless asked, with Y(1,1) = −√(3/8π) sin θ e^{iφ} at index 3", () => {
    const size = -sqrt(3 / (8 * PI));
    const samples = sampled(grid, (theta, phi) => [size * sin(theta) * cos(phi), size * sin(theta) * sin(phi)]);
    expect(largestError(createTransform(grid, { backend }).forward(samples), unitVector(32, 6))).toBeLessThan(
      tolerance,
    );
  });

  test.each<[string, number, number, (x: number, y: number, z: number) => number]>([
    ["1", 0, sqrt(4 * PI), () => 1],
    ["y", 1, sqrt((4 * PI) / 3), (_, y) => y],
    ["z", 2, sqrt((4 * PI) / 3), (_x, _y, z) => z],
    ["x", 3, sqrt((4 * PI) / 3), (x) => x],
    ["xy", 4, sqrt((4 * PI) / 15), (x, y) => x * y],
    ["xz", 7, sqrt((4 * PI) / 15), (x, _, z) => x * z],
  ])("the real signal %s has one positive coefficient, at index %i", (_, index, size, signal) => {
    const samples = sampled(grid, (theta, phi) => signal(sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)));
    const expected = unitVector(16, index).map((value) => size * value);
    const found = createTransform(grid, { backend, real: true }).forward(samples);
    expect(largestError(found, expected, real)).toBeLessThan(tolerance);
  });

  test("real coefficients are √2 (−1)^m times Re a(l,m) at +m and −Im a(l,m) at −m", () => {
    const wider = optimalGrid(11);
    const samples = randomSamples(wider, real, 1);
    const a = createTransform(wider, { backend }).forward(Float64Array.from([...samples].flatMap((re) => [re, 0])));
    const expected = new Float64Array(121);
    for (let l = 0; l < 11; l++) {
      const centre = l * l + l;
      expected[centre] = a[2 * centre];
      for (let m = 1; m <= l; m++) {
        expected[centre + m] = SQRT2 * (-1) ** m * a[2 * (centre + m)];
        expected[centre - m] = -SQRT2 * (-1) ** m * a[2 * (centre + m) + 1];
      }
    }
    const found = createTransform(wider, { backend, real: true }).forward(samples);
    expect(largestError(found, expected, real)).toBeLessThan(roundingBound(wider));
  });

  test("lmax 3 is L = 4: 16 samples and 16 coefficients, not the 10 of a half set", () => {
    const sht = createTransform(grid, { backend, real: true });
    expect(sht.inverse(new Float64Array(16))).toHaveLength(16);
    expect(sht.forward(new Float64Array(16))).toHaveLength(16);
    expect(() => sht.inverse(new Float64Array(10))).toThrow(/^(?=.*\b10\b)(?=.*\b16\b)/s);
  });

  test("a perfect round trip hides aliasing, which shows off the grid", () => {
    const tooFine = (theta: number, phi: number) => harmonic(4, 0, theta, phi)[0];
    const sht = createTransform(grid, { backend, real: true });
    const samples = sampled(grid, tooFine);
    const coefficients = sht.forward(samples);
    expect(largestError(sht.inverse(coefficients), samples, real)).toBeLessThan(tolerance);
    // Y(4,0) is orthogonal to every harmonic below degree 4, so its true coefficients there are zero.
    expect(norm(coefficients)).toBeGreaterThan(0.5);
    const northPole = { bandLimit: 4, rings: [{ theta: 0, count: 1, phi0: 0 }] };
    expect(Math.abs(directSum(northPole, coefficients, real)[0] - tooFine(0, 0))).toBeGreaterThan(0.5);
  });
});
