import { gaussGrid, gridPoints, optimalGrid } from "@optisphere/sampling";
import { createPolarizationTransform, createVectorTransform, gradient } from "@optisphere/spin-sht";
import { afterEach, describe, expect, it, vi } from "vitest";
import { chooseBackend } from "../src/engine.js";
import {
  createFitter,
  createParallelTransform,
  createTransform,
  evaluate,
  fit,
  noiseGain,
  refineGrid,
} from "../src/index.js";
import { countingBackend } from "./counting-backend.js";

const grid = gaussGrid(4);
const points = gridPoints(grid);
const values = points.theta.map(Math.cos);
const options = { bandLimit: 3, real: true };

afterEach(() => vi.restoreAllMocks());

describe.each([createTransform, createParallelTransform])("%o", (create) => {
  it("takes a spin", async () => {
    const { inverse } = await create(grid, { spin: 2 });
    const samples = await inverse(new Float64Array(32).fill(1, 12, 13));
    // ₂Y(2,0) = √(15/32π) sin²θ
    for (const [i, theta] of points.theta.entries()) {
      expect(samples[2 * i]).toBeCloseTo(Math.sqrt(15 / (32 * Math.PI)) * Math.sin(theta) ** 2, 13);
    }
  });

  it("has methods that work off their object", async () => {
    const { noiseGain: gain, noiseGainExceeds, dispose } = await create(grid, { real: true });
    expect(await gain()).toBeCloseTo(noiseGain(grid), 12);
    expect(await Promise.all([0, 100].map(noiseGainExceeds))).toEqual([true, false]);
    await dispose();
  });

  it("shows the grid that it was made for, whatever is edited later", async () => {
    const edited = structuredClone(grid);
    const sht = await create(edited);
    edited.rings[0].theta = 1;
    edited.rings.pop();
    expect(() => sht.grid.rings.pop()).toThrow(TypeError);
    expect(() => Object.assign(sht.grid.rings[0], { count: 1 })).toThrow(TypeError);
    expect(sht.grid).toEqual(grid);
  });
});

it.each([
  ["a dense fit", (backend) => fit(points, values, { ...options, method: "dense", regularization: "auto", backend })],
  ["an iterative fit", (backend) => fit(points, values, { ...options, method: "iterative", backend })],
  ["a fitter", (backend) => createFitter(points, { ...options, backend }).fit(values)],
  ["evaluate", (backend) => evaluate(new Float64Array(4), points, { real: true, backend })],
  ["noiseGain", (backend) => noiseGain(grid, { backend })],
  ["refineGrid", (backend) => refineGrid(optimalGrid(3), { maxIterations: 2, backend })],
  ["gradient", (backend) => gradient(new Float64Array(16), grid, { real: true, backend })],
  ["polarisation", (backend) => createPolarizationTransform(grid, { backend }).forward({ q: values, u: values })],
  ["vectors", (backend) => createVectorTransform(grid, { backend }).forward({ theta: values, phi: values })],
])("runs %s on the back end given, and on no other", (_, run) => {
  const usual = vi.spyOn(chooseBackend(undefined), "createAllocator");
  const backend = countingBackend();
  run(backend);
  expect(backend.uses).toBeGreaterThan(0);
  expect(usual).not.toHaveBeenCalled();
});

describe.each(["dense", "iterative"])("a %s fit", (method) => {
  it("does not start once aborted", () => {
    const signal = AbortSignal.abort(new Error("Enough"));
    expect(() => fit(points, values, { ...options, method, signal })).toThrow("Enough");
    expect(() => createFitter(points, { ...options, method }).fit(values, { signal })).toThrow("Enough");
  });

  it.each([1, 1e-200])("stops at the report in which it is aborted, for values of size %d", (unit) => {
    const controller = new AbortController();
    const onProgress = vi.fn(() => controller.abort(new Error("Enough")));
    const scaled = values.map((value) => value * unit);
    expect(() => fit(points, scaled, { ...options, method, onProgress, signal: controller.signal })).toThrow("Enough");
    expect(onProgress).toHaveBeenCalledTimes(1);
  });
});
