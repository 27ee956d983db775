import { expect, test } from "vitest";
import { cli, csv, gridRows, refusal, table } from "./harness.js";

const travel = (rows: number[][], axis: number) =>
  rows.slice(1).reduce((sum, row, i) => sum + Math.abs(row[axis] - rows[i][axis]), 0);
const sorted = (rows: number[][]) =>
  rows.map(([azimuth, elevation]) => `${((azimuth + 360) % 360).toFixed(6)} ${elevation}`).sort();

test("a grid's rings are swept once each, from the lowest, and forward takes the list", async () => {
  const { stdout, stderr } = await cli("grid 6 --turntable");
  const { header, rows } = table(stdout);
  expect(header).toMatch(/^azimuth.*,elevation/);
  expect(sorted(rows)).toEqual(sorted(await gridRows("6 --coordinates azimuth-elevation")));
  expect(rows.map((row) => row[1])).toEqual(rows.map((row) => row[1]).sort((a, b) => a - b));
  // Five rings have more than one point.
  expect(travel(rows, 0)).toBeLessThan(5 * 360);
  expect(stderr).toContain(`36 positions in 6 sweeps`);
  expect(stderr).toContain(`turns ${Math.round(travel(rows, 0))}°`);
  const ones = rows.map((row) => [...row, 1]);
  const coefficients = table((await cli("forward -", csv(`${header},value`, ones))).stdout).rows;
  expect(coefficients[0][2]).toBeCloseTo(Math.sqrt(4 * Math.PI), 10);
});

test.each(["grid 4", "design 4"])("%s keeps within a rig's elevations", async (command) => {
  const { rows } = table((await cli(`${command} --elevation-range -40,80 --turntable --max-iterations 20`)).stdout);
  expect(rows).toHaveLength(16);
  expect(rows.filter(([azimuth]) => azimuth < 0 || azimuth > 360)).toEqual([]);
  expect(rows.filter(([, elevation]) => elevation < -40 - 1e-9 || elevation > 80 + 1e-9)).toEqual([]);
});

test("free points take less travel than when sorted by either angle", async () => {
  const design = "design 8 --elevation-range -40,90 --max-iterations 5";
  const [plain, ordered] = [await cli(design), await cli(`${design} --turntable`)].map(
    ({ stdout }) => table(stdout).rows,
  );
  expect(sorted(ordered)).toEqual(sorted(plain));
  const total = (rows: number[][]) => travel(rows, 0) + travel(rows, 1);
  for (const axis of [0, 1]) expect(total(ordered)).toBeLessThan(total(plain.toSorted((a, b) => a[axis] - b[axis])));
});

test.each([
  ["grid 4 --elevation-range 40,-40", "the lower first"],
  ["design 4 --elevation-range 0,130", "from -90 to 90"],
  ["design 4 --elevation-range 0,90 --theta-range 0,1", "--theta-range"],
  ["grid 4 --kind gauss --elevation-range 0,90", "fixed elevations"],
])("%s is refused", async (command, message) => {
  expect(await refusal(command)).toContain(message);
});
