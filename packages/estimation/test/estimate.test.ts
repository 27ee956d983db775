import { plus } from "@optisphere/legendre/shared";
import { gridPoints, optimalGrid } from "@optisphere/sampling";
import { createPointTransform } from "@optisphere/sht-core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { estimate } from "../src/index.js";
import { drawField, errorOver, gap, powerLaw, randomPoints, sample, spreadOf } from "./fields.js";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** Gauss-Jordan elimination, for a positive definite matrix. */
function solve(matrix, side) {
  const rows = matrix.map((row, i) => [...row, side[i]]);
  for (const [k, pivot] of rows.entries()) {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[k] / pivot[k];
      for (let j = k; j < row.length; j++) row[j] -= factor * pivot[j];
    }
  }
  return rows.map((row, i) => row[rows.length] / row[i]);
}

/** The textbook formulas, with the covariance summed over harmonics and not over Legendre polynomials. */
function textbook(points, values, weights, spectrum, noise) {
  const harmonicsAt = (where) => {
    const transform = createPointTransform(where, { bandLimit: spectrum.length, real: true, accuracy: 0 });
    return Array.from(where.theta, (_, i) => transform.inverseAdjoint(where.theta.map((_, j) => Number(i === j))));
  };
  const power = (index) => spectrum[Math.floor(Math.sqrt(index))];
  const kernel = (u, v) => sum(u.map((y, index) => power(index) * y * v[index]));
  const rows = harmonicsAt(points);
  const matrix = rows.map((u, i) => rows.map((v, j) => kernel(u, v) + (i === j ? noise ** 2 / weights[i] : 0)));
  const mean = sum(values.map((value, i) => value * weights[i])) / sum(weights);
  const alpha = solve(
    matrix,
    values.map((value) => value - mean),
  );
  const coefficients = rows[0].map((_, index) => power(index) * sum(rows.map((row, i) => alpha[i] * row[index])));
  coefficients[0] += Math.sqrt(4 * Math.PI) * mean;
  const misses = alpha.map(
    (value, i) =>
      value /
      solve(
        matrix,
        alpha.map((_, j) => Number(i === j)),
      )[i],
  );
  return {
    coefficients,
    leftOut: Math.sqrt(sum(misses.map((miss, i) => weights[i] * miss ** 2)) / sum(weights)),
    errorsAt: (where) =>
      harmonicsAt(where).map((v) => {
        const cross = rows.map((u) => kernel(u, v));
        return Math.sqrt(kernel(v, v) - sum(solve(matrix, cross).map((factor, i) => factor * cross[i])));
      }),
  };
}

const targets = randomPoints(12, 77);
const field = drawField(powerLaw(30, 3), 1);
const points = randomPoints(80, 2);
const values = sample(field, points, 0.02);
const real = { bandLimit: 6, real: true };

