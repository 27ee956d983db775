// The built libraries, in each browser.
import { copyFileSync, cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { build, transformSync } from "esbuild";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { BROWSERS, launchBrowser } from "../../src/browser/launch-browser.js";
import { type ServeOptions, serveFolder } from "../../src/browser/serve-folder.js";
import { watchProblems } from "../../src/browser/watch-problems.js";
import { recordedReleases } from "../../src/compatibility/records.js";
import { BUNDLE_NAME } from "../../src/release/bundle.js";
import { libraries, RELEASE_FOLDER, ROOT } from "../../src/release/workspace.js";
import { readSteps } from "../../src/samples/steps.js";
import { Project } from "./project.js";

const project = new Project();
copyFileSync(join(RELEASE_FOLDER, BUNDLE_NAME), join(project.folder, BUNDLE_NAME));
afterAll(() => project.remove());

/** Engines differ in the last bits of their mathematical functions. */
const withRounding = (value, digits: number) =>
  JSON.parse(JSON.stringify(value), (_, item) => (typeof item === "number" ? expect.closeTo(item, digits) : item));

/** The first example of a library's README, on the bundle. It exports what it would have printed or saved. */
function exampleOf(folder: string) {
  const [{ code }] = readSteps(readFileSync(join(folder, "README.md"), "utf8")).filter(({ kind }) => kind === "ts");
  const body = transformSync(code, { loader: "ts" })
    .code.replace(/import (\{[^}]*\}) from "@optisphere\/(.*?)";/g, (_, names, from) => {
      return `const ${names} = bundle${from === "workflows" ? ".workflows" : ""};`;
    })
    .replace('import { writeFile } from "node:fs/promises";', "");
  return `import * as bundle from "./${BUNDLE_NAME}";
    export const printed = [];
    const console = { log: (...values) => printed.push(values.map((each) => (each.buffer ? [...each] : each))) };
    const writeFile = (name, bytes) => console.log(name, bytes.subarray(0, 24));
    ${body}`;
}

/** With a bundler, as the plain bundle lacks SOFA. */
async function bundleFormats() {
  const entries = ["index", "fits", "nifti", "sofa", "bytes/gzip"].map((name) => `export * from "./dist/${name}.js";`);
  await build({
    stdin: { contents: entries.join("\n"), resolveDir: join(ROOT, "packages/formats") },
    outfile: join(project.folder, "formats.js"),
    tsconfigRaw: {},
    bundle: true,
    format: "esm",
    logLevel: "error",
  });
}

describe.each(BROWSERS)("in %s", (browserName) => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser(browserName);
  }, 60_000);
  afterAll(() => browser?.close(), 60_000);

  async function open(options: ServeOptions = {}) {
    const server = await serveFolder(project.folder, options);
    onTestFinished(() => server.close());
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const problems = await watchProblems(page, server);
    const workers: string[] = [];
    page.on("worker", (worker) => workers.push(worker.url()));
    await page.goto(server.url);
    const output = await page
      .locator("output:not(:empty)")
      .textContent()
      .catch(() => expect.fail(`The page showed no result. ${problems.join("\n")}`));
    return { output: String(output), problems, workers };
  }

  /** Runs a module on a page, and gives its `result` as JSON would hold it. */
  async function resultOf(script: string) {
    const show = `document.querySelector("output").textContent =
      JSON.stringify(result, (_, item) => (ArrayBuffer.isView(item) ? [...item] : item));`;
    project.write(
      "index.html",
      `<!doctype html><meta charset="utf-8"><output></output><script type="module">${script};${show}</script>`,
    );
    const { output, problems } = await open();
    expect(problems).toEqual([]);
    return JSON.parse(output);
  }

  const OWN_SCRIPTS = "default-src 'self'";
  const WITH_WASM = `${OWN_SCRIPTS}; script-src 'self' 'wasm-unsafe-eval'`;

  test.each([
    ["with shared memory", true, undefined, "simd", 2],
    ["without shared memory", false, undefined, "simd", 1],
    ["with WebAssembly forbidden", true, OWN_SCRIPTS, "portable", 1],
    ["with workers forbidden", true, WITH_WASM, "simd", 1],
    ["under a policy that allows both", true, `${WITH_WASM}; worker-src blob:`, "simd", 2],
  ])("a plain page transforms %s", async (name, isolated, contentSecurityPolicy, backend, threads) => {
    cpSync(new URL("page", import.meta.url), project.folder, { recursive: true });
    const { output, problems, workers } = await open({ isolated, contentSecurityPolicy });
    const result = JSON.parse(output);
    expect(result).toEqual({ backend, threads, error: expect.any(Number) });
    // L ε is 6e-14, and a guarded grid's noise gain is small.
    expect(result.error).toBeLessThan(1e-12);
    // Firefox announces a worker even if it then refuses its script.
    const areRefused = browserName === "firefox" && name === "with workers forbidden";
    if (!areRefused) expect(workers).toHaveLength(threads > 1 ? threads : 0);
    // A page can learn what its policy forbids only by trying, and a browser may log each refusal.
    const isRefusal = (problem: string) => name.endsWith("forbidden") && /violates the following/.test(problem);
    expect(problems.filter((problem) => !isRefusal(problem))).toEqual([]);
  });

  test("the page in the manual runs", async () => {
    const manual = readFileSync(join(ROOT, "docs/installing.md"), "utf8");
    project.write("index.html", manual.match(/```html\n(.*?)```/s)?.[1] ?? "");
    const { output, problems } = await open();
    expect(output).toBe(`${Math.sqrt((4 * Math.PI) / 3).toFixed(6)} on simd`);
    expect(problems).toEqual([]);
  });

  test("each library's example prints what it does in Node", async () => {
    const inBrowsers = libraries().filter(({ shortName }) => shortName !== "native");
    for (const { shortName, folder } of inBrowsers) project.write(`${shortName}.js`, exampleOf(folder));
    const script = `const result = {};
      for (const name of ${JSON.stringify(inBrowsers.map(({ shortName }) => shortName))}) {
        result[name] = (await import("./" + name + ".js")).printed;
      }`;
    const inNode = JSON.parse(await project.runModule(`${script}; console.log(JSON.stringify(result));`));
    expect(Object.values(inNode)).not.toContainEqual([]);
    expect(await resultOf(script)).toEqual(withRounding(inNode, 10));
  });

  test.each(recordedReleases())("the files of release $name open whole, and gzip works", async ({ folder }) => {
    cpSync(join(folder, "files"), join(project.folder, "files"), { recursive: true });
    const stored = JSON.parse(readFileSync(join(folder, "files.json"), "utf8"));
    await bundleFormats();
    const { opened, packed } = await resultOf(`
      import * as formats from "./formats.js";
      const result = { opened: [], packed: [] };
      for (const { file, reader, options } of ${JSON.stringify(stored.map(({ holds: _, ...how }) => how))}) {
        const { body } = await fetch("files/" + file);
        const read = formats[reader].read ?? formats[reader];
        result.opened.push(await read(file.endsWith(".gz") ? formats.gunzip(body) : body, options));
      }
      for await (const chunk of formats.gzip([new TextEncoder().encode("θ".repeat(99))])) result.packed.push(...chunk)`);
    expect(opened).toMatchObject(
      withRounding(
        stored.map(({ holds }) => holds),
        13,
      ),
    );
    expect(String(gunzipSync(Uint8Array.from(packed)))).toBe("θ".repeat(99));
  });
});
