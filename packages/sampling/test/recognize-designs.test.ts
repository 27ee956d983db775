import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { antipodalGrid, driscollHealyGrid, gaussGrid, mcEwenWiauxGrid, optimalGrid } from "../src/index.js";
import { recognize, refusal, rowsOf, shuffled } from "./rows.js";

const { PI } = Math;
const rounded = (grid) => shuffled(rowsOf(grid)).map((row) => row.map((angle) => Number(angle.toFixed(5))));
const altered = (grid, change) => ({ ...grid, rings: grid.rings.map((ring, k) => ({ ...ring, ...change(ring, k) })) });
const byColatitude = (grid) => ({ ...grid, rings: grid.rings.toSorted((a, b) => a.theta - b.theta) });
const moved = (grid) => altered(grid, ({ theta }, k) => ({ theta: theta + 0.02 + 0.01 * Math.sin(k), phi0: 0.01 * k }));
const SIZES = [2, 3, 4, 5, 6, 7, 8, 9, 12, 13, 24, 33];

describe("named grids are snapped exactly", () => {
  it.each([
    ["Gauss-Legendre", gaussGrid],
    ["McEwen-Wiaux", mcEwenWiauxGrid],
    ["Driscoll-Healy", driscollHealyGrid],
    ["antipodal", (L) => antipodalGrid(2 * L - 1)],
    ["greedy", (L) => optimalGrid(L, { placement: "greedy" })],
    ["sin", (L) => optimalGrid(L, { measure: "sin", guard: 1 })],
    ["tan", (L) => optimalGrid(L, { measure: "tan", placement: "greedy" })],
    ["Gauss-Legendre with 2L samples a ring", (L) => altered(gaussGrid(L), () => ({ count: 2 * L }))],
    ["Driscoll-Healy with 4L samples a ring", (L) => altered(driscollHealyGrid(L), () => ({ count: 4 * L }))],
  ])("%s", (_, gridOf) => {
    for (const L of [1, ...SIZES]) expect(recognize(rounded(gridOf(L))).grid).toEqual(gridOf(L));
  });

  describe.each([gaussGrid, mcEwenWiauxGrid, driscollHealyGrid])("%o", (gridOf) => {
    it("with its pole once", () => {
      for (const L of SIZES) {
        const grid = altered(gridOf(L), ({ theta }) => (theta % PI === 0 ? { count: 1 } : {}));
        expect(byColatitude(recognize(rounded(grid)).grid)).toEqual(grid);
      }
    });

    it("from 180° west", () => {
      for (const L of SIZES) {
        const expected = altered(gridOf(L), ({ count }) => ({ phi0: count % 2 === 0 ? 0 : PI / count }));
        expect(recognize(rounded(altered(gridOf(L), () => ({ phi0: -PI })))).grid).toEqual(expected);
      }
    });

    it("from any longitude", () => {
      const from = (phi0) => altered(gridOf(9), () => ({ phi0 }));
      expect(recognize(rounded(from(0.1))).grid).toEqual(from(expect.closeTo(0.1, 4)));
    });
  });
});

describe("other designs", () => {
  const closeTo = (grid) => altered(grid, ({ phi0 }) => ({ phi0: expect.closeTo(phi0, 13) }));

  it("own colatitudes, with any guard and rotations", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 24 }), fc.nat(24), fc.nat(1000), (L, guard, seed) => {
        const colatitudes = Array.from({ length: L }, (_, t) => (PI * (t + 0.5 + 0.3 * Math.sin(seed + t + 1))) / L);
        const rotations = colatitudes.map((theta) => theta / (2 * L));
        const grid = optimalGrid(L, { colatitudes, rotations, guard });
        expect(byColatitude(recognize(shuffled(rowsOf(grid))).grid)).toEqual(closeTo(byColatitude(grid)));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("L² samples on the colatitudes of a standard grid", () => {
    for (const { rings } of SIZES.flatMap((L) => [gaussGrid(L), driscollHealyGrid(L), antipodalGrid(2 * L - 1)])) {
      const grid = optimalGrid(rings.length, { colatitudes: rings.map(({ theta }) => theta) });
      const expected = altered(grid, ({ theta }) => ({ theta: expect.closeTo(theta, 14) }));
      expect(recognize(rowsOf(grid)).grid).toEqual(expected);
    }
  });

  it("a turned ring that starts within the tolerance of longitude 0", () => {
    const grid = optimalGrid(4, { rotations: [0, 0.3, 4e-6, 0] });
    expect(recognize(rowsOf(grid)).grid).toEqual(closeTo(grid));
  });

  it("antipodal rings that have moved", () => {
    for (const L of [3, 5, 7, 9, 13, 21]) {
      const grid = moved(antipodalGrid(L));
      expect(recognize(shuffled(rowsOf(grid))).grid).toEqual(closeTo(grid));
    }
  });

  it("antipodal rings with a stated band limit", () => {
    const rows = rowsOf(antipodalGrid(9));
    expect(recognize(rows, { bandLimit: 5 }).grid).toEqual({ ...antipodalGrid(9), bandLimit: 5 });
    expect(() => recognize(rows, { bandLimit: 11 })).toThrow(/6 antipodal rings.*support only 9/);
  });
});

describe.each([
  ["Gauss-Legendre", gaussGrid(7)],
  ["McEwen-Wiaux", mcEwenWiauxGrid(7)],
  ["Driscoll-Healy", driscollHealyGrid(5)],
  ["antipodal", antipodalGrid(13)],
  ["moved antipodal", moved(antipodalGrid(13))],
])("damage to a %s grid", (name, grid) => {
  const rows = rowsOf(grid);

  it("a missing point is refused", () => {
    for (const row of rows.keys()) expect(refusal(rows.toSpliced(row, 1)).problem).toBe("missing");
  });

  it("a missing ring is refused", () => {
    // Without their widest, moved rings are a whole grid for L − 2.
    for (const { theta } of name === "moved antipodal" ? grid.rings.slice(0, -1) : grid.rings) {
      expect(refusal(rows.filter((row) => row[0] !== theta)).problem, `theta = ${theta}`).toBe("missing");
    }
  });

  it("an extra row is named", () => {
    expect(refusal([...rows, [1.2345, 1]]).rows).toContain(rows.length);
  });
});

it.each([gaussGrid(7), driscollHealyGrid(5), antipodalGrid(13)])("file %# is refused when cut short", (grid) => {
  const rows = rowsOf(grid);
  for (let length = rows.length >> 1; length < rows.length; length++) {
    // One sample is all that the last of L rings needs, so this is a whole grid, as from optimalGrid with a guard.
    if (grid.rings.length === grid.bandLimit && length === rows.length - grid.rings[0].count + 1) continue;
    expect(refusal(rows.slice(0, length)).problem, `${length} rows`).toBe("missing");
  }
});
