import { fromConvention, toConvention } from "@optisphere/spectral";
import { expect, it } from "vitest";
import { check, complexSum, distance, numbers, pairs, parity, point, SUM_ERROR } from "./oracle.js";

/** Tests that values in a convention are the weights of `basis`, stored in the order of `stored`. */
export function itIsTheSeries(convention, basis, { stored = pairs(7), condonShortley = undefined } = {}) {
  const label = condonShortley === undefined ? convention : `${convention} with condonShortley ${condonShortley}`;
  it(`${label} gives the published series, both ways`, () => {
    check(numbers(stored.length), point, (values, [theta, phi]) => {
      const terms = stored.map(([l, m], i) => values[i] * basis(l, m, theta, phi));
      const coefficients = fromConvention(values, convention, { condonShortley });
      const size = terms.reduce((most, term) => Math.max(most, Math.abs(term)), 1);
      const sum = terms.reduce((total, term) => total + term, 0);
      expect(distance(complexSum(coefficients, theta, phi), [sum, 0])).toBeLessThan(SUM_ERROR * size);
      // A few multiplications each way.
      expect(distance(toConvention(coefficients, convention, { condonShortley }), values)).toBeLessThan(2e-15);
    });
  });
}

/** The same for a convention that leaves the phase open and by default has none. */
export function itIsTheSeriesWithEitherPhase(convention, basis) {
  itIsTheSeries(convention, basis);
  itIsTheSeries(convention, basis, { condonShortley: false });
  itIsTheSeries(convention, (l, m, theta, phi) => parity(m) * basis(l, m, theta, phi), { condonShortley: true });
}

export const EVEN_DEGREES = pairs(7).filter(([l]) => l % 2 === 0);

/** f = xz + 2xy, as complex coefficients: xz = √(2π/15) [Y(2,−1) − Y(2,1)], xy = i √(2π/15) [Y(2,−2) − Y(2,2)]. */
export const QUADRATIC = Float64Array.of(0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 0, 0, 0, -1, 0, 0, -2).map(
  (value) => value * Math.sqrt((2 * Math.PI) / 15),
);
