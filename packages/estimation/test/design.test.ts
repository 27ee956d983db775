import { harmonic } from "@optisphere/legendre";
import { uniformSource } from "@optisphere/legendre/shared";
import { gridPoints, largestGap, optimalGrid, pointsOfVectors } from "@optisphere/sampling";
import { noiseGain } from "@optisphere/sht-core";
import { LinearAlgebra } from "@optisphere/sht-core/engine";
import fc from "fast-check";
import { expect, test } from "vitest";
import { gainCost, volumeCost } from "../src/design/gain-costs.js";
import { Harmonics } from "../src/design/harmonics.js";
import { Region } from "../src/design/region.js";
import { varianceCost } from "../src/design/variance-cost.js";
import { designPoints, pointsNoiseGain } from "../src/index.js";

/** By Gauss-Jordan elimination, from harmonics that come from Wigner's recurrence. */
function plainGain({ theta, phi }, bandLimit, step) {
  const columns: number[][] = [];
  for (let l = 0; l < bandLimit; l += step) {
    for (let m = -l; m <= l; m++) {
      columns.push(
        Array.from(theta, (t: number, i) => (m ? Math.SQRT2 : 1) * harmonic(l, Math.abs(m), t, phi[i])[m < 0 ? 1 : 0]),
      );
    }
  }
  const size = columns.length;
  const rows = columns.map((a, i) => [
    ...columns.map((b) => a.reduce((sum, x, k) => sum + x * b[k], 0)),
    ...columns.map((_, j) => Number(i === j)),
  ]);
  for (let i = 0; i < size; i++) {
    const pivot = rows[i].map((x) => x / rows[i][i]);
    for (let j = 0; j < size; j++) rows[j] = j === i ? pivot : rows[j].map((x, k) => x - rows[j][i] * pivot[k]);
  }
  return Math.sqrt(rows.reduce((sum, row, i) => sum + row[size + i], 0) / (4 * Math.PI));
}

test.each([
  { bandLimit: 6, antipodal: false, count: 36, most: 1.08 },
  { bandLimit: 9, antipodal: true, count: 45, most: 1.08 },
])("$count points come close to the bound", ({ bandLimit, antipodal, count, most }) => {
  const design = designPoints({ bandLimit, antipodal });
  const gain = plainGain(design, bandLimit, antipodal ? 2 : 1);
  expect(design.theta).toHaveLength(count);
  expect(gain).toBeLessThan(most);
  expect(design.noiseGain).toBeCloseTo(gain, 10);
});

test("every cost's slopes match its differences", () => {
  const algebra = new LinearAlgebra();
  for (const antipodal of [false, true]) {
    const [region, harmonics] = [new Region([0.2, 2.7], antipodal), new Harmonics(4, antipodal)];
    const points = region.spiral(20, 0.3, uniformSource(1));
    for (const cost of [
      volumeCost(harmonics, algebra, {}),
      gainCost(harmonics, algebra, {}),
      varianceCost(region, 20, algebra, {}),
    ]) {
      for (const angle of ["theta", "phi"] as const) {
        const moved = (by) => cost({ ...points, [angle]: points[angle].map((x, i) => (i === 7 ? x + by : x)) }).value;
        // Central differences are off by the step's square.
        expect(cost(points).slopes()[angle][7]).toBeCloseTo((moved(1e-5) - moved(-1e-5)) / 2e-5, 7);
      }
    }
  }
});

test("four points for the estimate form a tetrahedron", () => {
  const design = designPoints({ bandLimit: 8, samples: 4 });
  expect(design).toMatchObject({ objective: "variance", noiseGain: Infinity });
  // The coarse quadrature of so few points may move them by a degree or two.
  expect(Math.abs(largestGap(design).radius - Math.acos(1 / 3))).toBeLessThan(0.05);
});

test("any budget stays within any range", () => {
  const ends = fc.uniqueArray(fc.integer({ min: 0, max: 6 }), { minLength: 2, maxLength: 2 });
  const property = fc.property(ends, fc.integer({ min: 1, max: 20 }), fc.boolean(), (pair, samples, antipodal) => {
    const [least, greatest] = pair.sort().map((sixths) => Math.PI * (sixths / 6));
    const { theta, phi } = designPoints({
      bandLimit: 3,
      samples,
      antipodal,
      thetaRange: [least, greatest],
      maxIterations: 8,
    });
    expect(theta).toHaveLength(samples);
    expect(theta.every((t, i) => t >= least && t <= greatest && phi[i] >= 0 && phi[i] < 2 * Math.PI)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("settling a search's angles keeps each direction", () => {
  const free = { theta: Float64Array.of(-0.4, 2, 3.5, 1), phi: Float64Array.of(1, -2, 9, 0) };
  const sums = (points, antipodal) => {
    const { rows, entries } = new Harmonics(5, antipodal).at(points);
    return Array.from({ length: rows }, (_, row) => [0, 1, 2, 3].reduce((sum, i) => sum + entries[i * rows + row], 0));
  };
  for (const [least, antipodal] of [
    [0, false],
    [0, true],
    [1.5, true],
  ] as const) {
    const settled = new Region([least, Math.PI], antipodal).settle(free);
    expect(sums(settled, antipodal)).toEqual(sums(free, antipodal).map((sum) => expect.closeTo(sum, 10)));
  }
});

test("a seed fixes the points, progress rises to 1, and an abort stops the search", () => {
  const options = { bandLimit: 3, maxIterations: 5 };
  const seen: number[] = [];
  expect(designPoints({ ...options, onProgress: (done) => seen.push(done) })).toEqual(designPoints(options));
  expect(designPoints({ ...options, seed: 1 }).theta).not.toEqual(designPoints(options).theta);
  expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
  expect(seen.at(-1)).toBe(1);
  const controller = new AbortController();
  const onProgress = (done) => done > 0.3 && controller.abort(new Error("enough"));
  expect(() => designPoints({ ...options, onProgress, signal: controller.signal })).toThrow("enough");
});

test.each([
  [{ bandLimit: 65 }, "up to 4096 coefficients"],
  [{ bandLimit: 32, samples: 20000 }, "up to 16384 points"],
  [{ bandLimit: 64, samples: 3000 }, "up to 2048 points"],
  [{ bandLimit: 4, samples: 0 }, "samples must be"],
  [{ bandLimit: 4, samples: 9, objective: "noise-gain" }, "9 points cannot fix 16"],
  [{ bandLimit: 4, thetaRange: [0, 130] }, "radians"],
  [{ bandLimit: 4, objective: "best" }, "objective must be"],
])("%j is refused", (options, message) => {
  expect(() => designPoints(options as never)).toThrow(message);
});

test("the gain of any points matches that of a grid's own transform, however large", () => {
  for (const grid of [optimalGrid(8), optimalGrid(20, { placement: "simple", measure: "tan" })]) {
    const { bandLimit } = grid;
    expect(pointsNoiseGain(gridPoints(grid), { bandLimit }) / noiseGain(grid)).toBeCloseTo(1, 3);
  }
  const equator = pointsOfVectors([1, 2, 3, 4, 5].map((k) => [Math.cos(k), Math.sin(k), 0]));
  expect(pointsNoiseGain(equator, { bandLimit: 2 })).toBe(Infinity);
});
