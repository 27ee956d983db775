import { antipodalGrid, type Grid, gridPoints, optimalGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { describe, expect, test } from "vitest";
import { BACKENDS, DEFICIENT_GRIDS, SQUARE_GRIDS, VARIANTS } from "../../sht-core/test/cases.js";
import { type Basis, directSum, randomCoefficients, roundingBound } from "../../sht-core/test/oracle.js";
import { createVectorTransform, gradient, type TangentField } from "../src/index.js";
import { coefficientsOf, GUARDED_GRIDS, largestGap, randomRealField, realPart } from "./cases.js";

const { PI, sin, cos } = Math;

/**
 * The gradient from scalar direct sums alone. Along a great circle a field is a trigonometric polynomial of degree
 * below L, so 2L−1 values give its derivative exactly, at a pole as anywhere.
 */
function slopes(grid: Grid, coefficients: Float64Array, basis: Basis = {}): TangentField {
  const { theta, phi } = gridPoints(grid);
  const count = 2 * grid.bandLimit - 1;
  const along = (south: number, east: number) => {
    const sum = new Float64Array((basis.real ? 1 : 2) * theta.length);
    for (let k = 1; k < count; k++) {
      const arc = (2 * PI * k) / count;
      const rings = Array.from(theta, (t, i) => {
        const outward = cos(arc) * sin(t) + south * sin(arc) * cos(t);
        const up = cos(arc) * cos(t) - south * sin(arc) * sin(t);
        const aside = east * sin(arc);
        return {
          theta: Math.atan2(Math.hypot(outward, aside), up),
          count: 1,
          phi0: phi[i] + Math.atan2(aside, outward),
        };
      });
      const values = directSum({ bandLimit: grid.bandLimit, rings }, coefficients, basis);
      for (let i = 0; i < sum.length; i++) sum[i] -= ((-1) ** k * values[i]) / (2 * sin(arc / 2));
    }
    return sum;
  };
  return { theta: along(1, 0), phi: along(0, 1) };
}

/** A derivative multiplies values, and their rounding, by up to L. */
const slopeBound = (grid: Grid) => grid.bandLimit * roundingBound(grid);

describe.each(VARIANTS)("the gradient, $backend back end, real: $real", (options) => {
  const grids = Object.entries({ ...GUARDED_GRIDS, ...SQUARE_GRIDS, ...DEFICIENT_GRIDS });
  test.each(grids)("matches derivatives along great circles, with %s", (_, gridOf) => {
    const grid = gridOf(5, 0);
    const coefficients = randomCoefficients(grid, options, 1);
    const expected = slopes(grid, coefficients, options);
    expect(largestGap(gradient(coefficients, grid, options), expected)).toBeLessThan(slopeBound(grid));
  });

  test("is right at and beside the poles at L = 40", () => {
    const grid = { bandLimit: 40, rings: [0, 1e-9, PI].map((theta) => ({ theta, count: 2, phi0: 0.5 })) };
    const coefficients = randomCoefficients(grid, options, 2);
    const expected = slopes(grid, coefficients, options);
    expect(largestGap(gradient(coefficients, grid, options), expected)).toBeLessThan(slopeBound(grid));
  });

  test("works on an antipodal grid", () => {
    const grid = antipodalGrid(5);
    const sht = createTransform(grid, options);
    const coefficients = sht.forward(Float64Array.from({ length: options.real ? 15 : 30 }, (_, i) => sin(i)));
    const expected = slopes(grid, coefficients, options);
    expect(largestGap(gradient(coefficients, grid, options), expected)).toBeLessThan(slopeBound(grid));
  });

  test("of a constant at L = 1 is zero", () => {
    const zero = new Float64Array(options.real ? 1 : 2);
    expect(gradient(zero.slice().fill(3), optimalGrid(1), options)).toEqual({ theta: zero, phi: zero });
  });
});

describe.each(BACKENDS)("on the %s back end", (backend) => {
  test("the gradient of sin θ cos φ turns with the meridian at both poles", () => {
    const measured = optimalGrid(4);
    const { theta, phi } = gridPoints(measured);
    const coefficients = createTransform(measured, { real: true }).forward(theta.map((t, i) => sin(t) * cos(phi[i])));
    const poles = { bandLimit: 4, rings: [0, PI].map((t) => ({ theta: t, count: 4, phi0: 0 })) };
    const expected = {
      theta: Float64Array.of(1, 0, -1, 0, -1, 0, 1, 0),
      phi: Float64Array.of(0, -1, 0, 1, 0, -1, 0, 1),
    };
    expect(largestGap(gradient(coefficients, poles, { real: true, backend }), expected)).toBeLessThan(
      slopeBound(poles),
    );
  });

  test.each([0, 1])("∇ cos θ has Φ = cos θ, and an eastward rotation has Ψ = −cos θ, with guard %i", (guard) => {
    const grid = optimalGrid(4, { guard });
    const sines = gridPoints(grid).theta.map(sin);
    const found = createVectorTransform(grid, { backend }).forward({ theta: sines.map((s) => -2 * s), phi: sines });
    const cosine = Math.sqrt((4 * PI) / 3);
    const expected = { gradient: coefficientsOf(4, [1, 0, 2 * cosine]), curl: coefficientsOf(4, [1, 0, -cosine]) };
    expect(largestGap(found, expected)).toBeLessThan(slopeBound(grid));
  });

  test.each(Object.entries(GUARDED_GRIDS))("the vector field is ∇Φ + r̂ × ∇Ψ, with %s", (_, gridOf) => {
    const grid = gridOf(6, 1);
    const potentials = { gradient: randomRealField(6, 1, 1), curl: randomRealField(6, 1, 2) };
    const [ofPhi, ofPsi] = [slopes(grid, potentials.gradient), slopes(grid, potentials.curl)];
    const field = {
      theta: realPart(ofPhi.theta.map((value, i) => value - ofPsi.phi[i])),
      phi: realPart(ofPhi.phi.map((value, i) => value + ofPsi.theta[i])),
    };
    const vectors = createVectorTransform(grid, { backend });
    expect(largestGap(vectors.inverse(potentials), field)).toBeLessThan(slopeBound(grid));
    expect(largestGap(vectors.forward(field), potentials)).toBeLessThan(slopeBound(grid));
  });
});

test("constants in the potentials give no field", () => {
  const constant = coefficientsOf(3, [0, 0, 5]);
  const zero = new Float64Array(9);
  const found = createVectorTransform(optimalGrid(3)).inverse({ gradient: constant, curl: constant });
  expect(largestGap(found, { theta: zero, phi: zero })).toBe(0);
});
