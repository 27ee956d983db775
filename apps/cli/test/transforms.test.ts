import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { cli, csv, gridRows, largestDifference, output, scratch, shuffled, table, withoutReport } from "./harness.js";

// Values of order 1 on grids whose noise gain is below 10: a few hundred roundings at most.
const TOLERANCE = 1e-13;

// Closed forms: 1 = √(4π) Y(0,0), sin θ e^{iφ} = −√(8π/3) Y(1,1) and sin θ e^{−iφ} = √(8π/3) Y(1,−1).
const Y00 = Math.sqrt(4 * Math.PI);
const Y11 = Math.sqrt((8 * Math.PI) / 3);
const x = (theta: number, phi: number) => Math.sin(theta) * Math.cos(phi);
const y = (theta: number, phi: number) => Math.sin(theta) * Math.sin(phi);
const signals = [
  {
    columns: "value",
    coefficientColumns: "re,im",
    at: (theta, phi) => [1 + 2 * y(theta, phi)],
    nonZero: { "0,0": [Y00, 0], "1,-1": [0, Y11], "1,1": [0, Y11] },
  },
  {
    columns: "re,im",
    coefficientColumns: "re,im",
    at: (theta, phi) => [x(theta, phi), 1 + y(theta, phi)],
    nonZero: { "0,0": [0, Y00], "1,1": [-Y11, 0] },
  },
  {
    columns: "flat,east",
    coefficientColumns: "flat_re,flat_im,east_re,east_im",
    at: (theta, phi) => [1, 2 * x(theta, phi)],
    nonZero: { "0,0": [Y00, 0, 0, 0], "1,-1": [0, 0, Y11, 0], "1,1": [0, 0, -Y11, 0] },
  },
  {
    columns: "a_re,a_im,b_re,b_im",
    coefficientColumns: "a_re,a_im,b_re,b_im",
    at: (theta, phi) => [1, 0, x(theta, phi), -y(theta, phi)],
    nonZero: { "0,0": [Y00, 0, 0, 0], "1,-1": [0, 0, Y11, 0] },
  },
];

describe.each(signals)("a signal with columns $columns", ({ columns, coefficientColumns, at, nonZero }) => {
  const sampleRows = async (grid: string) =>
    (await gridRows(grid)).map(([theta, phi]) => [theta, phi, ...at(theta, phi)]);
  const coefficientRows = (bandLimit: number) =>
    Array.from({ length: bandLimit ** 2 }, (_, index) => {
      const l = Math.floor(Math.sqrt(index));
      const m = index - l * l - l;
      return [l, m, ...(nonZero[`${l},${m}`] ?? nonZero["0,0"].map(() => 0))];
    });
  const coefficientTable = csv(`l,m,${coefficientColumns}`, shuffled(coefficientRows(3)));

  it.each(["2", "7", "6 --placement simple"])("goes forward from shuffled rows of grid %s", async (grid) => {
    const result = table(await output("forward -", csv(`theta,phi,${columns}`, shuffled(await sampleRows(grid)))));
    expect(result.header).toBe(`l,m,${coefficientColumns}`);
    expect(largestDifference(result.rows, coefficientRows(Number.parseInt(grid, 10)))).toBeLessThan(TOLERANCE);
  });

  it("goes back to the default grid", async () => {
    const result = table(await output("inverse -", coefficientTable));
    expect(result.header).toBe(`theta,phi,${columns}`);
    expect(largestDifference(result.rows, await sampleRows("3"))).toBeLessThan(TOLERANCE);
  });

  it.each(["grid.json", "points.csv"])("goes back to a finer grid in %s", async (name) => {
    const path = scratch()(name);
    await output(["grid", "8", "--placement", "simple", "-o", path]);
    const text = await output(["inverse", "-", "--grid", path], coefficientTable);
    expect(largestDifference(table(text).rows, await sampleRows("8 --placement simple"))).toBeLessThan(TOLERANCE);
  });
});

describe("grid", () => {
  it("lists L² points, and takes --lmax as L − 1", async () => {
    const text = await output("grid 4");
    expect(table(text).header).toBe("theta,phi");
    expect(table(text).rows).toHaveLength(16);
    expect(await output("grid --lmax 3")).toBe(text);
    expect(await output("grid --band-limit 4 -o -")).toBe(text);
  });

  it("writes rings to a .json file", async () => {
    const path = scratch()("grid.json");
    expect(await output(["grid", "3", "-o", path])).toBe("");
    const rings = [{ count: 1 }, { count: 3 }, { count: 5 }];
    expect(JSON.parse(readFileSync(path, "utf8"))).toMatchObject({ formatVersion: 1, bandLimit: 3, rings });
  });
});

it("transforms a single sample, at L = 1", async () => {
  const samples = csv("theta,phi,value", [[...(await gridRows("1"))[0], 1]]);
  expect(largestDifference(table(await output("forward -", samples)).rows, [[0, 0, Y00, 0]])).toBeLessThan(TOLERANCE);
});

it("reads real coefficients whose convention is stated, and a JSON grid on standard input", async () => {
  const path = scratch();
  writeFileSync(path("real.csv"), `# convention: real\nl,m,value\n0,0,0\n1,-1,${Y11 * Math.SQRT1_2}\n1,0,0\n1,1,0\n`);
  const grid = JSON.stringify({ bandLimit: 2, rings: [{ theta: 1, count: 2, phi0: 0.5 }] });
  const { rows } = table(await output(["inverse", path("real.csv"), "--grid", "-"], grid));
  const expected = [0.5, 0.5 + Math.PI].map((phi) => [1, phi, y(1, phi)]);
  expect(largestDifference(rows, expected)).toBeLessThan(TOLERANCE);
});

it("takes rounded coordinates under --tolerance, and a lower band limit on request", async () => {
  const rows = (await gridRows("3")).map(([theta, phi]) => [theta.toFixed(2), phi.toFixed(2), 1]);
  const result = table(await output("forward - --tolerance 0.01 --lmax 0", csv("theta,phi,value", rows)));
  expect(largestDifference(result.rows, [[0, 0, Y00, 0]])).toBeLessThan(TOLERANCE);
});

it("warns of a noise gain above 1e3, and still gives the result", async () => {
  const grid = await cli("grid 47 --placement simple");
  const forward = await cli(
    "forward -",
    csv(
      "theta,phi,value",
      table(grid.stdout).rows.map((row) => [...row, 1]),
    ),
  );
  for (const { code, stdout, stderr } of [grid, forward]) {
    expect(code).toBe(0);
    expect(withoutReport(stderr)).toMatch(/^warning: .*noise gain is about \d\.\de\+3.*\n$/);
    expect(table(stdout).rows).toHaveLength(47 * 47);
  }
});

it.each(["--help", "grid --help", "forward --help", "inverse --help", "inspect --help", "plot --help", "demo --help"])(
  "shows examples in %s",
  async (command) => {
    expect(await output(command)).toMatch(/Examples?:.*optisphere /s);
  },
);
