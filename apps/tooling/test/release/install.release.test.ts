import { readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { libraries, publicEntries, publishedPackages } from "../../src/release/workspace.js";
import { expectDemo, expectNative, expectSofa, expectTransform, expectTypes, Project, packed } from "./project.js";

// The project grows from one step to the next, as a user's would.
const project = new Project();
afterAll(() => project.remove());
const modules = join(project.folder, "node_modules");

describe("legendre, sampling and sht-core alone", () => {
  test("install in at most 5 MB", async () => {
    const core = libraries().filter(({ shortName }) => ["legendre", "sampling", "sht-core"].includes(shortName));
    await project.install(...core.map(packed));
    const bytes = readdirSync(modules, { recursive: true, encoding: "utf8" })
      .map((file) => statSync(join(modules, file)))
      .reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
    console.log(`legendre, sampling and sht-core install in ${(bytes / 1e6).toFixed(2)} MB.`);
    expect(bytes).toBeLessThanOrEqual(5e6);
  });

  test("transform", () => expectTransform(project, "@optisphere"));
});

describe("all the libraries", () => {
  const specifiers = publicEntries().map(({ specifier }) => specifier);

  test("install without the optional peer, and import", async () => {
    await project.install(...libraries().map(packed));
    expect(readdirSync(modules)).not.toContain("h5wasm");
    expect(await project.runModule(specifiers.map((specifier) => `import "${specifier}";`).join(""))).toBe("");
  });

  test.each(["nodenext", "bundler"] as const)("have types that resolve under %s", (resolution) =>
    expectTypes(project, specifiers, resolution),
  );

  test("say how to add the optional peer when a file needs it", async () => {
    const message = await project.runModule(`
      import { sofaFormat } from "@optisphere/formats/sofa";
      const points = { theta: Float64Array.of(1), phi: Float64Array.of(0) };
      const taps = { values: Float64Array.of(1), complex: false, signals: 1, names: ["left_t0"] };
      const metadata = { details: { sampleRate: 48000 } };
      try {
        for await (const _ of sofaFormat.write({ kind: "samples", points, ...taps, metadata }));
      } catch (error) {
        console.log(error.message);
      }`);
    expect(message).toBe('SOFA files need the package h5wasm. Add it with "npm install h5wasm".\n');
  });
});

describe("all the tarballs", () => {
  const command = join(modules, ".bin/optisphere");

  test("install together, and the demo runs", async () => {
    await project.install(...publishedPackages().map(packed));
    await expectDemo(project, command);
  });

  test("have the native back end", () => expectNative(project, "@optisphere", command));

  test("fall back without a built copy or a compiler, and build one by the advice", async () => {
    rmSync(join(modules, "@optisphere/native/addon/built"), { recursive: true });
    await project.run("env", "CC=no-such-compiler", "npm", "rebuild", "@optisphere/native");
    expect(await project.run(command, "demo")).toMatch(/Back end +WebAssembly SIMD/);
    const refusal = await project.run(command, "grid", "4", "--backend", "native").catch(({ message }) => message);
    expect(refusal).toContain("no C compiler");
    await project.run(process.execPath, /node "(.+?)"/.exec(refusal)[1]);
    await expectNative(project, "@optisphere", command);
  });

  test("write and read a SOFA file", () => expectSofa(project, command));
});
