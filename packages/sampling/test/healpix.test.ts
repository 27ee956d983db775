import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { gaussGrid, gridPoints, healpixPoints, optimalGrid, recognizeHealpix } from "../src/index.js";

// [nside, NESTED number, RING number, theta, phi], from healpy 1.16.1's nest2ring and pix2ang.
const REFERENCE = [
  [1, 0, 0, 0.8410686705679303, 0.7853981633974483],
  [1, 4, 4, 1.5707963267948966, 0.0],
  [1, 11, 11, 2.300523983021863, 5.497787143782138],
  [2, 3, 0, 0.4111378623223478, 0.7853981633974483],
  [2, 17, 20, 1.5707963267948966, 0.39269908169872414],
  [2, 18, 27, 1.5707963267948966, 5.890486225480862],
  [2, 44, 47, 2.7304547912674453, 5.497787143782138],
  [32, 1023, 0, 0.02551621035741883, 0.7853981633974483],
  [32, 4500, 6215, 1.591631167463545, 0.3436116964863836],
  [32, 7000, 4229, 1.252972622867016, 3.3870295796514953],
  [32, 9001, 9165, 2.0943951023931957, 0.662679700366597],
  [8192, 67108863, 0, 9.966999283028458e-5, 0.7853981633974483],
  [8192, 300000001, 353289760, 1.4479288229972203, 0.3007561082248285],
  [8192, 805306367, 402698240, 1.5708777070033197, 5.497787143782138],
  [8192, 536870912, 805306364, 3.141492983596963, 0.7853981633974483],
];
// healpy.nest2ring(2, range(48))
const NESTED_2 = [
  13, 5, 4, 0, 15, 7, 6, 1, 17, 9, 8, 2, 19, 11, 10, 3, 28, 20, 27, 12, 30, 22, 21, 14, 32, 24, 23, 16, 34, 26, 25, 18,
  44, 37, 36, 29, 45, 39, 38, 31, 46, 41, 40, 33, 47, 43, 42, 35,
];
// healpy.pix2ang(3, 50)
const ODD_NSIDE = [1.5707963267948966, 1.0471975511965976];

describe("healpixPoints", () => {
  test.each(REFERENCE)("nside %i, NESTED pixel %i is healpy's", (nside, nested, ring, theta, phi) => {
    const found = healpixPoints(nside, { ordering: "nested", pixels: [nested] });
    // A few roundings of an angle up to 2π.
    expect(Math.abs(found.theta[0] - theta)).toBeLessThan(4e-15);
    expect(Math.abs(found.phi[0] - phi)).toBeLessThan(4e-15);
    expect(healpixPoints(nside, { pixels: [ring] })).toEqual(found);
  });

  test("the NESTED order is healpy's", () => {
    expect(healpixPoints(2, { ordering: "nested" })).toEqual(healpixPoints(2, { pixels: NESTED_2 }));
  });

  test("RING takes any nside", () => {
    const { theta, phi } = healpixPoints(3);
    expect([theta[50], phi[50]]).toEqual(ODD_NSIDE.map((angle) => expect.closeTo(angle, 14)));
  });

  test("refuses what HEALPix does not have", () => {
    expect(() => healpixPoints(0)).toThrow("from 1 to 8192, got 0");
    expect(() => healpixPoints(4096)).toThrow("2048 at most");
    expect(() => healpixPoints(3, { ordering: "nested" })).toThrow("power of two");
    expect(() => healpixPoints(1, { pixels: [0, 12] })).toThrow("pixels 0 to 11, but pixels[1] is 12");
  });
});

describe("recognizeHealpix", () => {
  test.each([1, 2, 3, 16])("finds the whole sky at nside %i", (nside) => {
    const pixels = Int32Array.from({ length: 12 * nside ** 2 }, (_, pixel) => pixel);
    expect(recognizeHealpix(healpixPoints(nside))).toEqual({ nside, ordering: "ring", pixels });
    if (nside === 1 || nside === 3) return;
    const ordering = "nested";
    expect(recognizeHealpix(healpixPoints(nside, { ordering }))).toEqual({ nside, ordering, pixels });
  });

  test("finds any pixels, with longitudes from −π", () => {
    const fractions = fc.array(fc.double({ min: 0, max: 1, maxExcluded: true, noNaN: true }), { minLength: 1 });
    const property = fc.property(fc.nat(13), fractions, fc.constantFrom("ring", "nested"), (power, parts, ordering) => {
      const nside = 2 ** power;
      const pixels = Int32Array.from(parts, (part) => part * 12 * nside ** 2).sort();
      const points = healpixPoints(nside, { ordering, pixels });
      const found = recognizeHealpix({
        ...points,
        phi: points.phi.map((phi) => (phi > Math.PI ? phi - 2 * Math.PI : phi)),
      });
      expect(found?.nside).toBe(nside);
      expect(healpixPoints(nside, found)).toEqual(points);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test("finds none in other grids, or with one point moved", () => {
    for (const grid of [optimalGrid(6), gaussGrid(5)]) expect(recognizeHealpix(gridPoints(grid))).toBeUndefined();
    const points = healpixPoints(4);
    points.phi[100] += 1e-4;
    expect(recognizeHealpix(points)).toBeUndefined();
  });
});
