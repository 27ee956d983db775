import { expect, test } from "vitest";
import { createPointTransform, evaluate } from "../src/index.js";
import { dot, norm, randomValues } from "./oracle.js";

test("millions of points, which are sorted in several slabs, agree with direct sums and with the adjoint", () => {
  const [bandLimit, count] = [200, 2_200_001];
  const points = { theta: randomValues(count, 1).map(Math.acos), phi: randomValues(count, 2).map((x) => 7 * x) };
  const coefficients = randomValues(bandLimit ** 2, 3);
  const transform = createPointTransform(points, { bandLimit, real: true });
  const values = transform.inverse(coefficients);

  const some = (all: Float64Array) => Float64Array.from({ length: 1001 }, (_, i) => all[2200 * i]);
  const exact = evaluate(
    coefficients,
    { theta: some(points.theta), phi: some(points.phi) },
    { real: true, accuracy: 0 },
  );
  const largest = Math.max(...some(values).map((value, i) => Math.abs(value - exact[i])));
  expect(largest).toBeLessThan((1e-11 * norm(coefficients)) / Math.sqrt(4 * Math.PI));

  const probe = randomValues(count, 4);
  const mismatch = dot(values, probe) - dot(coefficients, transform.inverseAdjoint(probe));
  // A few roundings of the largest that either product could be.
  expect(Math.abs(mismatch)).toBeLessThan(1e-15 * norm(values) * norm(probe));
});