describe("with a stated spectrum and noise", () => {
  it("matches the textbook formulas, with weights and a repeated point", () => {
    const property = fc.property(fc.nat(1000), fc.integer({ min: 4, max: 20 }), (seed, length) => {
      const where = randomPoints(30, seed);
      [where.theta[1], where.phi[1]] = [where.theta[0], where.phi[0]];
      const [spectrum, weights, noise] = [powerLaw(length, 2.5), where.phi.map((_, i) => 1 + (i % 5)), 0.03];
      const data = sample(field, where, noise);
      const found = estimate(where, data, { ...real, bandLimit: 4, spectrum, noise, weights });
      const expected = textbook(where, data, weights, spectrum, noise);
      expect(gap(found.coefficients, expected.coefficients.slice(0, 16))).toBeLessThan(1e-10);
      expect(gap(found.at(targets).values, sample(expected.coefficients, targets))).toBeLessThan(1e-10);
      expect(gap(found.at(targets).errors, expected.errorsAt(targets))).toBeLessThan(1e-10);
      expect(found.crossValidation.error).toBeCloseTo(expected.leftOut, 10);
      const dropped = errorOver(expected.coefficients, expected.coefficients.slice(0, 16));
      expect(found.error).toBeCloseTo(Math.hypot(found.valueError, dropped), 10);
    });
    fc.assert(property, { seed: 1, numRuns: 4 });
  });

  it("interpolates exactly with no noise, whatever C_0 is", () => {
    const [grid, truth] = [gridPoints(optimalGrid(6)), field.slice(0, 36)];
    for (const first of [0, 1, 1e14]) {
      const found = estimate(grid, sample(truth, grid), { ...real, spectrum: [first, 1, 1, 1, 1, 1], noise: 0 });
      expect(gap(found.coefficients, truth)).toBeLessThan(1e-8);
    }
  });

  it("warns when the model does not fit, and takes a single point", () => {
    const options = { ...real, spectrum: powerLaw(30, 3), noise: 0.02 };
    expect(codes(estimate(points, values, options))).toEqual([]);
    expect(
      codes(
        estimate(
          points,
          values.map((value) => 5 * value),
          options,
        ),
      ),
    ).toEqual(["errors-disagree"]);
    expect(estimate(randomPoints(1, 1), Float64Array.of(3), options).at(targets).values[0]).toBe(3);
  });
});

describe.each(["dense", "iterative"] as const)("learning, by the %s method", (method) => {
  const options = { ...real, method };
  const [few, data] = [randomPoints(40, 2), sample(field, randomPoints(40, 2), 0.02)];

  it("is indifferent to offsets and units", () => {
    const plain = estimate(few, data, options);
    for (const [scale, offset] of [
      [1e-12, 0],
      [1e12, 0],
      [1, 1e7],
    ]) {
      const found = estimate(
        few,
        data.map((value) => scale * value + offset),
        options,
      );
      // An offset of 1e7 rounds the values to 1e-9, and the iteration stops at 1e-7.
      const back = found.coefficients.map((value, i) => (value - (i ? 0 : Math.sqrt(4 * Math.PI) * offset)) / scale);
      expect(gap(back, plain.coefficients)).toBeLessThan(1e-6);
      expect(found.error / scale).toBeCloseTo(plain.error, 6);
      expect(found.noise / scale).toBeCloseTo(plain.noise, 6);
    }
  });

  it("recovers complex band-limited signals and their noise, beside a constant one", () => {
    const where = randomPoints(150, 5);
    const truth = drawField(powerLaw(12, 0), 6).slice(0, 144);
    const noise = sample(new Float64Array(1), randomPoints(600, 1), 1e-3);
    const clean = createPointTransform(where, { bandLimit: 6 }).inverse(truth, { signals: 2 });
    const all = Float64Array.of(...plus(clean, 1, noise), ...new Float64Array(300).fill(7));
    const found = estimate(where, all, { bandLimit: 6, signals: 3, method });
    expect(found.signals.map(({ model }) => model)).toEqual(["band-limited", "band-limited", "constant"]);
    expect(gap(found.coefficients.subarray(0, 144), truth)).toBeLessThan(3e-3);
    // 228 spare numbers give the noise to 5%.
    expect(Math.abs(found.signals[0].noise / (1e-3 * Math.SQRT2) - 1)).toBeLessThan(0.2);
    const expected = createPointTransform(targets, { bandLimit: 6 }).inverse(truth, { signals: 2 });
    expect(gap(found.at(targets).values, [...expected, ...new Array(24).fill(7)])).toBeLessThan(1e-2);
    expect(found.warnings).toMatchObject([{ code: "constant", signals: [2] }]);
  });

  it("reports progress that rises to 1, and stops when told", () => {
    const seen: number[] = [];
    estimate(few, data, { ...options, onProgress: (fraction) => seen.push(fraction) });
    expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
    expect([seen[0], seen.length > 4, seen.at(-1)]).toEqual([0, true, 1]);
    const stop = new AbortController();
    const onProgress = (fraction) => fraction > 0.6 && stop.abort(new Error("Enough"));
    expect(() => estimate(few, data, { ...options, onProgress, signal: stop.signal })).toThrow("Enough");
  });
});

