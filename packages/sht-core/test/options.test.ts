import { harmonic } from "@optisphere/legendre";
import { gaussGrid, gridPoints, optimalGrid } from "@optisphere/sampling";
import { expect, it } from "vitest";
import { createFitter, createParallelTransform, createTransform, evaluate, fit, noiseGain } from "../src/index.js";

const grid = gaussGrid(4);
const points = gridPoints(grid);
const values = points.theta.map(Math.cos);
const sht = createTransform(grid, { real: true });
const options = { bandLimit: 3, real: true };

it.each([
  [() => createTransform(grid, { spin: 2, real: true }), /spin 2 is complex/],
  [() => createTransform(grid, { spin: "2" }), /spin must be an integer, got "2"/],
  [() => fit(points, values, { ...options, backend: "gpu" }), /backend must be.*"gpu"/],
  [() => createFitter(points, { ...options, backend: 1 }), /backend must be.*got 1/],
  [() => noiseGain(grid, { backend: "gpu" }), /backend must be.*"gpu"/],
  [() => fit(points, values, { ...options, threads: -1 }), /threads must be a whole number.*-1/],
  [() => createTransform(grid, { threads: "many" }), /threads must be a whole number.*"many"/],
  [() => fit(points, values, { ...options, signal: true }), /AbortSignal, got true/],
  [() => createTransform(grid, { allowIllConditioned: "false" }), /true or false, got "false"/],
  [() => createTransform(grid, true), /must be an object \{ real, .*got true/],
  [() => sht.forward(values, new Float64Array(16)), /\{ out, signals \}, got Float64Array/],
  [() => sht.noiseGainExceeds(), /limit.*got undefined/],
  [() => noiseGain(grid, 2), /\{ spin, backend, .*\}, got 2/],
  [() => harmonic(2, 1, 1, 1, 2), /\{ spin \}, got 2/],
  [() => optimalGrid(4, { spin: 2 }), /no option "spin".*guard/],
  [() => evaluate(new Float64Array(8), points, { spins: 1 }), /no option "spins"/],
  [() => fit(points, values), /must be an object \{ bandLimit/],
  [() => fit(points, values, { ...options, regularisation: 1 }), /no option "regularisation".*regularization/],
  [() => createFitter(points, options).fit(values, { weights: values }), /no option "weights"/],
  [() => createParallelTransform(grid, { thread: 1 }), /no option "thread"/],
  [async () => (await createParallelTransform(grid)).forward(values, { signal: 2 }), /AbortSignal, got 2/],
])("refuses an option that would be ignored or misread: %#", (call, message) =>
  expect((async () => call())()).rejects.toThrow(message),
);

it("lets one object of settings serve several functions", () => {
  const settings = { real: true, spin: 0, threads: 2, backend: "portable", allowIllConditioned: true };
  const coefficients = createTransform(grid, settings).forward(values);
  expect(evaluate(coefficients, points, settings)[0]).toBeCloseTo(values[0], 12);
});

it("takes undefined as left out, and lets map call a transform", () => {
  expect(createTransform(grid, { real: undefined, spin: undefined }).real).toBe(false);
  expect([values, values].map(sht.forward)[1]).toEqual(sht.forward(values));
});

it.each(["dense", "iterative"])("makes the same automatic %s fit of values whose squares underflow", (method) => {
  const noisy = values.map((value, i) => (i === 5 ? Number.NaN : value + 0.01 * Math.sin(i * i)));
  const [plain, tiny] = [1, 2 ** -900].map((unit) =>
    fit(
      points,
      noisy.map((value) => value * unit),
      { ...options, method, regularization: "auto", skipMissing: true },
    ),
  );
  expect(tiny.coefficients[2] * 2 ** 900).toBeCloseTo(Math.sqrt((4 * Math.PI) / 3), 1);
  expect(tiny.regularization).toBe(plain.regularization);
  expect((tiny.residual * 2 ** 900) / plain.residual).toBeCloseTo(1, 9);
});
