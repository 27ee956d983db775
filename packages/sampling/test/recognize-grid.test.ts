import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { gridPoints, optimalGrid } from "../src/index.js";
import { gridOf, midpointGrid, ownGrid, recognize, rowsOf, shuffled } from "./rows.js";

const TURN = 2 * Math.PI;

/** Each row must get a sample of its own, at its own position. */
function expectPlaced(rows, { grid, sampleIndex }, tolerance) {
  const { theta, phi } = gridPoints(grid);
  expect(theta.length).toBe(rows.length);
  expect(new Set(sampleIndex).size).toBe(rows.length);
  const distance = ([t, p], i) => Math.max(Math.abs(t - theta[i]), 2 * Math.abs(Math.sin((p - phi[i]) / 2)));
  expect(Math.max(...rows.map((row, i) => distance(row, sampleIndex[i])))).toBeLessThanOrEqual(tolerance);
}

describe("recognizeGrid", () => {
  it("snaps shuffled, inexact rows with longitudes in any range to the named grid", () => {
    const options = fc.record({ placement: fc.constantFrom("elimination", "simple"), guard: fc.nat(12) });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 40 }), options, fc.nat(1000), (L, options, seed) => {
        const grid = optimalGrid(L, options);
        const rows = shuffled(rowsOf(grid), seed).map(([theta, phi], i) => [
          theta + 9.9e-6 * Math.sin(i * i + seed),
          phi + 9.9e-6 * Math.cos(i * i + seed) + TURN * ((i % 5) - 2),
        ]);
        const found = recognize(rows);
        // Where the guard caps every ring that two placements disagree on, they are the same points.
        expect([grid, optimalGrid(L, { guard: options.guard })]).toContainEqual(found.grid);
        expectPlaced(rows, found, 1e-5);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it("takes a wider tolerance for coarse coordinates", () => {
    const rows = rowsOf(optimalGrid(12)).map((row) => row.map((angle) => Number(angle.toFixed(3))));
    expect(() => recognize(rows)).toThrow(/tolerance/);
    expect(recognize(rows, { tolerance: 1e-3 }).grid).toEqual(optimalGrid(12));
  });

  const reversed = { name: "reversed", order: ({ length }) => Array.from({ length }, (_, k) => length - 1 - k) };
  const healpixZ = [11 / 12, 2 / 3, 1 / 3, 0, -1 / 3, -2 / 3, -11 / 12];
  it.each([
    ["own colatitudes and rotations", ownGrid(9)],
    ["another placement", optimalGrid(9, { placement: reversed })],
    ["midpoint rings", midpointGrid(8)],
    ["rings wider than needed", midpointGrid(5, 21)],
    ["rings too narrow for their number", { ...midpointGrid(12, 8), bandLimit: 4 }],
    ["McEwen-Wiaux", gridOf(6, new Array(6).fill(11), (k) => Math.min(Math.PI, (Math.PI * (2 * k + 1)) / 11))],
    ["Driscoll-Healy", gridOf(6, new Array(12).fill(12), (k) => (Math.PI * k) / 12)],
    ["every 10°, with both poles", gridOf(18, new Array(19).fill(36), (k) => (Math.PI * k) / 18)],
    ["one sample on each pole", gridOf(4, [1, 8, 8, 8, 1], (k) => (Math.PI * k) / 4)],
    ["HEALPix", gridOf(4, [4, 8, 8, 8, 8, 8, 4], (k) => Math.acos(healpixZ[k]))],
  ])("finds the rings and band limit of %s", (_, grid) => {
    const rows = shuffled(rowsOf(grid));
    const found = recognize(rows);
    expect(found.grid.bandLimit).toBe(grid.bandLimit);
    // A few roundings of longitudes up to 4π.
    expectPlaced(rows, found, 1e-14);
  });

  it("keeps rotations on the paper's colatitudes", () => {
    const rings = optimalGrid(6).rings.map((ring) => ({ ...ring, phi0: 0.25 }));
    const found = recognize(rowsOf({ bandLimit: 6, rings })).grid.rings;
    expect(found.map(({ theta }) => theta)).toEqual(rings.map(({ theta }) => theta));
    for (const { phi0 } of found) expect(phi0).toBeCloseTo(0.25, 14);
  });

  it("uses a stated band limit that the rings support", () => {
    const grid = optimalGrid(8);
    expect(recognize(rowsOf(grid), { bandLimit: 5 }).grid).toEqual({ ...grid, bandLimit: 5 });
    expect(recognize(rowsOf(grid).slice(1), { bandLimit: 7 }).grid).toEqual({
      bandLimit: 7,
      rings: grid.rings.slice(1),
    });
    expect(() => recognize(rowsOf(grid), { bandLimit: 9 })).toThrow(/support only 8/);
  });

  it("accepts a pole sample moved off the pole once the band limit is stated", () => {
    const rows = rowsOf(optimalGrid(8)).with(0, [3, 0]);
    expect(() => recognize(rows)).toThrow(/^Row 0:/);
    expect(recognize(rows, { bandLimit: 8 }).grid.rings[0].theta).toBe(3);
  });

  it("refuses bad arguments", () => {
    expect(() => recognize([])).toThrow(/not empty/);
    expect(() => recognize([[1, 0]], { tolerance: 0 })).toThrow(/tolerance/);
    expect(() => recognize([[1, 0]], { bandLimit: 0 })).toThrow(/band limit/);
  });
});

it("recognises a grid with its own colatitudes at every small band limit", () => {
  for (let L = 1; L <= 30; L++) expect(recognize(rowsOf(ownGrid(L))).grid.bandLimit).toBe(L);
});
