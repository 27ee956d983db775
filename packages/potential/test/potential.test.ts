import { harmonic } from "@optisphere/legendre";
import { normalSource, uniformSource } from "@optisphere/legendre/shared";
import {
  GRS80,
  geoidHeight,
  gravityAnomaly,
  gravityField,
  gravityPotential,
  magneticField,
  rescaleModel,
  WGS84,
} from "@optisphere/potential";
import { gridPoints, latLonGrid } from "@optisphere/sampling";
import { complexToReal, fromConvention } from "@optisphere/spectral";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { normalField } from "../src/ellipsoid.js";

const worst = (actual, expected) =>
  actual.reduce((most, value, i) => Math.max(most, Math.abs(value - (expected[i] ?? expected))), 0);
const unit = (theta, phi) => [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** A unit mass at radius `depth` inside a unit sphere, by the addition theorem. */
function pointMass(bandLimit, depth, theta, phi) {
  const complex = new Float64Array(2 * bandLimit ** 2);
  for (let l = 0; l < bandLimit; l++) {
    for (let m = -l; m <= l; m++) {
      const [re, im] = harmonic(l, m, theta, phi);
      const scale = (4 * Math.PI * depth ** l) / (2 * l + 1);
      complex.set([scale * re, -scale * im], 2 * (l * l + l + m));
    }
  }
  return { coefficients: complexToReal(complex), radius: 1, gm: 1 };
}

function normalModel(ellipsoid) {
  const values = new Float64Array(21 ** 2);
  values[0] = 1;
  for (let l = 2; l <= 20; l += 2) values[l * l + l] = normalField(ellipsoid, ellipsoid.gm).zonal(l);
  return { coefficients: complexToReal(fromConvention(values, "4pi")), radius: ellipsoid.radius, gm: ellipsoid.gm };
}

const NODES = gridPoints(latLonGrid({ step: 15, registration: "node" }));

describe("fields", () => {
  // 0.5^56 is below rounding, so the series is Newton's law.
  const model = pointMass(56, 0.5, 0.4, 2);
  const source = unit(0.4, 2).map((x) => 0.5 * x);

  it("gives Newton's pull at any radii, one or many, and at the poles", () => {
    const spreads = fc.constantFrom(0, 1e-12, 1e-3, 0.05, 3);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 1e6 }), spreads, (seed, spread) => {
        const random = uniformSource(seed);
        const radius = NODES.theta.map(() => 1.01 + spread * Math.abs(random()));
        const { north, east, down } = gravityField(model, { ...NODES, radius });
        const potential = gravityPotential(model, { ...NODES, radius });
        const errors = NODES.theta.map((theta, i) => {
          const phi = NODES.phi[i];
          const toward = unit(theta, phi).map((x, k) => source[k] - radius[i] * x);
          const distance = Math.hypot(...toward);
          const axes = [
            unit(theta - Math.PI / 2, phi),
            unit(Math.PI / 2, phi + Math.PI / 2),
            unit(theta + Math.PI, phi),
          ];
          const pull = axes.map((axis) => dot(axis, toward) / distance ** 3);
          return worst([north[i], east[i], down[i], potential[i]], [...pull, 1 / distance]);
        });
        // Values of up to 4, from thousands of terms.
        expect(worst(errors, 0)).toBeLessThan(1e-12);
      }),
      {
        seed: 16,
        numRuns: 8,
        examples: [
          [1, 0],
          [1, 0.05],
        ],
      },
    );
  });

  it("interpolates a white spectrum between radii as well as it sums it at each", () => {
    const white = { coefficients: new Float64Array(64 ** 2).map(normalSource(3)), radius: 1 };
    const radius = NODES.theta.map((_, i) => 1 + (0.2 * i) / NODES.theta.length);
    const all = magneticField(white, { ...NODES, radius });
    for (let i = 0; i < radius.length; i += 29) {
      const one = magneticField(white, {
        theta: NODES.theta.slice(i, i + 1),
        phi: NODES.phi.slice(i, i + 1),
        radius: radius[i],
      });
      const size = Math.hypot(one.north[0], one.east[0], one.down[0]);
      for (const key of ["north", "east", "down"])
        expect(Math.abs(all[key][i] - one[key][0]) / size).toBeLessThan(1e-11);
    }
  });

  it("keeps the field when a model is rescaled", () => {
    const [at, to] = [
      { ...NODES, radius: 1.5 },
      { radius: 1.1, gm: 3 },
    ];
    const gravity = { coefficients: rescaleModel(model, to), ...to };
    expect(worst(gravityField(gravity, at).down, gravityField(model, at).down)).toBeLessThan(1e-13);
    const magnetic = { coefficients: model.coefficients, radius: 1 };
    const moved = { coefficients: rescaleModel(magnetic, { radius: 1.1 }), radius: 1.1 };
    expect(worst(magneticField(moved, at).east, magneticField(magnetic, at).east)).toBeLessThan(1e-13);
  });

  it("refuses heights that are absent, doubled, impossible or for another planet", () => {
    expect(() => gravityField(model, NODES)).toThrow("either radius or altitude");
    expect(() => gravityField(model, { ...NODES, radius: 1, altitude: 0 })).toThrow("either radius or altitude");
    expect(() => gravityField(model, { ...NODES, radius: 0 })).toThrow("must be above 0");
    expect(() => gravityField(model, { ...NODES, radius: 1e-9 })).toThrow("overflows");
    expect(() => gravityField(model, { ...NODES, altitude: 0 })).toThrow("not Earth's");
  });

  it("reports progress that rises to 1", () => {
    const seen = [];
    gravityField(model, { ...NODES, radius: 2 }, { onProgress: (fraction) => seen.push(fraction) });
    expect(seen).toEqual([...seen].sort((a, b) => a - b));
    expect(seen.indexOf(1)).toBe(seen.length - 1);
  });
});

describe("the normal field", () => {
  it("has the published constants of WGS84 and GRS80, to their digits", () => {
    const { zonal, gravity } = normalField(WGS84, WGS84.gm);
    const published = [-4.84166774985e-4, 7.90303733511e-7, -1.68724961151e-9, 3.46052468394e-12];
    expect(
      worst(
        published.map((value, i) => zonal(2 * i + 2) / value),
        1,
      ),
    ).toBeLessThan(1e-10);
    expect(worst([gravity(Math.PI / 2), gravity(0)], [9.7803253359, 9.8321849378])).toBeLessThan(1e-10);
    expect(-Math.sqrt(5) * normalField(GRS80, GRS80.gm).zonal(2)).toBeCloseTo(1.08263e-3, 14);
  });

  it("makes its ellipsoid level, with gravity along the geodetic vertical and no geoid or anomaly", () => {
    const [model, at] = [normalModel(WGS84), { ...NODES, altitude: 0 }];
    expect(worst(gravityPotential(model, at, { centrifugal: true }), 62636851.7146)).toBeLessThan(1e-4);
    expect(worst(gravityField(model, at, { centrifugal: true }).north, 0)).toBeLessThan(1e-13);
    const to = { radius: 6378000, gm: 3.99e14 };
    const rescaled = { coefficients: rescaleModel(model, to), ...to };
    expect(worst(geoidHeight(rescaled, at), 0)).toBeLessThan(1e-9);
    expect(worst(gravityAnomaly(rescaled, at), 0)).toBeLessThan(1e-9);
  });
});
