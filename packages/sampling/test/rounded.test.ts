import fc from "fast-check";
import { expect, it } from "vitest";
import {
  antipodalGrid,
  compactGrid,
  driscollHealyGrid,
  gaussGrid,
  mcEwenWiauxGrid,
  optimalGrid,
} from "../src/index.js";
import { gridOf, midpointGrid, ownGrid, recognize, refusal, rowsOf, shuffled } from "./rows.js";

const DEGREE = Math.PI / 180;
const steps = fc.constantFrom(1e-2, 1e-3, 1e-4, 0.1 * DEGREE, 0.01 * DEGREE);
const rounded = (grid, step) =>
  shuffled(rowsOf(grid).map((row) => row.map((angle) => Math.round(angle / step) * step)));
const options = (step) => ({ rounding: { theta: step / 2, phi: step / 2 } });
const unevenGrid = (L) => gridOf(L, new Array(L).fill(2 * L), (k) => (Math.PI * (k + 0.5 + 0.2 * (-1) ** k)) / L);
const settings = { seed: 3, numRuns: 150 };

it("gives a named grid exactly from its rounded points", () => {
  const makers = fc.constantFrom(
    optimalGrid,
    compactGrid,
    midpointGrid,
    gaussGrid,
    mcEwenWiauxGrid,
    driscollHealyGrid,
    (L) => antipodalGrid(L | 1),
  );
  const property = fc.property(makers, fc.integer({ min: 2, max: 32 }), steps, (make, L, step) => {
    const { grid, doubt } = recognize(rounded(make(L), step), options(step));
    expect({ grid, doubt }).toEqual({ grid: make(L), doubt: undefined });
  });
  fc.assert(property, settings);
});

it("leaves other rings where they were typed", () => {
  const property = fc.property(
    fc.constantFrom(ownGrid, unevenGrid),
    fc.integer({ min: 4, max: 32 }),
    steps,
    (make, L, step) => {
      const rows = rounded(make(L), step);
      const { grid } = recognize(rows, options(step));
      expect(new Set(grid.rings.map(({ theta }) => theta))).toEqual(new Set(rows.map(([theta]) => theta)));
    },
  );
  fc.assert(property, settings);
});

it("does not take cells of 2° for the Gauss-Legendre grid, which is within about half a degree", () => {
  const grid = midpointGrid(90);
  expect(recognize(rowsOf(grid), options(DEGREE)).grid).toEqual(grid);
});

it("notices the loss of any ring", () => {
  const rows = rounded(optimalGrid(12), 0.01);
  for (const lost of new Set(rows.map(([theta]) => theta))) {
    expect(
      refusal(
        rows.filter(([theta]) => theta !== lost),
        options(0.01),
      ).problem,
    ).toBe("missing");
  }
});
