import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect } from "vitest";
import { cli, type Package, ROOT, tarballOf } from "../../src/release/workspace.js";

/** A user's environment: what `npm run` and pnpm's shims add would lead back to the checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(NODE_PATH|NODE_ENV|INIT_CWD|npm_(package_.*|lifecycle_.*|config_(local_prefix|loglevel)))$/.test(name),
    ),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
  // The build that a git URL starts may reuse the checkout's, as Turborepo keys its cache by the sources.
  TURBO_CACHE_DIR: process.env.TURBO_CACHE_DIR ?? join(ROOT, ".turbo/cache"),
};

/** npm clones the last commit, so it does not see uncommitted changes. */
export const GIT_URL = `git+${pathToFileURL(ROOT)}`;

export function packed(each: Package) {
  const path = tarballOf(each);
  if (!existsSync(path)) throw new Error(`${path} is missing. Run these tests with "npm run release", which packs it.`);
  return path;
}

/** An empty npm project outside the checkout. */
export class Project {
  readonly folder = mkdtempSync(join(tmpdir(), "optisphere-release-"));

  constructor() {
    this.write("package.json", '{ "private": true, "type": "module" }');
  }

  write(name: string, text: string) {
    writeFileSync(join(this.folder, name), text);
  }

  async run(command: string, ...args: string[]) {
    try {
      return (await promisify(execFile)(command, args, { cwd: this.folder, env })).stdout;
    } catch (error) {
      throw new Error(`${(error as Error).message}\n${(error as { stdout: string }).stdout}`);
    }
  }

  install(...args: string[]) {
    return this.run("npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...args);
  }

  runModule(source: string) {
    return this.run(process.execPath, "--input-type=module", "--eval", source);
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** `prefix` is what comes before a library's name: `@optisphere` or `optisphere`. */
export async function expectTransform(project: Project, prefix: string) {
  const output = await project.runModule(`
    import { gridPoints, optimalGrid } from "${prefix}/sampling";
    import { createParallelTransform } from "${prefix}/sht-core";
    const grid = optimalGrid(256, { guard: 8 });
    const sht = await createParallelTransform(grid, { real: true, threads: 2 });
    const coefficients = await sht.forward(gridPoints(grid).theta.map(Math.cos));
    console.log(JSON.stringify({ backend: sht.backend, threads: sht.threads, dipole: coefficients[2] }));`);
  // cos θ = √(4π/3) Y(1, 0). Ten digits leave room for rounding times the grid's noise gain.
  const dipole = expect.closeTo(Math.sqrt((4 * Math.PI) / 3), 10);
  expect(JSON.parse(output)).toEqual({ backend: "simd", threads: 2, dipole });
}

/** The native back end on two threads, from the library and from the command. */
export async function expectNative(project: Project, prefix: string, command: string) {
  const output = await project.runModule(`
    import { nativeBackend } from "${prefix}/native";
    import { gridPoints, optimalGrid } from "${prefix}/sampling";
    import { createParallelTransform } from "${prefix}/sht-core";
    const grid = optimalGrid(256, { guard: 8 });
    const sht = await createParallelTransform(grid, { real: true, threads: 2, backend: nativeBackend() });
    console.log(sht.threads, (await sht.forward(gridPoints(grid).theta.map(Math.cos)))[2].toFixed(10));`);
  expect(output).toBe(`2 ${Math.sqrt((4 * Math.PI) / 3).toFixed(10)}\n`);
  expect(await project.run(command, "demo")).toMatch(/Back end +native code/);
}

export async function expectDemo(project: Project, command: string) {
  expect((await project.run(command, "--version")).trim()).toBe(cli().manifest.version);
  await project.run(command, "demo");
  expect(readFileSync(join(project.folder, "optisphere-demo.png")).toString("latin1", 1, 4)).toBe("PNG");
}

/** The command loads the SOFA format, and that loads h5wasm, only when a file needs it. */
export async function expectSofa(project: Project, command: string) {
  project.write("taps.csv", "# details.sampleRate: 48000\nazimuth,elevation,left_t0,left_t1\n0,0,1,0.25\n90,0,0.5,0\n");
  await project.run(command, "convert", "taps.csv", "-o", "taps.sofa");
  expect(await project.run(command, "inspect", "taps.sofa")).toContain("2 taps at 48000 Hz");
}

/** Compiles a user's module against every specifier, and every declaration file that they reach. */
export async function expectTypes(project: Project, specifiers: string[], resolution: "nodenext" | "bundler") {
  const imports = specifiers.map((specifier, index) => `export * as entry${index} from "${specifier}";`);
  project.write(
    "user.ts",
    `${imports.join("\n")}
    import { createTransform } from "${specifiers.find((specifier) => specifier.endsWith("/sht-core"))}";
    // @ts-expect-error A ring is not a number, which only resolved types can know.
    createTransform({ bandLimit: 1, rings: [1] });`,
  );
  const module = resolution === "bundler" ? "esnext" : "nodenext";
  const compilerOptions = { module, moduleResolution: resolution, target: "es2022", strict: true, types: [] };
  project.write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["user.ts"] }));
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  // Only TypeScript's own lib files are skipped.
  const flags = ["--noEmit", "--skipLibCheck", "false", "--skipDefaultLibCheck"];
  expect(await project.run(process.execPath, tsc, ...flags)).toBe("");
}
