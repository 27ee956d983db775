// Each test runs a minified bundle of the library in a process of its own.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";

const root = fileURLToPath(new URL("../../..", import.meta.url));

/** Runs `body`, which must end by itself, and parses what it prints. */
function run(body: string, flags: string[] = []) {
  const contents = `
    import { optimalGrid } from "./packages/sampling/src/index.ts";
    import { createParallelTransform, createTransform } from "./packages/sht-core/src/index.ts";
    const grid = optimalGrid(256);
    const input = Float64Array.from({ length: 2 * 256 ** 2 }, (_, i) => Math.sin(i));
    const print = (value) => console.log(JSON.stringify(value));
    ${body}`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: root },
    tsconfig: `${root}/tsconfig.json`,
    platform: "browser",
    format: "esm",
    bundle: true,
    minify: true,
    write: false,
  });
  const options = { input: outputFiles[0].text, encoding: "utf8", timeout: 60_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, "--input-type=module"], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const COMPARE = `
  const sht = await createParallelTransform(grid, { threads: 2 });
  const [samples, expected] = [await sht.inverse(input), createTransform(grid).inverse(input)];
  const portable = createTransform(grid, { backend: "portable" }).inverse(input);
  print({
    threads: sht.threads,
    same: samples.every((value, i) => value === expected[i]),
    // Samples of size 100, and a few hundred roundings.
    close: samples.every((value, i) => Math.abs(value - portable[i]) < 1e-10),
  });`;
const firstKnown = (...flags: string[]) => flags.filter((flag) => process.allowedNodeEnvironmentFlags.has(flag))[0];

it("works after re-bundling, and lets the process end undisposed", () => {
  expect(run(COMPARE)).toEqual({ threads: 2, same: true, close: true });
});

it("runs the fused kernels where the engine has them, on workers too", () => {
  const flags = process.versions.node.startsWith("20.") ? ["--experimental-wasm-relaxed-simd"] : [];
  const body = `
    import { simdBackend } from "./packages/sht-core/src/engine.ts";
    const samples = await (await createParallelTransform(grid, { threads: 2 })).inverse(input);
    const matches = (build) => {
      const expected = createTransform(grid, { backend: simdBackend(build) }).inverse(input);
      return samples.every((value, i) => value === expected[i]);
    };
    print({ fused: matches("fused"), plain: matches("plain") });`;
  expect(run(body, flags)).toEqual({ fused: true, plain: false });
});

it("uses one thread where workers are forbidden, or WebAssembly is missing", () => {
  const expected = { threads: 1, same: true, close: true };
  expect(run(COMPARE, [firstKnown("--permission", "--experimental-permission")])).toEqual(expected);
  expect(run(`delete globalThis.WebAssembly; ${COMPARE}`)).toEqual(expected);
});

it("ends the workers of a dropped transform, but not during its call", () => {
  const body = `
    let exits = 0;
    process.on("worker", (worker) => worker.on("exit", () => exits++));
    const collecting = setInterval(() => {
      gc();
      if (exits < 2) return;
      clearInterval(collecting);
      print({ exits, finished });
    }, 5);
    let finished = false;
    createParallelTransform(grid, { threads: 2 })
      .then((sht) => sht.inverse(new Float64Array(20 * input.length), { signals: 20 }))
      .then(() => { finished = exits === 0; });`;
  expect(run(body, ["--expose-gc"])).toEqual({ exits: 2, finished: true });
});

const WARNINGS = `const warnings = []; console.warn = (message) => warnings.push(message);`;
const ON_THREADS = `
  const sht = await createParallelTransform(grid, { threads: 2 });
  const [found, expected] = [await sht.inverse(input), createTransform(grid, { backend: "portable" }).inverse(input)];
  print({ threads: sht.threads, close: found.every((value, i) => Math.abs(value - expected[i]) < 1e-10), warnings });`;
const warning = (pattern) => [expect.stringMatching(pattern)];

it("warns and uses one thread if the workers get a trial wrong, and on Bun", () => {
  const garble = `
    process.on("worker", (worker) => {
      const post = worker.postMessage.bind(worker);
      worker.postMessage = (job) => post(job.operation === "forward" ? { ...job, operation: "forwardAdjoint" } : job);
    });`;
  const fallback = { threads: 1, close: true };
  expect(run(WARNINGS + garble + ON_THREADS)).toEqual({ ...fallback, warnings: warning(/failed a trial/) });
  const onBun = `process.versions.bun = "1.3.11";`;
  expect(run(WARNINGS + onBun + ON_THREADS)).toEqual({ ...fallback, warnings: warning(/Bun/) });
});

it("warns and falls back where WebAssembly memory is refused from the start, or runs out later", () => {
  const refuse = `WebAssembly.Memory = function () { throw new RangeError("could not allocate memory"); };`;
  const warnings = warning(/cannot be reserved.*portable/);
  expect(run(WARNINGS + refuse + ON_THREADS)).toEqual({ threads: 1, close: true, warnings });
  const later = `
    import { gridPoints } from "./packages/sampling/src/index.ts";
    import { createPointTransform, fit } from "./packages/sht-core/src/index.ts";
    const [threaded, small] = [await createParallelTransform(grid, { threads: 2 }), optimalGrid(8)];
    const expected = createTransform(grid).inverse(input);
    const [coefficients, points] = [input.slice(0, 128), gridPoints(small)];
    const samples = createTransform(small).inverse(coefficients);
    ${refuse}
    const close = (a, b) => a.every((value, i) => Math.abs(value - b[i]) < 1e-9);
    print({
      close: [
        close(await threaded.inverse(input), expected),
        close(createTransform(small).forward(samples), coefficients),
        close(createPointTransform(points, { bandLimit: 8 }).inverse(coefficients), samples),
        close(fit(points, samples, { bandLimit: 8 }).coefficients, coefficients),
      ],
      warnings,
    });`;
  expect(run(WARNINGS + later)).toEqual({ close: [true, true, true, true], warnings });
});

it("rejects a call whose worker dies, and starts new workers for the next", () => {
  const body = `
    const workers = [];
    process.on("worker", (worker) => workers.push(worker));
    const sht = await createParallelTransform(grid, { threads: 2 });
    workers[0].postMessage = () => workers[0].terminate();
    const failure = await sht.inverse(input).catch((error) => error.message);
    const [samples, expected] = [await sht.inverse(input), createTransform(grid).inverse(input)];
    print({ failure, same: samples.every((value, i) => value === expected[i]) });`;
  expect(run(body)).toEqual({ failure: expect.stringMatching(/^A worker thread failed/), same: true });
});

it("keeps a browser worker's script until the worker answers or ends", () => {
  const body = `
    import { findPlatform } from "./packages/sht-core/src/parallel/platform.ts";
    const [workers, counts] = [[], []];
    let revoked = 0;
    delete process.versions.node;
    globalThis.navigator ??= {};
    globalThis.Worker = class { constructor() { workers.push(this); } terminate() {} };
    URL.revokeObjectURL = () => revoked++;
    const { spawn } = await findPlatform();
    const threads = [0, 1].map(() => spawn({ onReply() {}, onFailure() {} }));
    counts.push(revoked);
    workers[0].onmessage();
    counts.push(revoked);
    await threads[1].end();
    print([...counts, revoked]);`;
  expect(run(body)).toEqual([0, 1, 2]);
});