describe("several signals", () => {
  const other = sample(drawField(powerLaw(30, 5), 8), points).map((value) => 100 * value);
  const both = Float64Array.of(...values, ...other);

  it("gives each the answer that it gets alone, however many there are", () => {
    const many = Float64Array.from({ length: 25 * both.length }, (_, i) => both[i % both.length]);
    const together = estimate(points, many, { ...real, signals: 50 });
    for (const [k, data] of [values, other].entries()) {
      const alone = estimate(points, data, real);
      expect(gap(together.coefficients.subarray(36 * k, 36 * k + 36), alone.coefficients)).toBeLessThan(1e-7);
      expect(gap(together.at(targets).errors.subarray(12 * k, 12 * k + 12), alone.at(targets).errors)).toBeLessThan(
        1e-7,
      );
    }
  });

  it("can share one model", () => {
    const [first, second] = estimate(points, both, { ...real, signals: 2, learn: "shared" }).signals;
    expect([first.spectrum, first.noise]).toEqual([second.spectrum, second.noise]);
  });
});

describe("awkward input", () => {
  it("is not misled by copies of rows, or by missing values of weight 0", () => {
    const twice = (array) => Float64Array.of(...array, ...array, 1);
    const data = twice(values).fill(Number.NaN, 160);
    const weights = data.map((_, i) => (i < 160 ? 0.5 : 0));
    const found = estimate({ theta: twice(points.theta), phi: twice(points.phi) }, data, { ...real, weights });
    expect(gap(found.coefficients, estimate(points, values, real).coefficients)).toBeLessThan(1e-12);
  });

  it("learns the spectrum alone, or the noise alone", () => {
    const where = randomPoints(200, 9);
    const data = sample(field, where, 0.3);
    expect(Math.abs(estimate(where, data, { ...real, spectrum: powerLaw(30, 3) }).noise / 0.3 - 1)).toBeLessThan(0.2);
    const found = estimate(where, data, { ...real, noise: 0.3 });
    expect(found.noise).toBeCloseTo(0.3, 12);
    expect(errorOver(field, found.coefficients)).toBeLessThan(0.6 * spreadOf(field));
    expect(gap(estimate(points, values, { ...real, noise: 0 }).at(points).values, values)).toBeLessThan(1e-8);
  });

  it("warns of few points", () => {
    expect(codes(estimate(targets, sample(field, targets), real))).toContain("few-points");
  });

  const onePlace = { theta: new Float64Array(80), phi: points.phi };
  it.each([
    [/no points/, randomPoints(0, 1), new Float64Array(0), {}],
    [/5 or more different places, but got 3/, randomPoints(3, 1), values.slice(0, 3), {}],
    [/the 80 points are at only 1/, onePlace, values, {}],
    [/spectrum\[1\] is -1, but a power cannot be negative/, points, values, { spectrum: [1, -1] }],
    [/no power above degree 0/, points, values, { spectrum: [1, 0] }],
    [/noise must be/, points, values, { noise: -1 }],
    [/Every weight is 0/, points, values, { weights: new Float64Array(80) }],
    [/weight cannot be negative/, points, values, { weights: new Float64Array(80).fill(-1) }],
    [/values\[3\] is NaN, a missing value/, points, values.slice().fill(Number.NaN, 3), {}],
    [/set real: true/, points, values, { real: false }],
    [/Convert degrees/, { ...points, theta: points.theta.map((theta) => 57 * theta) }, values, {}],
    [/no option "sigma"/, points, values, { sigma: 1 }],
  ])("names the cause: %s", (message, where, data, options) => {
    expect(() => estimate(where, data, { ...real, ...options })).toThrow(message);
  });
});
