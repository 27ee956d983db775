import { compactGrid, conditionNumbers, optimalGrid } from "@optisphere/sampling";
import { noiseGain, refineGrid } from "@optisphere/sht-core";
import { rotateCoefficients } from "@optisphere/spectral";
import { expect, test } from "vitest";
import { designGrid, evaluate, forward, inspect, inverse, rotate } from "../src/index.js";

const values = new Float64Array(3 * 64).map((_, i) => (i % 64 < 4 ? 0 : Math.sin(i)));
const metadata = { bandLimit: 8, convention: "real" };
const sky = { kind: "coefficients", complex: false, signals: 3, names: ["T", "E", "B"], values, metadata };
const grid = compactGrid(8, { spin: 2 });

test.each([
  ["rotation", (watch) => rotateCoefficients(values, { theta: 1 }, { real: true, signals: 3, ...watch })],
  ["greedy placement", (watch) => optimalGrid(8, { placement: "greedy", ...watch })],
  ["condition numbers", (watch) => conditionNumbers(grid, watch)],
  ["an exact noise gain", (watch) => noiseGain(grid, watch)],
  ["an estimated noise gain", (watch) => noiseGain(optimalGrid(26), watch)],
])("%s rises from 0 to 1, and stops at the report that aborts", (_, run) => {
  const seen = [];
  expect(run({ onProgress: (fraction) => seen.push(fraction) })).toEqual(run({}));
  expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
  expect([seen[0], seen.at(-1), seen.length > 4]).toEqual([0, 1, true]);

  const controller = new AbortController();
  let reports = 0;
  const onProgress = () => ++reports === 3 && controller.abort(new Error("enough"));
  expect(() => run({ onProgress, signal: controller.signal })).toThrow("enough");
  expect(reports).toBe(3);
});

test("a refinement stops at the step that aborts", () => {
  const controller = new AbortController();
  const onProgress = ({ iterations }) => controller.abort(new Error(`step ${iterations}`));
  expect(() => refineGrid(optimalGrid(4), { onProgress, signal: controller.signal })).toThrow("step 1");
});

test.each([
  ["placing", (watch) => designGrid({ bandLimit: 8, placement: "greedy", ...watch })],
  ["noise", (watch) => inspect({ kind: "grid", grid }, watch)],
  ["rotate", (watch) => rotate(sky, { theta: 1, ...watch })],
  ["evaluate", (watch) => evaluate(sky, { kind: "grid", grid }, watch)],
  ["inverse", (watch) => inverse(sky, { grid, ...watch })],
  ["forward", async (watch) => forward((await inverse(sky, { grid })).document, watch)],
])("a workflow can be stopped in the stage %s", async (name, run) => {
  const controller = new AbortController();
  const reason = new RangeError("enough");
  const onProgress = ({ stage }) => stage === name && controller.abort(reason);
  await expect(run({ onProgress, signal: controller.signal })).rejects.toBe(reason);
});
