// Geodesy's fully normalised functions: each one's square has the mean 1.
import { fromConvention } from "@optisphere/spectral";
import { expect, it } from "vitest";
import { complexSum, semiNormalized } from "./oracle.js";
import { itIsTheSeriesWithEitherPhase } from "./real-series.js";

itIsTheSeriesWithEitherPhase("4pi", (l, m, theta, phi) => Math.sqrt(2 * l + 1) * semiNormalized(l, m, theta, phi));

it("C11 = 1 is √3 x", () => {
  expect(complexSum(fromConvention(Float64Array.of(0, 0, 0, 1), "4pi"), Math.PI / 2, 0)[0]).toBeCloseTo(3 ** 0.5, 14);
});
