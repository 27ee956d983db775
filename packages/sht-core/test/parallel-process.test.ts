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
