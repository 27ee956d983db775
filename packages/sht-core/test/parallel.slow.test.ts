import { antipodalGrid, gaussGrid, optimalGrid } from "@optisphere/sampling";
import { afterEach, expect, it, onTestFinished, vi } from "vitest";
import { NATIVE } from "../../native/test/built.js";
import { fusesCorrectly } from "../src/backends/simd.js";
import { createParallelTransform, createTransform, IllConditionedError } from "../src/index.js";
import { METHODS, SQUARE_GRIDS, takesSamples } from "./cases.js";

const THREADED = ["simd", ...NATIVE];
const L = 256;
const grid = optimalGrid(L);
const wave = (length: number) => Float64Array.from({ length }, (_, i) => Math.sin(i * i + 1));
const input = wave(L * L);
const expected = createTransform(grid, { real: true }).inverse(input);
const expectSame = (a: Float64Array, b: Float64Array) =>
  expect(Buffer.from(a.buffer).equals(Buffer.from(b.buffer))).toBe(true);

async function parallel(options = {}, on = grid) {
  const sht = await createParallelTransform(on, { real: true, threads: 2, ...options });
  onTestFinished(() => sht.dispose());
  return sht;
}

/** Collects the workers that start from now on. */
function watchWorkers() {
  const workers = [];
  const onWorker = (worker) => workers.push(worker);
  process.on("worker", onWorker);
  onTestFinished(() => void process.off("worker", onWorker));
  return workers;
}

afterEach(() => vi.unstubAllGlobals());

it.each([
  ["real", grid, { real: true }],
  ["complex, two passes", grid, { passes: 2 }],
  ["spin −2 on three threads", optimalGrid(385, { guard: 2 }), { spin: -2, threads: 3 }],
  ["Gauss-Legendre", gaussGrid(L), {}],
  ["antipodal", antipodalGrid(257), { real: true, allowIllConditioned: true }],
  ["shifted colatitudes", SQUARE_GRIDS["shifted colatitudes"](L), { real: true }],
  ...NATIVE.flatMap((backend) => [
    ["native, real", grid, { real: true, backend }],
    ["native, spin −2 on three threads", optimalGrid(385, { guard: 2 }), { spin: -2, threads: 3, backend }],
  ]),
  ["one thread, in slices", optimalGrid(130), { threads: 1 }],
])("gives the synchronous transform's bits: %s", async (_, on, options) => {
  const { real = false, spin = 0, threads = 2 } = options;
  const sht = await parallel({ ...options, real }, on);
  const reference = createTransform(on, { ...options, spin });
  expect(sht).toMatchObject({ threads, real, spin, method: "direct" });
  const coefficients = wave((real ? 1 : 2) * on.bandLimit ** 2).fill(0, 0, 2 * spin ** 2);
  const samples = await sht.inverse(coefficients);
  for (const method of METHODS) {
    const values = takesSamples(method) ? samples : coefficients;
    expectSame(await sht[method](values), reference[method](values));
  }
});

it("gives Y(1,0) its closed form", async () => {
  const samples = await (await parallel()).inverse(new Float64Array(L * L).fill(1, 2, 3));
  const exact = grid.rings.flatMap(({ theta, count }) =>
    Array(count).fill(Math.sqrt(0.75 / Math.PI) * Math.cos(theta)),
  );
  // Values of size 1, and a few hundred roundings.
  expect(Math.max(...samples.map((value, i) => Math.abs(value - exact[i])))).toBeLessThan(1e-13);
});

it("takes batches of small signals, and least squares, on the calling thread", async () => {
  const small = optimalGrid(8);
  const sht = await parallel({}, small);
  const values = wave(64 * 300);
  const out = new Float64Array(values.length);
  expect(sht.threads).toBe(1);
  expect(await sht.forward(values, { signals: 300, out })).toBe(out);
  expectSame(out, createTransform(small, { real: true }).forward(values, { signals: 300 }));
  expect(await sht.noiseGain()).toBe(createTransform(small, { real: true }).noiseGain());
  const spin = await parallel({ real: false, spin: 2 }, small);
  expect(spin.method).toBe("least-squares");
  expectSame(await spin.forward(wave(128)), createTransform(small, { spin: 2 }).forward(wave(128)));
});

