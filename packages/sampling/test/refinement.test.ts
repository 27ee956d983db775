import fc from "fast-check";
import { expect, test } from "vitest";
import { antipodalGrid, checkGrid, type Grid, type GridCost, minimizeGridCost, optimalGrid } from "../src/index.js";

const { PI } = Math;
const THETA = [0.2, 2.9, 0.9, 1.6];
const PHI0 = [0.5, -0.4, 0.3, 0.1];

/** A bowl with its lowest point at THETA and PHI0, steeper for each later ring. */
const bowl: GridCost = ({ rings }) => ({
  value: rings.reduce((sum, r, k) => sum + (k + 1) * ((r.theta - THETA[k]) ** 2 + (r.phi0 - PHI0[k]) ** 2), 0),
  gradient: () => ({
    theta: rings.map(({ theta }, k) => 2 * (k + 1) * (theta - THETA[k])),
    phi0: rings.map(({ phi0 }, k) => 2 * (k + 1) * (phi0 - PHI0[k])),
  }),
});

// One-sided differences shift the minimum by half their step, which is up to 8e-6 radians.
test.each([
  ["its gradient", bowl],
  ["finite differences", (grid: Grid) => ({ value: bowl(grid).value })],
])("finds the bottom of a bowl by %s", (_, cost) => {
  for (const [k, ring] of minimizeGridCost(optimalGrid(4), cost, { maxIterations: 200 }).rings.entries()) {
    expect(ring).toEqual({ theta: expect.closeTo(THETA[k], 4), count: 2 * k + 1, phi0: expect.closeTo(PHI0[k], 4) });
  }
});

test("rings stop at the ends of the range, and the rest reach their minimum", () => {
  const { rings } = minimizeGridCost(optimalGrid(4), bowl, { thetaRange: [0.5, 2], maxIterations: 200 });
  expect(rings.map(({ theta }) => theta)).toEqual([0.5, 2, 0.9, 1.6].map((theta) => expect.closeTo(theta, 6)));
});

test("the cost only sees valid grids within the range, and never rises", () => {
  const angle = fc.integer({ min: 0, max: 180 }).map((degrees) => PI * (degrees / 180));
  const range = fc.tuple(angle, angle).filter(([least, greatest]) => least < greatest);
  const property = fc.property(range, fc.constantFrom(optimalGrid(4), antipodalGrid(7)), (thetaRange, grid) => {
    const watched: GridCost = (trial) => {
      checkGrid(trial);
      expect(trial.rings.every(({ theta }) => theta >= thetaRange[0] && theta <= thetaRange[1])).toBe(true);
      return bowl(trial);
    };
    const after = (maxIterations: number) =>
      watched(minimizeGridCost(grid, watched, { thetaRange, maxIterations })).value;
    expect(after(5)).toBeLessThanOrEqual(after(0));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a start that is already the best comes back unchanged", () => {
  const grid = { bandLimit: 4, rings: THETA.map((theta, k) => ({ theta, count: 2 * k + 1, phi0: PHI0[k] })) };
  expect(minimizeGridCost(grid, bowl)).toEqual(grid);
});

test("grids that cost Infinity are avoided", () => {
  const fenced: GridCost = (grid) => (grid.rings[0].theta < 2 ? { value: Number.POSITIVE_INFINITY } : bowl(grid));
  const { theta } = minimizeGridCost(optimalGrid(4), fenced).rings[0];
  expect(theta).toBeGreaterThanOrEqual(2);
  expect(theta).toBeLessThan(2.1);
});

test("progress counts the steps and ends at the result's cost", () => {
  const reports: { iterations: number; maxIterations: number; value: number }[] = [];
  const result = minimizeGridCost(optimalGrid(4), bowl, { maxIterations: 3, onProgress: (step) => reports.push(step) });
  expect(reports.map(({ iterations, maxIterations }) => `${iterations}/${maxIterations}`)).toEqual([
    "1/3",
    "2/3",
    "3/3",
  ]);
  expect(reports[2].value).toBe(bowl(result).value);
});

test("bad options and bad costs are explained", () => {
  const grid = optimalGrid(4);
  for (const thetaRange of [
    [0, 130],
    [2, 1],
    [1, 1],
    [-1, 1],
    [0, Number.NaN],
  ] as const) {
    expect(() => minimizeGridCost(grid, bowl, { thetaRange })).toThrow(/thetaRange must be .* in radians/);
  }
  for (const maxIterations of [-1, 1.5]) expect(() => minimizeGridCost(grid, bowl, { maxIterations })).toThrow(/whole/);
  expect(() => minimizeGridCost(grid, bowl, { iterations: 3 } as never)).toThrow(/"iterations".*maxIterations/);
  expect(() => minimizeGridCost(grid, () => ({ value: Number.NaN }))).toThrow(/value was NaN/);
  const short: GridCost = () => ({ value: 1, gradient: () => ({ theta: [1], phi0: [1] }) });
  expect(() => minimizeGridCost(grid, short)).toThrow(/4 finite numbers/);
});
