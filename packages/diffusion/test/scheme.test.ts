import { pointsOfVectors } from "@optisphere/sampling";
import { expect, test } from "vitest";
import { assessDirections, designScheme } from "../src/index.js";

const shells = (...counts) => counts.map((directions, i) => ({ bValue: 1000 * (i + 1), directions }));
const weighted = ({ vectors, bValues }) => vectors.filter((_, i) => bValues[i] > 0);
const judge = (vectors) => assessDirections(pointsOfVectors(vectors));
const conditionAt = (vectors, lmax) => judge(vectors).conditions.find((one) => one.lmax === lmax).condition;
const meanLength = (vectors) =>
  Math.hypot(...[0, 1, 2].map((axis) => vectors.reduce((sum, v) => sum + v[axis], 0))) / vectors.length;

test("60 directions are well conditioned and balanced", () => {
  const vectors = weighted(designScheme(shells(60)));
  expect(conditionAt(vectors, 8)).toBeLessThan(1.1);
  expect(meanLength(vectors)).toBeLessThan(0.05);
});

test("half a scan of 45 directions serves lmax 4", () => {
  expect(conditionAt(weighted(designScheme(shells(45))).slice(0, 22), 4)).toBeLessThan(3);
});

test("shells avoid each other, and every beginning has its share of each and of b = 0", () => {
  const scheme = designScheme(shells(6, 15, 28), { b0Volumes: 5 });
  expect(judge(weighted(scheme)).smallestAngle).toBeGreaterThan((5 * Math.PI) / 180);
  expect([scheme.bValues[0], scheme.bValues.at(-1)]).toEqual([0, 0]);
  for (let length = 1; length <= 54; length++) {
    for (const [i, count] of [5, 6, 15, 28].entries()) {
      const taken = scheme.bValues.slice(0, length).filter((b) => b === 1000 * i).length;
      expect(Math.abs(taken - (count * length) / 54)).toBeLessThan(length === 54 ? 1e-9 : 1.5);
    }
  }
});

test.each([1, 2, 3, 5])("%s directions are distinct unit vectors, with any number of b = 0", (count) => {
  for (const b0Volumes of [0, 1, 9]) {
    const scheme = designScheme(shells(count), { b0Volumes });
    expect(scheme.bValues).toHaveLength(count + b0Volumes);
    expect(judge(weighted(scheme)).distinct).toBe(count);
    for (const vector of weighted(scheme)) expect(Math.hypot(...vector)).toBeCloseTo(1, 12);
  }
});

test("it is seeded, reports progress and can be cancelled", () => {
  const fractions = [];
  const first = designScheme(shells(6, 7), { seed: 3, onProgress: (fraction) => fractions.push(fraction) });
  expect(designScheme(shells(6, 7), { seed: 3 })).toEqual(first);
  expect(designScheme(shells(6, 7), { seed: 4 })).not.toEqual(first);
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
  expect([fractions[0], fractions.length > 3, fractions.at(-1)]).toEqual([0, true, 1]);
  const stop = new AbortController();
  const onProgress = (fraction) => fraction > 0 && stop.abort();
  expect(() => designScheme(shells(6), { signal: stop.signal, onProgress })).toThrow(/abort/);
});
