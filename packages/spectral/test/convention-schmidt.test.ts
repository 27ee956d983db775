// Geomagnetism's semi-normalised functions.
import { fromConvention } from "@optisphere/spectral";
import { expect, it } from "vitest";
import { complexSum, pairs, semiNormalized } from "./oracle.js";
import { itIsTheSeriesWithEitherPhase } from "./real-series.js";

itIsTheSeriesWithEitherPhase("schmidt", semiNormalized);

it("gives the reference value at 45°N 90°E with the Condon-Shortley phase", () => {
  const C = [[0], [1, 4], [2, 5, 7], [3, 6, 8, 9]];
  const S = [[0], [0, -4], [0, -5, 7], [0, -6, 8, -9]];
  const values = Float64Array.from(pairs(4), ([l, m]) => (m < 0 ? S[l][-m] : C[l][m]));
  const coefficients = fromConvention(values, "schmidt", { condonShortley: true });
  expect(complexSum(coefficients, Math.PI / 4, Math.PI / 2)[0]).toBeCloseTo(0.70855419301053, 13);
});
