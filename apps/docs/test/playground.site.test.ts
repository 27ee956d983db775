import { readFile } from "node:fs/promises";
import { csvFormat } from "@optisphere/formats";
import { gridPoints, optimalGrid } from "@optisphere/sampling";
import { noiseGain } from "@optisphere/sht-core";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { launchChromium } from "../../tooling/src/browser/launch-chromium.js";
import { type StaticServer, serveFolder } from "../../tooling/src/browser/serve-folder.js";
import { watchProblems } from "../../tooling/src/browser/watch-problems.js";
import { siteBase, siteFolder } from "./built-site.js";

let browser: Browser;
let server: StaticServer;
let page: Page;
let problems: string[];

beforeAll(async () => {
  server = await serveFolder(siteFolder, { base: siteBase });
  browser = await launchChromium();
}, 60_000);
afterEach(async () => {
  await page.context().close();
  expect(problems).toEqual([]);
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

const control = (label: string) => page.getByLabel(label, { exact: true });
const button = (name: string) => page.getByRole("button", { name, exact: true });
const fact = (label: string) => page.locator(`[data-fact="${label}"] dd`).allInnerTexts();
const firstRow = () => page.locator(".coefficients tbody tr:first-child td").allInnerTexts();
const settled = () => page.locator(".outcome:not(.stale) :is(.facts, .failure)").waitFor();
const globePixels = () => page.getByRole("application").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
const someFrames = () =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
  });

async function open(options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ reducedMotion: "reduce", ...options });
  page = await context.newPage();
  problems = await watchProblems(page, server);
  await page.goto(`${server.url}playground.html`);
  await settled();
}

async function download(name: string) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
  return readFile(await file.path());
}

async function drop(text: string, name = "table.csv") {
  const dataTransfer = await page.evaluateHandle(
    ([content, fileName]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], fileName));
      return transfer;
    },
    [text, name],
  );
  await page.locator(".drop").dispatchEvent("drop", { dataTransfer });
  await settled();
}

it("finds a single harmonic on the SIMD path, and saves the library's grid", async () => {
  await open();
  await control("Band limit L").fill("10");
  await control("Placement").selectOption("greedy");
  await control("Guard").fill("1");
  await control("Signal").selectOption("harmonic");
  await settled();
  const grid = optimalGrid(10, { placement: "greedy", guard: 1 });
  expect((await fact("Back end"))[0]).toBe("SIMD");
  expect(await fact("Samples")).toEqual(["116", "61% of the Gauss grid's 190"]);
  expect((await fact("Noise gain"))[0]).toBe(noiseGain(grid).toPrecision(3));
  expect(await firstRow()).toEqual(["5", "3", "1.00000", "1.00000"]);
  expect(Number((await fact("Error off the grid"))[0])).toBeLessThan(1e-13);

  // The browser's and Node's mathematical functions may differ in the last place.
  const close = (values: Float64Array) => Array.from(values, (value) => expect.closeTo(value, 14));
  const saved = await csvFormat.read([await download("Download CSV")]);
  if (saved.kind !== "points") throw new Error(`Expected points, got ${saved.kind}.`);
  expect([...saved.points.theta]).toEqual(close(gridPoints(grid).theta));
  expect([...saved.points.phi]).toEqual(close(gridPoints(grid).phi));
  expect(JSON.parse(String(await download("Download JSON")))).toMatchObject(grid);
});

it("explains a bad file as text, settles an ambiguous one, and finds its coefficients", async () => {
  await open();
  const bad = { name: "<i>bad.csv", mimeType: "text/csv", buffer: Buffer.from("theta,phi,value\n1,2,3\n1,<i>,3\n") };
  await page.getByLabel("Choose a CSV file").setInputFiles(bad);
  expect(await page.getByRole("alert").innerText()).toMatch(/^line 3: .*"<i>"/);
  expect(await page.locator(".figures").count()).toBe(0);

  // sin θ cos φ is √(4π/3) times the real harmonic (1, 1).
  const { theta, phi } = gridPoints(optimalGrid(6));
  const degrees = 180 / Math.PI;
  const rows = Array.from(theta, (t, i) => [t * degrees, phi[i] * degrees, Math.sin(t) * Math.cos(phi[i])]);
  await drop(["theta,phi,value", ...rows].join("\n"));
  expect(await page.getByRole("alert").innerText()).toMatch(/in degrees\? Set “Unit of angles”/);
  await control("Unit of angles").selectOption("degrees");
  await settled();
  expect(await firstRow()).toEqual(["1", "1", Math.sqrt((4 * Math.PI) / 3).toPrecision(6)]);
  expect((await fact("Error off the grid"))[0]).toBe("Unknown");
  expect(String(await download("Download coefficients"))).toMatch(/^1,1,2\.04665341589/m);
});

it("stops or supersedes a long recovery, and recovers a sparse signal", async () => {
  await open();
  await control("Prior").selectOption("sparse");
  await control("Band limit L").fill("64");
  await control("Remove samples").fill("60");
  await page.getByText(/Recovering, iteration/).waitFor();
  await button("Stop").click();
  await button("Run again").click();
  await page.getByText(/Recovering, iteration/).waitFor();

  await control("Signal").selectOption("sparse");
  await control("Band limit L").fill("20");
  await settled();
  expect((await fact("Samples used"))[0]).toBe("160");
  expect(await fact("Method")).toEqual(["Recovery", expect.stringMatching(/^Converged in \d+/)]);
  expect(Number((await fact("Error off the grid"))[0])).toBeLessThan(1e-4);
});

it("works by keyboard, and keeps the globe still if motion is unwelcome", async () => {
  await open();
  // Listening turns interception on in the background, so a key pressed straight afterwards could be missed.
  let fileChoosers = 0;
  page.on("filechooser", () => fileChoosers++);
  await control("Band limit L").focus();
  for (const key of ["ArrowRight", "Tab", "s", "Tab", "End"]) await page.keyboard.press(key);
  await settled();
  expect(await page.getByRole("status").first().innerText()).toContain("Gauss grid's 1,225");

  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  const [file] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  const saved = JSON.parse(await readFile(await file.path(), "utf8"));
  expect(saved).toMatchObject(optimalGrid(25, { placement: "simple", guard: 8 }));

  await page.keyboard.press("Tab");
  await someFrames();
  const before = await globePixels();
  await someFrames();
  expect(await globePixels()).toBe(before);
  await page.keyboard.press("ArrowUp");
  await someFrames();
  expect(await globePixels()).not.toBe(before);

  for (const key of ["Tab", "Tab", "Tab", "Space"]) await page.keyboard.press(key);
  await expect.poll(() => fileChoosers, { timeout: 30_000 }).toBe(1);
});

it("fits a phone in the dark, with a globe that turns until a finger moves it", async () => {
  const phone = { viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true };
  await open({ ...phone, colorScheme: "dark", reducedMotion: "no-preference" });
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - 375);
  expect(await overflow()).toBe(0);

  const globe = page.getByRole("application");
  await globe.scrollIntoViewIfNeeded();
  await someFrames();
  const before = await globePixels();
  await someFrames();
  expect(await globePixels()).not.toBe(before);

  const y = await globe.evaluate((canvas) => canvas.getBoundingClientRect().top + canvas.clientHeight / 2);
  const session = await page.context().newCDPSession(page);
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: 150, y }] });
  await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x: 220, y }] });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await button("Turn").waitFor();

  await drop("l,m,value\n0,0,1\n", `${"long".repeat(40)}.csv`);
  expect(await overflow()).toBe(0);
});
