import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compactGrid, optimalGrid } from "../src/index.js";
import { midpointGrid, ownGrid, refusal, rowsOf, shuffled } from "./rows.js";

const named = [
  ["the default grid", optimalGrid(12)],
  ["a small grid", optimalGrid(4)],
  ["the simple placement", optimalGrid(12, { placement: "simple" })],
  ["a guarded grid", optimalGrid(12, { guard: 2 })],
  ["a compact grid", compactGrid(12)],
  ["a compact grid for spin and a budget", compactGrid(11, { spin: 1, samples: 175 })],
] as const;
const others = [
  ["own colatitudes", ownGrid(9)],
  ["midpoint rings", midpointGrid(6)],
] as const;

describe.each([...named, ...others])("faults in %s", (_, grid) => {
  const rows = shuffled(rowsOf(grid));
  const isAlone = (row) => rows.filter(([theta]) => theta === rows[row][0]).length === 1;
  const inRings = [...rows.keys()].filter((row) => !isAlone(row));

  it("names any missing point", () => {
    for (const row of inRings) {
      const { problem, point } = refusal(rows.toSpliced(row, 1));
      expect(problem).toBe("missing");
      expect(point.theta).toBe(rows[row][0]);
      expect(Math.sin((point.phi - rows[row][1]) / 2)).toBeCloseTo(0, 12);
    }
  });

  it("names both rows of any repeat", () => {
    rows.forEach(([theta, phi], row) => {
      const error = refusal([...rows, [theta, phi - 2 * Math.PI]]);
      expect(error).toMatchObject({ problem: "repeated", rows: [row, rows.length] });
    });
  });

  it("names any row with a wrong longitude or colatitude", () => {
    for (const row of inRings) {
      const [theta, phi] = rows[row];
      expect(refusal(rows.with(row, [theta, phi + 0.01]))).toMatchObject({ problem: "stray", rows: [row] });
      const moved = refusal(rows.with(row, [theta + 0.01, phi]));
      expect(moved.problem).toBe("stray");
      expect(moved.rows).toContain(row);
    }
  });

  it("names an extra row, on a ring or off", () => {
    const onRings = grid.rings.slice(1).map(({ theta, count, phi0 }) => [theta, phi0 + Math.PI / count]);
    for (const extra of [[1.2345, 1], ...onRings]) {
      const error = refusal([...rows, extra]);
      expect(error.problem).toBe("stray");
      expect(error.rows).toContain(rows.length);
    }
  });

  it("notices a missing ring", () => {
    for (const { theta } of grid.rings.slice(0, -1)) {
      expect(refusal(rows.filter((row) => row[0] !== theta)).problem).toBe("missing");
    }
  });
});

describe.each(named)("losses from %s", (name, grid) => {
  const rows = rowsOf(grid);

  it("names any missing ring, the pole and the widest included", () => {
    for (const { theta } of grid.rings) {
      const error = refusal(rows.filter((row) => row[0] !== theta));
      expect(error.point).toEqual({ theta, phi: 0 });
      expect(error.message).toContain(`band limit ${grid.bandLimit}`);
    }
  });

  it("notices a file cut short anywhere", () => {
    // A compact grid's first two rings are a small grid in their own right, and its last needs only one sample.
    const isCompact = name.includes("compact");
    const [first, second] = grid.rings;
    for (let length = isCompact ? first.count + second.count + 2 : 2; length < rows.length; length++) {
      if (isCompact && length === rows.length - first.count + 1) continue;
      expect(refusal(rows.slice(0, length)).problem).toBe("missing");
    }
  });

  it("refuses any few missing rows", () => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(rows.length - 1), { minLength: 1, maxLength: 6 }), (lost) => {
        expect(refusal(rows.filter((_, row) => !lost.includes(row))).problem).toBe("missing");
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe("GridRecognitionError", () => {
  const rows = rowsOf(optimalGrid(4));

  it.each([[[Number.NaN, 0]], [[1, Number.POSITIVE_INFINITY]], [[45, 0]], [[-0.5, 0]]])("refuses the row %j", (row) => {
    expect(refusal(rows.with(5, row))).toMatchObject({ problem: "invalid", rows: [5] });
  });

  it("points scattered data to fit", () => {
    const scattered = Array.from({ length: 500 }, (_, i) => [Math.acos(1 - (2 * i + 1) / 500), 2.4 * i]);
    expect(refusal(scattered).message).toMatch(/and 495 more.*use fit/);
  });

  it("lets the caller name the rows", () => {
    expect(refusal([...rows, rows[0]]).describe((row) => `line ${row + 2}`)).toBe(
      "line 2, line 18: The point at theta = 3.141592654, phi = 0 is repeated. Keep one row for each point.",
    );
  });
});
