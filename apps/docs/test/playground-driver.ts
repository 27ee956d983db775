// Drives the built playground as its user would, in the browser that OPTISPHERE_BROWSER names.
import { execFileSync } from "node:child_process";
import { mkdir, mkdtemp, readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gridPoints, optimalGrid } from "@optisphere/sampling";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, vi } from "vitest";
import { type BrowserName, launchBrowser } from "../../tooling/src/browser/launch-browser.js";
import { type StaticServer, serveFolder } from "../../tooling/src/browser/serve-folder.js";
import { watchProblems } from "../../tooling/src/browser/watch-problems.js";
import { siteBase, siteFolder } from "./built-site.js";

export const browserName = (process.env.OPTISPHERE_BROWSER ?? "chromium") as BrowserName;
export const PHONE = { viewport: { width: 360, height: 700 } };
const CLI = fileURLToPath(new URL("../../cli/dist/main.js", import.meta.url));

export let page: Page;
let browser: Browser;
let server: StaticServer;
let problems: string[];
let folder: string;
const downloads = () => join(folder, "downloads");

/** Every test of the file then fails if the page logs an error. */
export function useBrowser() {
  beforeAll(async () => {
    server = await serveFolder(siteFolder, { base: siteBase });
    folder = await mkdtemp(join(tmpdir(), "playground-"));
    await mkdir(downloads());
    browser = await launchBrowser(browserName, { downloadsPath: downloads() });
  }, 60_000);
  afterEach(async () => {
    await page.context().close();
    expect(problems).toEqual([]);
  }, 60_000);
  afterAll(async () => {
    await Promise.all([browser?.close(), server?.close()]);
    await rm(folder, { recursive: true });
  }, 60_000);
}

export const control = (label: string) => page.getByLabel(label, { exact: true });
export const button = (name: string) => page.getByRole("button", { name, exact: true });
export const fact = (label: string) => page.locator(`[data-fact="${label}"] dd`).allInnerTexts();
export const firstRow = () => page.locator(".coefficients tbody tr:first-child td").allInnerTexts();
export const settled = () => page.locator(".outcome:not(.stale) :is(.facts, .failure)").waitFor();
export const read = (label: string) => page.locator(`[data-read="${label}"]`).innerText();
export const warnings = async () => (await page.locator(".note.warning").allInnerTexts()).join("\n");
export const plan = (kind: string) => page.locator(`[data-plan="${kind}"]:not(.stale)`);
export const planned = (kind: string) => plan(kind).locator(".fact-value");
/** How far anything reaches past the side of the page or of a panel. */
export const overflow = () =>
  page
    .locator("html, .panel > *")
    .evaluateAll((boxes) => Math.max(...boxes.map((box) => box.scrollWidth - box.clientWidth)));

export async function open(query: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ reducedMotion: "reduce", ...options });
  page = await context.newPage();
  problems = await watchProblems(page, server);
  await page.goto(`${server.url}playground.html?${query}`);
  await page.locator(".panel").first().waitFor();
}

/** The file that an action saves. Firefox tells Playwright nothing of a download that is no navigation. */
export async function savedBy(action: () => Promise<unknown>) {
  const before = await readdir(downloads());
  await action();
  const path = await vi.waitUntil(
    async () => {
      const added = (await readdir(downloads())).filter((name) => !before.includes(name));
      const isWhole = added.length === 1 && !/\.(part|crdownload)$/.test(added[0]);
      return isWhole && (await stat(join(downloads(), added[0]))).size > 0 && join(downloads(), added[0]);
    },
    { timeout: 30_000 },
  );
  return readFile(path);
}

export const download = (name: string, within: Page | Locator = page) =>
  savedBy(() => within.getByRole("button", { name }).click());

/** Writes a file where the commands that the page shows will find it. */
export async function store(text: string, name: string) {
  await writeFile(join(folder, name), text);
  return join(folder, name);
}

export async function drop(text: string, name = "table.csv") {
  await store(text, name);
  await page.locator(".playground").evaluate(
    (target, [content, fileName]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], fileName));
      target.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
    },
    [text, name],
  );
  await opened();
}

/** The file's bytes are copied before its job starts. */
export async function opened() {
  await page.waitForTimeout(200);
  await settled();
}

export async function type(label: string, value: string) {
  await control(label).press("ControlOrMeta+a");
  await page.keyboard.type(value);
  await page.keyboard.press("Enter");
}

/** Runs a command that the page shows, and gives the file that it writes. */
export async function runShown(within: Page | Locator = page) {
  const command = String(await within.locator(".command").textContent());
  const env = { ...process.env, CLI };
  execFileSync("sh", ["-c", command.replace("optisphere", 'node "$CLI"')], { cwd: folder, env, stdio: "pipe" });
  return readFile(join(folder, command.slice(command.lastIndexOf(" ") + 1)));
}

export const rowsOf = (file: Buffer) =>
  String(file)
    .split("\n")
    .filter((line) => /^-?\d/.test(line))
    .map((line) => line.split(/[, ]/).map(Number));
export const nearly = (rows: number[][], digits: number) =>
  rows.map((row) => row.map((value) => expect.closeTo(value, digits)));

/** 2 + 3z − x + 5xy. In Schmidt's convention the harmonics (0,0), (1,0), (1,1) and (2,−2) are 1, z, x and √3·xy. */
export function field([lat, lon]: number[]) {
  const [a, b] = [lat, lon].map((angle) => (angle * Math.PI) / 180);
  const [x, y, z] = [Math.cos(a) * Math.cos(b), Math.cos(a) * Math.sin(b), Math.sin(a)];
  return 2 + 3 * z - x + 5 * x * y;
}
const SCHMIDT: Record<string, number> = { "0,0": 2, "1,0": 3, "1,1": -1, "2,-2": 5 / Math.sqrt(3) };

export async function expectField(bandLimit: number, digits: number) {
  await control("Convention to download").selectOption("schmidt");
  const rows = rowsOf(await download("Download coefficients"));
  expect(rows.length).toBe(bandLimit ** 2);
  expect(rows).toEqual(
    nearly(
      rows.map(([l, m]) => [l, m, SCHMIDT[`${l},${m}`] ?? 0]),
      digits,
    ),
  );
  return rows;
}

export const sheet = (places: number[][]) =>
  `lat,lon,value\n${places.map((place) => [...place, field(place)]).join("\n")}\n`;
export function placesOf(bandLimit: number) {
  const { theta, phi } = gridPoints(optimalGrid(bandLimit));
  return Array.from(theta, (t, i) => [90 - (t * 180) / Math.PI, (phi[i] * 180) / Math.PI]);
}
