// MRtrix3: √2 Im Y(l, |m|) for m < 0, Y(l, 0), and √2 Re Y(l, m) for m > 0. MRtrix 0.2 had no √2.
import { toConvention } from "@optisphere/spectral";
import { expect, it } from "vitest";
import { distance, harmonic } from "./oracle.js";
import { EVEN_DEGREES, itIsTheSeries, QUADRATIC } from "./real-series.js";

const legacy = (l, m, theta, phi) => harmonic(l, Math.abs(m), theta, phi)[m < 0 ? 1 : 0];

itIsTheSeries("mrtrix", (l, m, theta, phi) => (m ? Math.SQRT2 : 1) * legacy(l, m, theta, phi), {
  stored: EVEN_DEGREES,
});
itIsTheSeries("mrtrix-legacy", legacy, { stored: EVEN_DEGREES });

it("gives the reference values of xz + 2xy, to their seven decimals", () => {
  const expected = [0, 1.8305825, 0, 0, -0.9152912, 0];
  expect(distance(toConvention(QUADRATIC, "mrtrix"), expected)).toBeLessThan(1e-7);
  expect(
    distance(
      toConvention(QUADRATIC, "mrtrix-legacy"),
      expected.map((value) => Math.SQRT2 * value),
    ),
  ).toBeLessThan(1e-7);
});
