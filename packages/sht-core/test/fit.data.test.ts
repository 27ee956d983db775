import { expect, test } from "vitest";
import { evaluate, fit } from "../src/index.js";
import { distance, scatteredPoints, sumAt } from "./fit-cases.js";
import { topography } from "./topography.js";

const real = true;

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
