import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { gaussLegendre, harmonic, harmonicColumn, MAX_BAND_LIMIT } from "../src/index.js";
import { referenceRows } from "./reference.js";

const { PI, abs, cos, hypot, sin, sqrt } = Math;
const gap = (a: number[], b: number[]) => hypot(a[0] - b[0], a[1] - b[1]);
const colatitude = fc.oneof(fc.constantFrom(0, PI / 2, PI), fc.double({ min: 0, max: PI, noNaN: true }));

describe("known values", () => {
  // Rounding in θ and φ is multiplied by the degree.
  test.each([
    [8, 1e-14],
    [200, 2e-13],
    [4095, 1e-11],
  ])("the reference table up to degree %i, to %d", (highest, tolerance) => {
    const rows = referenceRows("harmonics").filter(([l]) => l <= highest);
    expect(rows.length).toBeGreaterThan(10);
    for (const [l, m, spin, theta, phi, re, im] of rows) {
      expect(gap(harmonic(l, m, theta, phi, { spin }), [re, im]), `${[l, m, spin]}`).toBeLessThan(tolerance);
    }
  });

  test("closed forms fix the signs", () => {
    const [theta, phi] = [0.7, 2.1];
    const turned = (size: number, m: number) => [size * cos(m * phi), size * sin(m * phi)];
    const dipole = sqrt(3 / (8 * PI)) * sin(theta);
    expect(gap(harmonic(1, 1, theta, phi), turned(-dipole, 1))).toBeLessThan(1e-15);
    expect(gap(harmonic(1, 0, theta, phi, { spin: 1 }), [dipole, 0])).toBeLessThan(1e-15);
    const quadrupole = (sqrt(5 / PI) / 8) * (1 - cos(theta)) ** 2;
    expect(gap(harmonic(2, 2, theta, phi, { spin: 2 }), turned(quadrupole, 2))).toBeLessThan(1e-15);
  });

  test.each([
    [86, 0.914514128492],
    [151, -1.05173159305],
    [360, 1.30594296029],
  ])("Y(l,l) on the equator does not overflow at l = %i", (l, twelveDigits) => {
    expect(gap(harmonic(l, l, PI / 2, 0), [twelveDigits, 0])).toBeLessThan(1e-11);
  });

  test("spin 10 keeps its accuracy", () => {
    expect(gap(harmonic(12, 3, 1, 0.5, { spin: 10 }), [-0.00783965018552, -0.110550199505])).toBeLessThan(1e-12);
  });

  test.each([0, 1, -2, 14])("at a pole only one order of spin %i is not zero", (spin) => {
    for (let m = -15; m <= 15; m++) {
      const north = harmonicColumn(MAX_BAND_LIMIT, m, 0, { spin });
      const south = harmonicColumn(MAX_BAND_LIMIT, m, PI, { spin });
      for (const l of [15, 16, 4094, 4095]) {
        const size = sqrt((2 * l + 1) / (4 * PI));
        expect(north[l] + 0).toBe(m === -spin ? (-1) ** spin * size : 0);
        expect(south[l] + 0).toBe(m === spin ? (-1) ** l * size : 0);
      }
    }
  });

  test("degrees below the order or the spin are zero", () => {
    expect([...harmonicColumn(5, -3, 1).subarray(0, 3)]).toEqual([0, 0, 0]);
    expect([...harmonicColumn(2, 0, 1, { spin: 2 })]).toEqual([0, 0]);
    expect(harmonic(1, 1, 1, 2, { spin: -2 })).toEqual([0, 0]);
  });
});

describe("identities", () => {
  test.each([0, 2, -7, 14])("columns of spin %i are orthonormal", (spin) => {
    const bandLimit = 128;
    const { theta, weight } = gaussLegendre(bandLimit);
    for (const m of [0, 1, -14, 60, -127]) {
      const columns = Array.from(theta, (node) => harmonicColumn(bandLimit, m, node, { spin }));
      let worst = 0;
      for (let l = Math.max(abs(m), abs(spin)); l < bandLimit; l++) {
        for (let k = l; k < bandLimit; k++) {
          const product = columns.reduce((sum, column, i) => sum + 2 * PI * weight[i] * column[l] * column[k], 0);
          worst = Math.max(worst, abs(product - Number(k === l)));
        }
      }
      expect(worst).toBeLessThan(4 * bandLimit * Number.EPSILON);
    }
  });

  test("conjugation negates order and spin", () => {
    const order = fc.integer({ min: -40, max: 40 });
    const longitude = fc.double({ noNaN: true, noDefaultInfinity: true });
    const property = fc.property(fc.nat(200), order, order, colatitude, longitude, (extra, m, spin, theta, phi) => {
      const l = Math.max(abs(m), abs(spin)) + extra;
      const [re, im] = harmonic(l, m, theta, phi, { spin });
      const sign = (-1) ** (m + spin);
      expect(gap(harmonic(l, -m, theta, phi, { spin: -spin }), [sign * re, -sign * im])).toBeLessThan(1e-13);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test.each([
  [() => harmonic(4096, 0, 1, 0), /degree l .* 0 to 4095, got 4096/],
  [() => harmonic(1.5, 0, 1, 0), /degree l .* got 1.5/],
  [() => harmonic(2, 3, 1, 0), /order m .* -2 to 2, got 3/],
  [() => harmonic(2, 0, 45, 0), /theta .* got 45.*radians/],
  [() => harmonic(2, 0, -0.1, 0), /theta .* got -0.1/],
  [() => harmonic(2, 0, Number.NaN, 0), /theta .* got NaN/],
  [() => harmonic(2, 0, 1, Number.POSITIVE_INFINITY), /phi .* got Infinity/],
  [() => harmonic(2, 0, 1, 0, { spin: 0.5 }), /spin .* got 0.5/],
  [() => harmonicColumn(0, 0, 1), /bandLimit .* got 0/],
  [() => harmonicColumn(1e9, 0, 1), /bandLimit .* 1 to 4096/],
])("bad arguments are named (%#)", (call, message) => {
  expect(call).toThrow(message);
});
