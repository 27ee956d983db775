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
