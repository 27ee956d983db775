import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { libraries, publicEntries, RELEASE_FOLDER } from "../../src/release/workspace.js";
import { blockCheckedBy, readPage } from "../../src/samples/pages.js";
import { testMainJob } from "./main-job/main-job.js";
import { expectDemo, expectNoCompiler, expectTransform, expectTypes, Project, packed } from "./project.js";

const [installCore, ...rest] = blockCheckedBy("docs/installing.md", import.meta.url).split("\n");
const installAll = rest.join("\n");

// The project grows from one step to the next, as a user's would.
const project = new Project();
afterAll(() => project.remove());
const modules = join(project.folder, "node_modules");

describe("legendre, sampling and sht-core alone", () => {
  test("install in at most 5 MB, and within a tenth of what the manual says", async () => {
    await project.shell(installCore);
    expect(readdirSync(join(modules, "@optisphere"))).toEqual(["legendre", "sampling", "sht-core"]);
    const bytes = readdirSync(modules, { recursive: true, encoding: "utf8" })
      .map((file) => statSync(join(modules, file)))
      .reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
    console.log(`legendre, sampling and sht-core install in ${(bytes / 1e6).toFixed(2)} MB.`);
    expect(bytes).toBeLessThanOrEqual(5e6);
    const stated = 1e6 * Number(/installs ([\d.]+) MB/.exec(readPage("docs/installing.md"))[1]);
    expect(Math.abs(bytes / stated - 1)).toBeLessThan(0.1);
  });

  test("transform", () => expectTransform(project, "@optisphere"));
});

describe("all the libraries", () => {
  const specifiers = publicEntries().map(({ specifier }) => specifier);

  test("install without the optional peer, and import", async () => {
    await project.run("npm", "install", ...libraries().map(packed));
    expect(readdirSync(modules)).not.toContain("h5wasm");
    expect(await project.runModule(specifiers.map((specifier) => `import "${specifier}";`).join(""))).toBe("");
  });

  test.each(["nodenext", "bundler"] as const)("have types that resolve under %s", (resolution) =>
    expectTypes(project, specifiers, resolution),
  );

  test("say how to add the optional peer when a file needs it, and the advice works", async () => {
    const writeSofa = `
      import { sofaFormat } from "@optisphere/formats/sofa";
      const points = { theta: Float64Array.of(1), phi: Float64Array.of(0) };
      const taps = { values: Float64Array.of(1), complex: false, signals: 1, names: ["left_t0"] };
      const metadata = { details: { sampleRate: 48000 } };
      try {
        for await (const _ of sofaFormat.write({ kind: "samples", points, ...taps, metadata }));
      } catch (error) {
        console.log(error.message);
      }`;
    const message = await project.runModule(writeSofa);
    expect(message).toBe('SOFA files need the package h5wasm. Add it with "npm install h5wasm".\n');
    await project.shell(/"(.+)"/.exec(message)[1]);
    expect(await project.runModule(writeSofa)).toBe("");
  });
});

describe("all the tarballs, with a compiler", () => {
  test("install together, and the demo runs", async () => {
    await project.shell(installAll);
    expectDemo(project, await project.shell("npx optisphere demo"), "native code");
  });

  testMainJob(project, { scope: "@optisphere", backend: "native" });
});

describe("all the tarballs, without a compiler, on the platform that packed them", () => {
  const bare = new Project({ compiler: false });
  afterAll(() => bare.remove());

  test("install", async () => {
    await expectNoCompiler(bare);
    await bare.shell(installAll);
  });

  testMainJob(bare, { scope: "@optisphere", backend: "native" });
});

describe("all the tarballs, without a compiler, packed on another platform", () => {
  const bare = new Project({ compiler: false });
  afterAll(() => bare.remove());

  test("install", async () => {
    bare.variables.RELEASE = join(bare.folder, "foreign");
    cpSync(RELEASE_FOLDER, bare.variables.RELEASE, { recursive: true });
    const repack = `tarball=$(echo optisphere-native-*.tgz)
      tar -xzf "$tarball"
      mv package/addon/built/*.node package/addon/built/aix-ppc64.node
      tar -czf "$tarball" package`;
    execFileSync("sh", ["-ec", repack], { cwd: bare.variables.RELEASE });
    await expectNoCompiler(bare);
    await bare.shell(installAll);
  });

  testMainJob(bare, { scope: "@optisphere", backend: "simd" });

  test("build the native back end by the advice, once there is a compiler", async () => {
    const command = "optisphere grid 2 --backend native 2>&1";
    const [advice] = /node ".+?"/.exec(await bare.shell(`${command} || true`));
    bare.hasCompiler = true;
    await bare.shell(advice);
    expect(await bare.shell(command)).toContain("Back end: native code");
  });
});
