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

test("and at L = 128 from 65,000 points, in under 1 GB", () => {
  const [known, points] = [topography(128), scatteredPoints(65_000, 3)];
  const { coefficients, converged } = fit(points, evaluate(known, points, { real }), { bandLimit: 128, real });
  expect(converged).toBe(true);
  expect(distance(coefficients, known)).toBeLessThan(1e-5);
  expect(process.resourceUsage().maxRSS * 1024).toBeLessThan(1e9);
});
