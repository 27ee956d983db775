import { copyFileSync, cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../src/browser/launch-browser.js";
import { type ServeOptions, serveFolder } from "../../src/browser/serve-folder.js";
import { watchProblems } from "../../src/browser/watch-problems.js";
import { BUNDLE_NAME, bundledEntries, isWorkflows } from "../../src/release/bundle.js";
import { RELEASE_FOLDER, ROOT } from "../../src/release/workspace.js";
import { Project } from "./project.js";

const bundle = join(RELEASE_FOLDER, BUNDLE_NAME);
const project = new Project();
copyFileSync(bundle, join(project.folder, BUNDLE_NAME));
afterAll(() => project.remove());

describe("the bundle", () => {
  const text = readFileSync(bundle, "utf8");

  test("imports nothing", () => {
    expect(ts.preProcessFile(text, true, true).importedFiles).toEqual([]);
  });

  test("has every export of its libraries, none lost to a clash of names", async () => {
    const namesIn = async (entries: ReturnType<typeof bundledEntries>) =>
      (await Promise.all(entries.map(({ specifier }) => import(specifier)))).flatMap(Object.keys);
    const printed = await project.runModule(`import * as all from "./${BUNDLE_NAME}";
      console.log(JSON.stringify([all, all.workflows].map((names) => Object.keys(names).sort())));`);
    expect(JSON.parse(printed)).toEqual([
      [...(await namesIn(bundledEntries().filter((entry) => !isWorkflows(entry)))), "workflows"].sort(),
      [...new Set(await namesIn(bundledEntries().filter(isWorkflows)))].sort(),
    ]);
  });

  test.each(["The optisphere authors", "ml-matrix", "d3-geo", "fast-png", "Inter Project", "Natural Earth"])(
    "credits %s",
    (name) => expect(text.slice(text.lastIndexOf("/*!"))).toContain(name),
  );
});

describe("a plain page", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser("chromium");
  }, 60_000);
  afterAll(() => browser?.close());

  async function open(options: ServeOptions) {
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

  const OWN_SCRIPTS = "default-src 'self'";
  const WITH_WASM = `${OWN_SCRIPTS}; script-src 'self' 'wasm-unsafe-eval'`;

  test.each([
    ["with shared memory", true, undefined, "simd", 2],
    ["without shared memory", false, undefined, "simd", 1],
    ["with WebAssembly forbidden", true, OWN_SCRIPTS, "portable", 1],
    ["with workers forbidden", true, WITH_WASM, "simd", 1],
    ["under a policy that allows both", true, `${WITH_WASM}; worker-src blob:`, "simd", 2],
  ])("transforms %s", async (name, isolated, contentSecurityPolicy, backend, threads) => {
    cpSync(new URL("page", import.meta.url), project.folder, { recursive: true });
    const { output, problems, workers } = await open({ isolated, contentSecurityPolicy });
    const result = JSON.parse(output);
    expect(result).toEqual({ backend, threads, error: expect.any(Number) });
    // L ε is 6e-14, and a guarded grid's noise gain is small.
    expect(result.error).toBeLessThan(1e-12);
    expect(workers).toHaveLength(threads > 1 ? threads : 0);
    // A page can learn that workers are forbidden only by trying, and Chromium logs each refusal.
    const isRefusal = (problem: string) => name === "with workers forbidden" && /worker from 'blob:/.test(problem);
    expect(problems.filter((problem) => !isRefusal(problem))).toEqual([]);
  });

  test("runs the page in the manual", async () => {
    const manual = readFileSync(join(ROOT, "docs/installing.md"), "utf8");
    project.write("index.html", manual.match(/```html\n(.*?)```/s)?.[1] ?? "");
    const { output, problems } = await open({});
    expect(output).toBe(`${Math.sqrt((4 * Math.PI) / 3).toFixed(6)} on simd`);
    expect(problems).toEqual([]);
  });
});
