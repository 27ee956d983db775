import { readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { csv, gridRows, largestDifference, output, publicFile, scratch, shuffled, table } from "./harness.js";

const L = 48;

/** Rows `l m C S` of Earth's topography in metres: 4π-normalised, with no Condon-Shortley phase. */
function readModel() {
  const lines = readFileSync(publicFile("srtmp300.msl"), "utf8").trim().split("\n");
  return lines.map((line) => line.trim().split(/\s+/).map(Number));
}

/** The series summed term by term, with the geodesists' recurrence for 4π-normalised P(l,m). */
function height(model: number[][], theta: number, phi: number) {
  const p: number[][] = [];
  let sum = 0;
  for (const [l, m, c, s] of model) {
    p[l] ??= [];
    if (l === 0) p[l][m] = 1;
    else if (l === m) p[l][m] = Math.sqrt(l === 1 ? 3 : (2 * l + 1) / (2 * l)) * Math.sin(theta) * p[l - 1][m - 1];
    else {
      const a = (n: number) => Math.sqrt((4 * n * n - 1) / (n * n - m * m));
      p[l][m] = a(l) * (Math.cos(theta) * p[l - 1][m] - (l - 1 > m ? p[l - 2][m] / a(l - 1) : 0));
    }
    sum += p[l][m] * (c * Math.cos(m * phi) + s * Math.sin(m * phi));
  }
  return sum;
}

it("sums the whole model to its known height in Tibet", () => {
  expect(height(readModel(), (58 * Math.PI) / 180, (88 * Math.PI) / 180)).toBeCloseTo(4843.615, 3);
});

it("recovers Earth's topography to 1e-8 m from 48² shuffled samples, and gives the samples back", async () => {
  const model = readModel().filter(([l]) => l < L);
  const samples = (await gridRows(`${L}`)).map(([theta, phi]) => [theta, phi, height(model, theta, phi)]);
  const expected: number[][] = [];
  for (const [l, m, c, s] of model) {
    const scale = Math.sqrt((m === 0 ? 4 : 2) * Math.PI);
    expected[l * l + l - m] = [l, -m, scale * c, scale * s];
    expected[l * l + l + m] = [l, m, (-1) ** m * scale * c, -((-1) ** m) * scale * s];
  }

  const path = scratch();
  writeFileSync(path("earth.csv"), csv("theta,phi,value", shuffled(samples)));
  await output(["forward", path("earth.csv"), "-o", path("coefficients.csv")]);
  expect(largestDifference(table(readFileSync(path("coefficients.csv"), "utf8")).rows, expected)).toBeLessThan(1e-8);
  expect(largestDifference(table(await output(["inverse", path("coefficients.csv")])).rows, samples)).toBeLessThan(
    1e-8,
  );
});

/** The RMS over the sphere of the difference between `l,m,value` rows in the 4π convention and the model's own. */
function errorOf(rows: number[][], model: number[][]) {
  const squares = rows.map(([l, m, value]) => (value - model[(l * (l + 1)) / 2 + Math.abs(m)][m < 0 ? 3 : 2]) ** 2);
  return Math.sqrt(squares.reduce((sum, square) => sum + square));
}

it.each([
  ["cell", 180],
  ["node", 181],
])("takes the whole model to 1° %ss and back, but for what folds", async (registration, rings) => {
  const model = readModel();
  const map = scratch()("map.csv");
  const flags = `--from 4pi --kind lat-lon --step 1 --registration ${registration}`.split(" ");
  await output(["inverse", publicFile("srtmp300.msl"), ...flags, "-o", map]);
  const { rows } = table(readFileSync(map, "utf8"));
  expect(rows).toHaveLength(rings * 360);
  for (const [lat, lon, value] of [rows[0], ...shuffled(rows).slice(0, 12), rows.at(-1)]) {
    expect(value).toBeCloseTo(height(model, ((90 - lat) * Math.PI) / 180, (lon * Math.PI) / 180), 6);
  }

  // Degrees 180 to 300 fold into the result, whatever the method. On the cells ducc0 is 124 m and 57 m off.
  const all = table(await output(["forward", map, "--to", "4pi"])).rows;
  expect(all).toHaveLength(180 ** 2);
  expect(errorOf(all, model)).toBeLessThan(135);
  const low = table(await output(["forward", map, "--to", "4pi", "--lmax", "120"])).rows;
  expect(low).toHaveLength(121 ** 2);
  expect(errorOf(low, model)).toBeLessThan(62);
});
