import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect } from "vitest";
import { type Package, RELEASE_FOLDER, ROOT, tarballOf } from "../../src/release/workspace.js";

/** What `npm run` and pnpm's shims add to a user's environment would lead back to the checkout. */
const ADDED = /^(NODE_PATH|NODE_ENV|INIT_CWD|npm_(package_.*|lifecycle_.*|config_(local_prefix|loglevel)))$/;
const USUAL_PATH = (process.env.PATH ?? "").split(delimiter).filter((folder) => !folder.includes("node_modules"));

/** All that a machine without a compiler has. The last three are for the scripts that pnpm writes. */
const BARE_PROGRAMS = ["node", "npm", "npx", "git", "sh", "bash", "sed", "dirname", "uname"];

export function packed(each: Package) {
  const path = tarballOf(each);
  if (!existsSync(path)) throw new Error(`${path} is missing. Run these tests with "npm run release", which packs it.`);
  return path;
}

/** An empty npm project outside the checkout, or with `global`, the folder that `npm install -g` fills. */
export class Project {
  readonly #home = mkdtempSync(join(tmpdir(), "optisphere-release-"));
  readonly folder: string;
  /** May change, as when a user installs one. */
  hasCompiler: boolean;
  /** What the manual has the reader set. npm clones the last commit, so it does not see uncommitted changes. */
  readonly variables = { REPOSITORY: pathToFileURL(ROOT).href, RELEASE: RELEASE_FOLDER };

  constructor({ compiler = true, global = false } = {}) {
    this.hasCompiler = compiler;
    this.folder = join(this.#home, global ? "lib" : "project");
    for (const folder of [this.folder, join(this.#home, "bare")]) mkdirSync(folder);
    this.write("package.json", '{ "private": true, "type": "module" }');
    for (const program of BARE_PROGRAMS) {
      const path = USUAL_PATH.map((folder) => join(folder, program)).find((each) => existsSync(each));
      symlinkSync(path, join(this.#home, "bare", program));
    }
  }

  get #environment() {
    const programs = this.hasCompiler ? USUAL_PATH : [join(this.#home, "bare")];
    return {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ADDED.test(name))),
      ...this.variables,
      PATH: [join(this.folder, "node_modules/.bin"), join(this.#home, "bin"), ...programs].join(delimiter),
      CC: this.hasCompiler ? process.env.CC : undefined,
      // A build may reuse the checkout's. The cache is keyed by the sources, and never holds the native addon.
      TURBO_CACHE_DIR: process.env.TURBO_CACHE_DIR ?? join(ROOT, ".turbo/cache"),
      npm_config_prefix: this.#home,
      npm_config_audit: "false",
      npm_config_fund: "false",
      npm_config_prefer_offline: "true",
      // `npx optisphere` must find the installed command, and never fetch one.
      npm_config_yes: "false",
    };
  }

  write(name: string, content: string | Uint8Array) {
    writeFileSync(join(this.folder, name), content);
  }

  read(name: string) {
    return readFileSync(join(this.folder, name));
  }

  async run(command: string, ...args: string[]) {
    try {
      return (await promisify(execFile)(command, args, { cwd: this.folder, env: this.#environment })).stdout;
    } catch (error) {
      error.message += `\n${error.stdout}`;
      throw error;
    }
  }

  /** Runs lines as a user would type them, up to the first that fails. */
  shell(lines: string) {
    return this.run("bash", "--norc", "-euo", "pipefail", "-c", lines);
  }

  runModule(source: string) {
    return this.run(process.execPath, "--input-type=module", "--eval", source);
  }

  remove() {
    rmSync(this.#home, { recursive: true, force: true });
  }
}

export async function expectNoCompiler(project: Project) {
  expect(await project.shell("command -v cc gcc clang c++ g++ as ld make python python3 || true")).toBe("");
}

/** `output` is what the demo printed. */
export function expectDemo(project: Project, output: string, backend: "native code" | "WebAssembly SIMD") {
  expect(output).toMatch(new RegExp(`Back end +${backend}`));
  expect(project.read("optisphere-demo.png").toString("latin1", 1, 4)).toBe("PNG");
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
