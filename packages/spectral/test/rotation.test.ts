import { harmonic } from "@optisphere/legendre";
import { randomCoefficients, realToComplex, rotateCoefficients } from "@optisphere/spectral";
import fc from "fast-check";
import { expect, it } from "vitest";
import { check, complexSum, distance, numbers, point, pointSource, SUM_ERROR, unit } from "./oracle.js";
import { wignerSum } from "./wigner-sum.js";

const { PI, sin, cos } = Math;
const angle = fc.oneof(
  unit.map((u) => 7 * u),
  fc.constantFrom(0, PI / 2, PI, -PI),
);
const angles = fc.record({ psi: angle, theta: angle, phi: angle });

/** Where three turns about the fixed axes z, y, z take a point. */
function moved([colatitude, longitude], { psi, theta, phi }): [number, number] {
  const [x, y, z] = [sin(colatitude) * cos(longitude + psi), sin(colatitude) * sin(longitude + psi), cos(colatitude)];
  const [u, w] = [x * cos(theta) + z * sin(theta), z * cos(theta) - x * sin(theta)];
  return [Math.atan2(Math.hypot(u, y), w), Math.atan2(y, u) + phi];
}

it("carries each value of a complex field along with its point", () => {
  const fields = fc.integer({ min: 1, max: 7 }).chain((L) => numbers(2 * L * L));
  check(fields, angles, point, (a, turn, at) => {
    expect(distance(complexSum(rotateCoefficients(a, turn), ...moved(at, turn)), complexSum(a, ...at))).toBeLessThan(
      SUM_ERROR,
    );
  });
});

it("carries the magnitude of a spin field along", () => {
  const size = (a, at) =>
    Math.hypot(...complexSum(a, at[0], at[1], (l, m, t, p) => (l < 2 ? [0, 0] : harmonic(l, m, t, p, { spin: 2 }))));
  check(numbers(50), angles, point, (a, turn, at) => {
    a.fill(0, 0, 8);
    expect(Math.abs(size(rotateCoefficients(a, turn), moved(at, turn)) - size(a, at))).toBeLessThan(SUM_ERROR);
  });
});

it("takes the north pole to (theta, phi)", () => {
  const rotated = rotateCoefficients(pointSource(7, 0, 0), { theta: 1, phi: 2 });
  expect(distance(rotated, pointSource(7, 1, 2))).toBeLessThan(SUM_ERROR);
});

it("turns real coefficients the same way, and leaves its input alone", () => {
  check(numbers(49), angles, (r, turn) => {
    const before = r.slice();
    const rotated = realToComplex(rotateCoefficients(r, turn, { real: true }));
    expect(r).toEqual(before);
    expect(distance(rotated, rotateCoefficients(realToComplex(r), turn))).toBeLessThan(SUM_ERROR);
  });
});

it.each([1e-9, 0.01, 1, PI / 2, 3.1, PI, -2])("matches Wigner's sum at degree 127 for theta = %d", (theta) => {
  const a = randomCoefficients(new Float64Array(128).fill(1), { seed: 1 });
  const turn = { psi: 0.3, theta, phi: 2 };
  const rotated = rotateCoefficients(a, turn);
  for (const m of [-127, -60, -1, 0, 1, 2, 99, 127]) {
    const at = 2 * (127 * 128 + m);
    // The phases m·φ round by about 2·l·ε each.
    expect(distance(rotated.subarray(at, at + 2), wignerSum(a, 127, m, turn))).toBeLessThan(10 * 128 * Number.EPSILON);
  }
});

it("names what is wrong with its input", () => {
  const a = new Float64Array(8);
  expect(() => rotateCoefficients(a, { theta: NaN })).toThrow(/theta must be a finite angle/);
  expect(() => rotateCoefficients(a, { beta: 1 })).toThrow(/psi, theta and phi, got "beta"/);
  expect(() => rotateCoefficients(a, [1, 2, 3])).toThrow(/psi, theta and phi/);
  expect(() => rotateCoefficients(a, 1)).toThrow(/\{ psi, theta, phi \}/);
});
