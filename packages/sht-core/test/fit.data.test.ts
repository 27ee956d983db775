import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { evaluate, fit } from "../src/index.js";
import { distance, scatteredPoints, sumAt } from "./fit-cases.js";

const real = true;

/** Earth's topography in metres. The file's rows are l, m, C, S, normalised to 4π. */
function topography(bandLimit: number): Float64Array {
  const coefficients = new Float64Array(bandLimit ** 2);
  const text = readFileSync(join(process.env.OPTISPHERE_DATA ?? "", "srtmp300.msl"), "utf8");
  for (const line of text.trim().split("\n")) {
    const [l, m, cosine, sine] = line.trim().split(/\s+/).map(Number);
    if (l >= bandLimit) continue;
    coefficients[l * l + l - m] = Math.sqrt(4 * Math.PI) * sine;
    coefficients[l * l + l + m] = Math.sqrt(4 * Math.PI) * cosine;
  }
  return coefficients;
}

test("Earth's topography at L = 32 comes back to 1e-5 m from 4000 random points", () => {
  const [known, points, elsewhere] = [topography(32), scatteredPoints(4000, 1), scatteredPoints(500, 2)];
  const { coefficients, converged } = fit(points, sumAt(points, 32, known, { real }), { bandLimit: 32, real });
  expect(converged).toBe(true);
  expect(distance(coefficients, known)).toBeLessThan(1e-5);
  const [found, expected] = [coefficients, known].map((field) => sumAt(elsewhere, 32, field, { real }));
  expect(distance(found, expected)).toBeLessThan(1e-5);
});

test("at L = 128, from 65,000 points, it needs under 1 GB", () => {
  const [known, points] = [topography(128), scatteredPoints(65_000, 3)];
  const { coefficients, converged } = fit(points, evaluate(known, points, { real }), { bandLimit: 128, real });
  expect(converged).toBe(true);
  expect(distance(coefficients, known)).toBeLessThan(1e-5);
  expect(process.resourceUsage().maxRSS * 1024).toBeLessThan(1e9);
}, 600_000);
