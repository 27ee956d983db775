// Descoteaux et al. (2007): √2 Re Y(l, m) for m < 0, Y(l, 0), and √2 Im Y(l, m) for m > 0. dipy's legacy form takes |m|.
import { toConvention } from "@optisphere/spectral";
import { expect, it } from "vitest";
import { distance, harmonic } from "./oracle.js";
import { EVEN_DEGREES, itIsTheSeries, QUADRATIC } from "./real-series.js";

const basis = (order) => (l, m, theta, phi) => (m ? Math.SQRT2 : 1) * harmonic(l, order(m), theta, phi)[m > 0 ? 1 : 0];

itIsTheSeries(
  "descoteaux",
  basis((m) => m),
  { stored: EVEN_DEGREES },
);
itIsTheSeries("descoteaux-legacy", basis(Math.abs), { stored: EVEN_DEGREES });

it("gives the reference values of xz + 2xy, to their seven decimals", () => {
  expect(distance(toConvention(QUADRATIC, "descoteaux"), [0, 0, 0.9152912, 0, 0, 1.8305825])).toBeLessThan(1e-7);
  expect(distance(toConvention(QUADRATIC, "descoteaux-legacy"), [0, 0, -0.9152912, 0, 0, 1.8305825])).toBeLessThan(
    1e-7,
  );
});
