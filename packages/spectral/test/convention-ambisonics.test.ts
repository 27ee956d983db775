// Channel signals: a unit plane wave gives each channel the value of its function in the wave's direction.
import { fromConvention, toConvention } from "@optisphere/spectral";
import { expect, it } from "vitest";
import { check, distance, pairs, point, pointSource, SUM_ERROR, semiNormalized } from "./oracle.js";

it.each([
  ["ambix", () => 1],
  ["n3d", (l) => Math.sqrt(2 * l + 1)],
] as const)("%s encodes a plane wave, both ways", (convention, gain) => {
  check(point, ([theta, phi]) => {
    const channels = Float64Array.from(pairs(7), ([l, m]) => gain(l) * semiNormalized(l, m, theta, phi));
    expect(distance(toConvention(pointSource(7, theta, phi), convention), channels)).toBeLessThan(SUM_ERROR);
    expect(distance(fromConvention(channels, convention), pointSource(7, theta, phi))).toBeLessThan(SUM_ERROR);
  });
});

it("first-order AmbiX is 1, y, z, x", () => {
  const [x, y, z] = [2 / 7, 3 / 7, 6 / 7];
  const channels = toConvention(pointSource(2, Math.acos(z), Math.atan2(y, x)), "ambix");
  expect(distance(channels, [1, y, z, x])).toBeLessThan(1e-15);
});
