import { pointsOfVectors } from "@optisphere/sampling";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createAmplitudeMap, createAnisotropyMap, createOdfFit, createPeakMap, createShellFit } from "../src/index.js";

const spiral = (count) =>
  Array.from({ length: count }, (_, i) => {
    const z = 1 - (i + 0.5) / count;
    return [Math.sqrt(1 - z * z) * Math.cos(2.4 * i), Math.sqrt(1 - z * z) * Math.sin(2.4 * i), z];
  });
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const unit = (v) => v.map((entry) => entry / Math.hypot(...v));
const vectors = spiral(200);
const directions = pointsOfVectors(vectors);
const valuesAt = (coefficients, at, options) => createAmplitudeMap(pointsOfVectors(at), options).apply(coefficients);
const triples = (peaks) => Array.from({ length: peaks.length / 3 }, (_, i) => [...peaks.subarray(3 * i, 3 * i + 3)]);

test("the constant solid angle ODF of a tensor is its closed form", () => {
  const [axis, along, across] = [unit([1, 2, 3]), 1.2, 0.8];
  const signal = vectors.map((v) => 100 * Math.exp(-across - (along - across) * dot(v, axis) ** 2));
  const fit = createOdfFit(directions, { bandLimit: 13, b0Volumes: 2, regularization: 0 });
  const odf = valuesAt(fit.apply(Float64Array.of(90, 110, ...signal)), vectors, { bandLimit: 13 });
  for (const [i, v] of vectors.entries()) {
    const form = 1 / across + (1 / along - 1 / across) * dot(v, axis) ** 2;
    // Each two degrees are a tenth of the last, so those above 12 leave under 1e-6.
    expect(odf[i]).toBeCloseTo(form ** -1.5 / (4 * Math.PI * across * Math.sqrt(along)), 5);
  }
});

test("Q-ball is the mean over each great circle, and the anisotropy its deviation over its RMS", () => {
  const fit = createOdfFit(directions, { bandLimit: 5, b0Volumes: 1, method: "q-ball", regularization: 0 });
  const odf = fit.apply(Float64Array.of(2, ...vectors.map(([, , z]) => 2 * z * z)));
  const values = valuesAt(odf, vectors, { bandLimit: 5 });
  for (const [i, [, , z]] of vectors.entries()) expect(values[i]).toBeCloseTo((1 - z * z) / 2, 12);
  // 1 − z² has the mean 2/3 and the mean square 8/15.
  expect(createAnisotropyMap({ bandLimit: 5 }).apply(odf)[0]).toBeCloseTo(Math.sqrt(1 / 6), 12);
});

test.each(["csa", "q-ball"])("%s finds no direction in an empty voxel", (method) => {
  const odf = createOdfFit(directions, { bandLimit: 9, b0Volumes: 1, method }).apply(new Float64Array(201));
  expect(createAnisotropyMap({ bandLimit: 9 }).apply(odf)[0]).toBeCloseTo(0, 10);
  expect([...createPeakMap({ bandLimit: 9 }).apply(odf)]).toEqual(Array(9).fill(0));
});

test.each([
  [4, "mrtrix-legacy"],
  [8, "mrtrix"],
  [16, "descoteaux"],
])("at lmax %i in %s, perpendicular lobes peak on their axes, at their heights", (lmax, basis) => {
  const held = { bandLimit: lmax + 1, basis };
  const fit = createShellFit(directions, held);
  const [all, strong] = [0.1, 0.5].map((threshold) => createPeakMap({ ...held, threshold }));
  const angle = fc.integer({ min: 0, max: 359 }).map((degrees) => (degrees * Math.PI) / 180);
  const property = fc.property(angle, angle, (t, p) => {
    const a = [Math.sin(t) * Math.cos(p), Math.sin(t) * Math.sin(p), Math.cos(t)];
    const b = [-Math.sin(p), Math.cos(p), 0];
    const coefficients = fit.apply(Float64Array.from(vectors, (v) => 5 * dot(v, a) ** lmax + 2 * dot(v, b) ** lmax));
    const [first, second, third] = triples(all.apply(coefficients));
    for (const [peak, axis, height] of [
      [first, a, 5],
      [second, b, 2],
    ]) {
      // The climb stops within about 1e-6 radians.
      expect(peak).toEqual(axis.map((entry) => expect.closeTo(Math.sign(dot(peak, axis)) * height * entry, 4)));
    }
    expect([third, triples(strong.apply(coefficients))[1]].flat()).toEqual(Array(6).fill(0));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("the first peak of any function is as high as its highest value on a fine mesh", () => {
  const held = { bandLimit: 9 };
  const [peaks, fine] = [createPeakMap(held), createAmplitudeMap(pointsOfVectors(spiral(3000)), held)];
  const property = fc.property(
    fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 44, maxLength: 44 }),
    (rest) => {
      const coefficients = Float64Array.of(50, ...rest);
      const [peak] = triples(peaks.apply(coefficients));
      expect(Math.hypot(...peak)).toBeGreaterThan(Math.max(...fine.apply(coefficients)) - 1e-6);
      expect(valuesAt(coefficients, [peak], held)[0]).toBeCloseTo(Math.hypot(...peak), 4);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 60 });
});
