import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  antipodalGrid,
  compactGrid,
  driscollHealyGrid,
  gaussGrid,
  gridPoints,
  gridSamples,
  latLonGrid,
  mcEwenWiauxGrid,
  optimalGrid,
  sampleCount,
} from "../src/index.js";
import { ownGrid, recognize, refusal, rowsOf, shuffled } from "./rows.js";

const DEGREE = Math.PI / 180;
const range = (first, step, length) => Array.from({ length }, (_, k) => first + k * step);
const mapRows = (latitudes, longitudes) =>
  latitudes.flatMap((lat) => longitudes.map((lon) => [(90 - lat) * DEGREE, lon * DEGREE]));
const typed = (angles, decimals) => angles.map((angle) => Number(angle.toFixed(decimals)));
const roundedTo = (decimals) => ({
  rounding: { theta: (DEGREE * 10 ** -decimals) / 2, phi: (DEGREE * 10 ** -decimals) / 2 },
});
const withSeam = (grid) => [...rowsOf(grid), ...grid.rings.map(({ theta, phi0 }) => [theta, phi0 + 2 * Math.PI])];

/** How far, in either coordinate, the furthest row is from the sample that it was given. Every sample must get one. */
function misplacement(rows, { grid, sampleIndex }) {
  const { theta, phi } = gridPoints(grid);
  expect(new Set(sampleIndex).size).toBe(theta.length);
  const distance = ([t, p], i) => Math.max(Math.abs(t - theta[i]), 2 * Math.abs(Math.sin((p - phi[i]) / 2)));
  return rows.reduce((most, row, i) => Math.max(most, distance(row, sampleIndex[i])), 0);
}