it("queues overlapping calls, past one that fails", async () => {
  const { inverse, forward } = await parallel();
  const [first, bad, last] = [inverse(input), forward(wave(3)), inverse(input)];
  await expect(bad).rejects.toThrow(/samples has length 3/);
  expectSame(await first, expected);
  expectSame(await last, expected);
});

it.each([1, 2])("reports progress, and is usable after an abort, on %i thread(s)", async (threads) => {
  const sht = await parallel({ threads });
  const signals = 100;
  const batch = new Float64Array(signals * L * L);
  const fractions = [];
  await sht.inverse(batch, { signals, onProgress: (fraction) => fractions.push(fraction) });
  expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
  expect(fractions).toEqual([...new Set(fractions)].sort((a, b) => a - b));

  const controller = new AbortController();
  const { signal } = controller;
  const onProgress = (fraction) => fraction > 0 && controller.abort("enough");
  const calls = [sht.forward(batch, { signals, signal, onProgress }), sht.inverse(input, { signal })];
  expect(await Promise.allSettled(calls)).toEqual(Array(2).fill({ status: "rejected", reason: "enough" }));
  const fail = (fraction) => fraction > 0 && expect.unreachable("from onProgress");
  await expect(sht.inverse(batch, { signals, onProgress: fail })).rejects.toThrow("from onProgress");
  expectSame(await sht.inverse(input), expected);
});

it.each(THREADED)("rejects when a worker exits during a call, and recovers: %s", async (backend) => {
  const expected = createTransform(grid, { real: true, backend }).inverse(input);
  const workers = watchWorkers();
  const sht = await parallel({ backend });
  // The exit is heard of only after the work has been handed out.
  const onProgress = () => void workers[1].terminate();
  await expect(sht.inverse(input, { onProgress }).then(() => "finished")).rejects.toThrow(/worker thread failed/);
  expectSame(await sht.inverse(input), expected);
});

it.each(THREADED)("ends its workers on dispose, after earlier calls, and can start again: %s", async (backend) => {
  const expected = createTransform(grid, { real: true, backend }).inverse(input);
  const workers = watchWorkers();
  const sht = await parallel({ backend });
  const pending = sht.inverse(input);
  await sht.dispose();
  expect(workers.map((worker) => worker.threadId)).toEqual([-1, -1]);
  expectSame(await pending, expected);
  expectSame(await sht.inverse(input), expected);
});

it.each(THREADED)("rebuilds a synchronous transform after dispose: %s", (backend) => {
  const expected = createTransform(grid, { real: true, backend }).inverse(input);
  const sht = createTransform(grid, { real: true, backend });
  const before = sht.forward(expected);
  sht.dispose();
  expectSame(sht.inverse(input), expected);
  expectSame(sht.forward(expected), before);
});

it("falls back to one thread without WebAssembly or shared memory", async () => {
  expect((await parallel({ backend: "portable" })).threads).toBe(1);
  vi.stubGlobal("SharedArrayBuffer", undefined);
  const sht = await parallel();
  expect(sht.threads).toBe(1);
  expectSame(await sht.inverse(input), expected);
});

it("refuses bad options and ill-conditioned grids", async () => {
  for (const threads of [0, 1.5, "2", Number.NaN]) await expect(parallel({ threads })).rejects.toThrow(/^threads must/);
  await expect(parallel({ spin: 2 })).rejects.toThrow(/real cannot be set/);
  await expect(parallel({ signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
  const crowded = { ...grid, rings: grid.rings.map((ring) => ({ ...ring, theta: 1 + ring.theta / 3 })) };
  await expect((await parallel({}, crowded)).forward(input)).rejects.toThrow(IllConditionedError);
});

it("accepts only a multiply-add with the right operands and one rounding", () => {
  // Exact for operands that are multiples of 2⁻³⁰.
  const big = (x) => BigInt(x * 2 ** 30);
  const fma = (a, b, c) => Number(big(a) * big(b) + big(c) * 2n ** 30n) / 2 ** 60;
  const fnma = (a, b, c) => fma(-a, b, c);
  expect(fusesCorrectly(fma, fnma)).toBe(true);
  expect(fusesCorrectly((a, b, c) => fma(b, c, a), fnma)).toBe(false);
  expect(fusesCorrectly(fma, (a, b, c) => fma(a, b, -c))).toBe(false);
  expect(fusesCorrectly((a, b, c) => a * b + c, fnma)).toBe(false);
});
