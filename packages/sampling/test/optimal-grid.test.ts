import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkGrid, eliminationPlacement, gridPoints, optimalGrid, sampleCount } from "../src/index.js";

const reference = JSON.parse(readFileSync(new URL("./reference/ring-orders.json", import.meta.url), "utf8"));
const orderOf = ({ bandLimit, rings }) =>
  rings.map(({ theta }) => Math.round((theta * (2 * bandLimit - 1)) / Math.PI - 1) / 2);

describe("placements", () => {
  for (const placement of ["elimination", "greedy", "simple"] as const) {
    it.each(Object.keys(reference[placement]))(`${placement} matches the reference at L = %s`, (L) => {
      expect(orderOf(optimalGrid(Number(L), { placement }))).toEqual(reference[placement][L]);
    });
  }

  it("elimination follows its definition on any colatitudes", () => {
    const colatitudes = Float64Array.from({ length: 20 }, (_, t) => 0.1 + 0.14 * t + 0.05 * Math.sin(t * t));
    let left = Array.from(colatitudes.keys());
    const x = colatitudes.map(Math.cos);
    const expected = left.map((_, k) => {
      const weight = (t) =>
        left.reduce((w, j) => (j === t ? w : w * Math.abs(x[t] - x[j])), Math.sin(colatitudes[t]) ** (k + 1));
      const weakest = left.reduce((best, t) => (weight(t) < weight(best) ? t : best));
      left = left.filter((t) => t !== weakest);
      return weakest;
    });
    expect(eliminationPlacement.order(colatitudes)).toEqual(expected);
  });

  it("elimination breaks ties towards the north, between poles too", () => {
    expect(eliminationPlacement.order(Float64Array.of(0, 1, Math.PI - 1, Math.PI))).toEqual([0, 3, 1, 2]);
  });

  it("takes a user's placement, and refuses one that is not a permutation", () => {
    const using = (order) => optimalGrid(3, { placement: { name: "mine", order: () => order } });
    expect(orderOf(using([2, 1, 0]))).toEqual([2, 1, 0]);
    expect(() => using([2, 2, 0])).toThrow(/"mine".*left out 1/);
    expect(() => using([0, 1, 2, 2])).toThrow(/returned 4 entries/);
  });
});

describe("optimalGrid", () => {
  it("has L² samples on distinct rings, the first exactly on the south pole", () => {
    for (let L = 1; L <= 130; L++) {
      const grid = optimalGrid(L);
      expect(sampleCount(grid)).toBe(L * L);
      expect(grid.rings[0]).toEqual({ theta: Math.PI, count: 1, phi0: 0 });
      expect(new Set(orderOf(grid)).size).toBe(L);
      expect(JSON.parse(JSON.stringify(grid))).toEqual(grid);
    }
  });

  it("widens rings by the guard, up to 2L−1, without moving them", () => {
    const guarded = optimalGrid(6, { guard: 2 });
    expect(guarded.rings.map(({ count }) => count)).toEqual([1, 7, 9, 11, 11, 11]);
    expect(orderOf(guarded)).toEqual(orderOf(optimalGrid(6)));
  });

  it.each([0, -1, 2.5, Number.NaN, 4097, 1e12, "8", undefined])("refuses the band limit %s", (L) => {
    expect(() => optimalGrid(L)).toThrow(/band limit must be a whole number from 1 to 4096/);
  });

  it("refuses a bad guard or placement", () => {
    for (const guard of [-1, 0.5, Number.NaN]) expect(() => optimalGrid(4, { guard })).toThrow(/guard/);
    for (const placement of ["best", "constructor", null, {}]) {
      expect(() => optimalGrid(4, { placement })).toThrow(/"elimination", "greedy", "simple"/);
    }
  });
});

describe("gridPoints", () => {
  it("goes ring by ring, eastward from phi0", () => {
    const rings = [
      { theta: 2, count: 1, phi0: 0 },
      { theta: 1, count: 2, phi0: 0.5 },
    ];
    expect(gridPoints({ bandLimit: 1, rings })).toEqual({
      theta: Float64Array.of(2, 1, 1),
      phi: Float64Array.of(0, 0.5, 0.5 + Math.PI),
    });
  });
});

describe("checkGrid", () => {
  const ring = { theta: 1, count: 4, phi0: -7 };
  const withRing = (change) => ({ bandLimit: 9, rings: [ring, { ...ring, ...change }] });

  it("accepts too few, repeated and even rings", () => {
    expect(sampleCount(withRing({}))).toBe(8);
  });

  it.each([
    [null, /A grid must be/],
    [{ bandLimit: 2 }, /grid.rings must be an array/],
    [{ bandLimit: 2, rings: [] }, /from 1 to 16384 rings/],
    [{ bandLimit: 2, rings: new Array(2) }, /rings\[0\] must be/],
    [{ bandLimit: 2, rings: [ring], antipodal: "yes" }, /antipodal/],
    [withRing({ theta: 90 }), /rings\[1\].theta.*radians.*90/],
    [withRing({ theta: "1" }), /rings\[1\].theta/],
    [withRing({ count: 1e15 }), /rings\[1\].count/],
    [withRing({ phi0: undefined }), /rings\[1\].phi0/],
    [{ bandLimit: 2, rings: new Array(16384).fill({ ...ring, count: 16384 }) }, /samples at most/],
  ])("names the fault in case %#", (grid, message) => {
    expect(() => checkGrid(grid)).toThrow(message);
    expect(() => gridPoints(grid)).toThrow(message);
  });

  it("refuses arbitrary JSON with its own message", () => {
    const grids = fc.record({ bandLimit: fc.constant(4), rings: fc.jsonValue() });
    fc.assert(
      fc.property(fc.oneof(fc.jsonValue(), grids), (grid) => {
        expect(() => checkGrid(grid)).toThrow(/but got/);
      }),
      { seed: 1 },
    );
  });
});