describe("compact grids", () => {
  it("come back exactly from shuffled, rounded rows, for any budget and spin", () => {
    const share = fc.option(fc.double({ min: 0, max: 0.3, noNaN: true }), { nil: undefined });
    const property = fc.property(fc.integer({ min: 1, max: 48 }), fc.nat(6), share, (L, turn, extra) => {
      const spin = turn % L;
      const samples =
        extra === undefined ? undefined : sampleCount(compactGrid(L, { spin })) + Math.round(extra * L * L);
      const grid = compactGrid(L, { spin, samples });
      const rows = shuffled(rowsOf(grid)).map((row) => typed(row, 3));
      const found = recognize(rows, { rounding: { theta: 5e-4, phi: 5e-4 } });
      expect(found.grid).toEqual(grid);
      expect(found.kind).toBe(
        new Set(grid.rings.map(({ count }) => count)).size > 1 ? "compact" : L > 1 ? "gauss" : found.kind,
      );
      expect(misplacement(rows, found)).toBeLessThan(5.001e-4);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it("with the fewest samples, and with a lower band limit", () => {
    const grid = compactGrid(128, { samples: 16792 });
    expect(recognize(rowsOf(grid)).grid).toEqual(grid);
    expect(recognize(rowsOf(grid), { bandLimit: 20 }).grid).toEqual({ ...grid, bandLimit: 20 });
  });

  it("are not confused with other reduced Gauss grids, whose rings go narrowest first", () => {
    const rings = gaussGrid(8).rings.map((ring, j) => ({ ...ring, count: 20 + 4 * Math.min(j, 7 - j) }));
    const { grid, kind } = recognize(rowsOf({ bandLimit: 8, rings }));
    expect({ kind, rings: grid.rings }).toEqual({
      kind: undefined,
      rings: rings.toSorted((a, b) => a.count - b.count),
    });
  });
});

describe("regular grids", () => {
  it("are snapped in every layout", () => {
    const layouts = fc.record({
      steps: fc.integer({ min: 3, max: 30 }),
      count: fc.integer({ min: 4, max: 64 }),
      registration: fc.constantFrom("cell" as const, "node" as const),
      start: fc.constantFrom(0, -180, 20, -337.3),
      seam: fc.boolean(),
      poleOnce: fc.boolean(),
      decimals: fc.constantFrom(1, 2, 4, 9),
    });
    const property = fc.property(layouts, ({ steps, count, registration, start, seam, poleOnce, decimals }) => {
      const step = 180 / steps;
      const isCell = registration === "cell";
      const latitudes = typed(isCell ? range(step / 2 - 90, step, steps) : range(-90, step, steps + 1), decimals);
      const longitudes = typed(range(start, 360 / count, count + Number(seam)), decimals);
      const rows = shuffled(
        latitudes.flatMap((lat) => mapRows([lat], poleOnce && Math.abs(lat) === 90 ? [0] : longitudes)),
      );
      const found = recognize(rows, roundedTo(decimals));
      expect(found).toMatchObject({ kind: "lat-lon", grid: { bandLimit: Math.min(steps, Math.ceil(count / 2)) } });
      expect(found.doubt).toBeUndefined();
      const expected = latLonGrid({ step, registration }).rings.map(({ theta }) => theta);
      if (poleOnce && !isCell) expected.splice(1, 0, expected.pop());
      expect(found.grid.rings.map(({ theta }) => theta)).toEqual(expected);
      expect(misplacement(rows, found)).toBeLessThan(DEGREE * 10 ** -decimals + 1e-5);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it.each(["cell", "node"] as const)(
    "of %ss come back as latLonGrid made them, whole at a lower band limit",
    (registration) => {
      for (const step of [180, 90, 60, 7.2, 2]) {
        const grid = latLonGrid({ step, registration });
        expect(recognize(withSeam(grid)).grid).toEqual(grid);
        expect(recognize(rowsOf(grid), { bandLimit: 1 }).grid).toEqual({ ...grid, bandLimit: 1 });
      }
    },
  );

  it("are told from Gauss rings when the digits would allow both", () => {
    const rows = mapRows(typed(range(88.75, -2.5, 72), 0), typed(range(1.25, 2.5, 144), 0));
    expect(recognize(rows, roundedTo(0))).toMatchObject({
      grid: latLonGrid({ step: 2.5 }),
      doubt: expect.stringMatching(/few digits/),
    });
  });

  it("in pyshtools' layouts, plain and extended", () => {
    for (const count of [12, 24]) {
      const plain = recognize(mapRows(range(90, -15, 12), range(0, 360 / count, count)));
      expect(plain).toMatchObject({ kind: "driscoll-healy", grid: { bandLimit: 6 } });
      const extended = recognize(mapRows(range(90, -15, 13), range(0, 360 / count, count + 1)));
      expect(extended).toMatchObject({ kind: "lat-lon", grid: { bandLimit: count / 2 } });
    }
    expect(recognize(withSeam(gaussGrid(6)))).toMatchObject({ kind: "gauss", grid: gaussGrid(6) });
  });

  it("with a seam still refuse a missing or a repeated row", () => {
    const rows = mapRows(range(90, -30, 7), range(0, 30, 13));
    expect(refusal(rows.toSpliced(30, 1))).toMatchObject({
      problem: "missing",
      point: { theta: expect.closeTo(rows[30][0], 12), phi: expect.closeTo(rows[30][1], 12) },
    });
    expect(refusal([...rows, rows[30]])).toMatchObject({ problem: "repeated", rows: [30, 91] });
    expect(refusal([...rows, rows[38]]).problem).toBe("repeated");
  });

  it("find no seam in a wide tolerance", () => {
    const grid = { bandLimit: 2, rings: gaussGrid(2).rings.map((ring) => ({ ...ring, count: 360 })) };
    expect(recognize(rowsOf(grid), { tolerance: 0.05 }).grid).toEqual(grid);
  });
});

it.each([
  ["optimal", optimalGrid(9, { guard: 1 })],
  ["antipodal", antipodalGrid(9)],
  ["gauss", gaussGrid(9)],
  ["mcewen-wiaux", mcEwenWiauxGrid(9)],
  ["driscoll-healy", driscollHealyGrid(9)],
  [undefined, ownGrid(9)],
])("names the kind %s", (kind, grid) => {
  expect(recognize(rowsOf(grid)).kind).toBe(kind);
});

describe("gridSamples", () => {
  const found = recognize(mapRows([-45, 45], [-180, -90, 0, 90, 180]));

  it("orders rows and averages the seam", () => {
    expect(gridSamples(found, [1, 2, 3, 4, 1, 5, 6, 7, 8, 6], { real: true })).toEqual({
      samples: Float64Array.of(7, 8, 5.5, 6, 3, 4, 1, 2),
      disagreement: 1,
      rows: [5, 9],
    });
    expect(gridSamples(found, new Array(10).fill(3), { real: true })).toEqual({
      samples: new Float64Array(8).fill(3),
      disagreement: 0,
    });
  });

  it("takes several complex signals", () => {
    const values = new Float64Array(40);
    values.set([3, 4], 20);
    values.set([1, 2], 2);
    const samples = new Float64Array(32);
    samples.set([1.5, 2], 16 + 12);
    samples.set([1, 2], 14);
    expect(gridSamples(found, values, { signals: 2 })).toEqual({ samples, disagreement: 5, rows: [0, 4] });
  });

  it("refuses values of another length", () => {
    expect(() => gridSamples(found, new Float64Array(10))).toThrow(/length 10, expected 20.*real and signals/);
  });
});
