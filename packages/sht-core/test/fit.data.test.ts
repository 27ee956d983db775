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

// The whole fit takes minutes. Every iteration holds the same arrays, so the first few show the memory.
test("the iterations at L = 128, from 65,000 points, need under 1 GB", () => {
  const points = scatteredPoints(65_000, 3);
  const values = evaluate(topography(128), points, { real });
  let iterations = 0;
  const onProgress = () => {
    if (++iterations === 6) throw new Error("enough");
  };
  expect(() => fit(points, values, { bandLimit: 128, real, onProgress })).toThrow("enough");
  expect(process.resourceUsage().maxRSS * 1024).toBeLessThan(1e9);
});
