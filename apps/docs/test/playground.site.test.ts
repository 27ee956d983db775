import { execFileSync } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { csvFormat } from "@optisphere/formats";
import { gridPoints, optimalGrid } from "@optisphere/sampling";
import { evaluate, noiseGain } from "@optisphere/sht-core";
import { randomCoefficients } from "@optisphere/spectral";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { launchBrowser } from "../../tooling/src/browser/launch-browser.js";
import { type StaticServer, serveFolder } from "../../tooling/src/browser/serve-folder.js";
import { watchProblems } from "../../tooling/src/browser/watch-problems.js";
import { siteBase, siteFolder } from "./built-site.js";

let browser: Browser;
let server: StaticServer;
let page: Page;
let problems: string[];
let folder: string;

beforeAll(async () => {
  server = await serveFolder(siteFolder, { base: siteBase });
  folder = await mkdtemp(join(tmpdir(), "playground-"));
  browser = await launchBrowser("chromium");
}, 60_000);
afterEach(async () => {
  await page.context().close();
  expect(problems).toEqual([]);
});
afterAll(() => Promise.all([browser?.close(), server?.close(), rm(folder, { recursive: true })]));

const control = (label: string) => page.getByLabel(label, { exact: true });
const button = (name: string) => page.getByRole("button", { name, exact: true });
const fact = (label: string) => page.locator(`[data-fact="${label}"] dd`).allInnerTexts();
const firstRow = () => page.locator(".coefficients tbody tr:first-child td").allInnerTexts();
const settled = () => page.locator(".outcome:not(.stale) :is(.facts, .failure)").waitFor();
const read = (label: string) => page.locator(`[data-read="${label}"]`).innerText();
const warnings = async () => (await page.locator(".note.warning").allInnerTexts()).join("\n");
const plan = (kind: string) => page.locator(`[data-plan="${kind}"]:not(.stale)`);
const planned = (kind: string) => plan(kind).locator(".fact-value");
const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - 360);
const globePixels = () => page.getByRole("application").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
const someFrames = () =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
  });

async function open(query: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ reducedMotion: "reduce", ...options });
  page = await context.newPage();
  problems = await watchProblems(page, server);
  await page.goto(`${server.url}playground.html?${query}`);
  await page.locator(".panel").first().waitFor();
}

async function download(name: string, within: Page | Locator = page) {
  const [file] = await Promise.all([page.waitForEvent("download"), within.getByRole("button", { name }).click()]);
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
  await page.locator(".playground").dispatchEvent("drop", { dataTransfer });
  await opened();
}

/** The file's bytes are copied before its job starts. */
async function opened() {
  await page.waitForTimeout(100);
  await settled();
}

async function type(label: string, value: string) {
  await control(label).fill(value);
  await control(label).press("Enter");
}

/** Runs a command that the page shows, and gives the file that it writes. */
async function runShown(within: Page | Locator = page) {
  const command = await within.locator(".command").innerText();
  const env = { ...process.env, MAIN: fileURLToPath(new URL("../../cli/dist/main.js", import.meta.url)) };
  execFileSync("sh", ["-c", command.replace("optisphere", 'node "$MAIN"')], { cwd: folder, env, stdio: "pipe" });
  return readFile(join(folder, command.slice(command.lastIndexOf(" ") + 1)));
}

const rowsOf = (file: Buffer) =>
  String(file)
    .split("\n")
    .filter((line) => /^-?\d/.test(line))
    .map((line) => line.split(/[, ]/).map(Number));
const nearly = (rows: number[][], digits: number) =>
  rows.map((row) => row.map((value) => expect.closeTo(value, digits)));

/** 2 + 3z − x + 5xy. In Schmidt's convention the harmonics (0,0), (1,0), (1,1) and (2,−2) are 1, z, x and √3·xy. */
function field([lat, lon]: number[]) {
  const [a, b] = [lat, lon].map((angle) => (angle * Math.PI) / 180);
  const [x, y, z] = [Math.cos(a) * Math.cos(b), Math.cos(a) * Math.sin(b), Math.sin(a)];
  return 2 + 3 * z - x + 5 * x * y;
}
const SCHMIDT: Record<string, number> = { "0,0": 2, "1,0": 3, "1,1": -1, "2,-2": 5 / Math.sqrt(3) };

async function expectField(bandLimit: number, digits: number) {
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

const sheet = (places: number[][]) => `lat,lon,value\n${places.map((place) => [...place, field(place)]).join("\n")}\n`;
function placesOf(bandLimit: number) {
  const { theta, phi } = gridPoints(optimalGrid(bandLimit));
  return Array.from(theta, (t, i) => [90 - (t * 180) / Math.PI, (phi[i] * 180) / Math.PI]);
}

describe("planning", () => {
  it("leads from a budget to the coefficients of a known field, as the commands shown do", async () => {
    await open("planBandLimit=4");
    await control("Start from").selectOption("budget");
    await type("Budget, typed", "40");
    await planned("free").first().waitFor();
    expect(await planned("optimal").first().innerText()).toBe("36");
    expect(await planned("free").first().innerText()).toBe("40");
    const places = rowsOf(await download("Download points", plan("compact")));
    expect(places.length).toBeLessThanOrEqual(40);
    expect(places).toEqual(nearly(rowsOf(await runShown(plan("compact"))), 10));

    await writeFile(join(folder, "my run.csv"), sheet(places));
    await drop(sheet(places), "my run.csv");
    expect(await read("Grid")).toMatch(/^compact/);
    expect(await read("Position")).toBe("lat in degrees, lon in degrees");
    // Rounding, as the field is band-limited.
    const rows = await expectField(Number((await fact("Band limit"))[0]), 11);
    expect(rowsOf(await runShown())).toEqual(nearly(rows, 11));

    await control("Method").selectOption("estimate");
    await settled();
    await page.getByRole("img", { name: /^Predicted error/ }).waitFor();
    // Its search for a spectrum may end a little apart in the browser and in Node.
    expect(rowsOf(await download("Download coefficients"))).toEqual(nearly(rowsOf(await runShown()), 4));
  });

  it("keeps to the rig's elevations, in every layout", async () => {
    await open("planBandLimit=5&lowest=-40&layout=azimuth-elevation");
    expect(await plan("compact").getByRole("alert").innerText()).toContain("cannot reach");
    for (const kind of ["optimal", "free"]) {
      const file = await download("Download points", plan(kind));
      const column =
        String(file)
          .match(/^[a-z].*/m)?.[0]
          .split(",")
          .findIndex((name) => name.startsWith("el")) ?? -1;
      expect(rowsOf(file).length).toBe(25);
      expect(Math.min(...rowsOf(file).map((row) => row[column]))).toBeGreaterThan(-40.000001);
      expect(rowsOf(await runShown(plan(kind))).length).toBe(25);
    }
    await control("Download as").selectOption("xyz");
    const vectors = rowsOf(await download("Download points", plan("free")));
    await control("Download as").selectOption("gradients");
    await type("b-value", "3000");
    const table = rowsOf(await download("Download points", plan("free")));
    expect(table).toEqual(
      nearly(
        vectors.map((vector) => [...vector, 3000]),
        11,
      ),
    );
    expect(rowsOf(await runShown(plan("optimal")))[0][3]).toBe(3000);
  });

  it("shows progress, and stops one search by keyboard while the others stand, at 360 px", async () => {
    await open("planBandLimit=24", { viewport: { width: 360, height: 700 } });
    const free = page.locator('[data-plan="free"]');
    await free.getByText("Placing the points").waitFor();
    await free.getByRole("progressbar").waitFor();
    await free.getByRole("button", { name: "Stop" }).press("Enter");
    await free.getByText("Stopped").waitFor();
    expect(await planned("optimal").first().innerText()).toBe("576");
    expect(await overflow()).toBe(0);
  });

  it("keeps its settings through a reload and Back", async () => {
    await open("planBandLimit=3");
    await type("Band limit L, typed", "4");
    await page.reload();
    expect(await control("Band limit L").inputValue()).toBe("4");
    await button("Analyse your file").press("Enter");
    await control("Method").selectOption("fit");
    await page.getByRole("link", { name: "optisphere", exact: true }).click();
    await page.locator(".playground").waitFor({ state: "detached" });
    await page.goBack();
    expect(await control("Method").inputValue()).toBe("fit");
    await page.goBack();
    expect(await planned("optimal").first().innerText()).toBe("16");
  });
});

describe("a user's file", () => {
  const places = placesOf(6);

  it("has a deleted or repeated row named, and keeps its own band limit", async () => {
    await open("view=analyse");
    await drop(sheet(places.toSpliced(20, 1)));
    expect(await warnings()).toContain(`lat = ${Number(places[20][0].toFixed(6))}`);
    expect(await warnings()).toContain("is missing");
    expect(await fact("Band limit")).toEqual(["6", "That of the file's grid"]);
    await drop(sheet([...places, places[20]]));
    expect(await warnings()).toContain("line 22 and line 38");
    await expectField(6, 11);
  });

  it("that covers half the sphere gets an error for all of it", async () => {
    // Like a measured field, it goes on above the band limit.
    const spectrum = new Float64Array(64).map((_, l) => (l + 1) ** -3);
    const truth = randomCoefficients(spectrum, { seed: 1, real: true });
    const theta = new Float64Array(300).map((_, i) => Math.acos((i + 0.5) / 300));
    const phi = theta.map((_, i) => (2.39996 * i) % (2 * Math.PI));
    const values = evaluate(truth, { theta, phi }, { real: true });
    await open("view=analyse&fileBandLimit=16");
    await drop(`theta,phi,value\n${Array.from(theta, (t, i) => [t, phi[i], values[i]]).join("\n")}\n`);
    const [shown, detail] = await fact("Error");
    expect(detail).toContain("whole sphere");
    const found = rowsOf(await download("Download coefficients"));
    const mean = values.reduce((sum, value) => sum + value) / 300;
    const spread = Math.hypot(...values.map((value) => value - mean)) / Math.sqrt(300);
    const error =
      Math.hypot(...truth.map((value, i) => value - (found[i]?.[2] ?? 0))) / Math.sqrt(4 * Math.PI) / spread;
    // A few degrees of one random field make most of the error, so it is within a factor of 2 of what is expected.
    expect(Math.abs(Math.log2(Number.parseFloat(shown) / 100 / error))).toBeLessThan(1);
  });

  it("has value used and not an id, unless that is chosen", async () => {
    await open("view=analyse");
    const text = `id,lat,lon,value\n${places.map((place, i) => [i + 1, ...place, field(place)]).join("\n")}\n`;
    await writeFile(join(folder, "table.csv"), text);
    await drop(text);
    expect(await read("Values")).toBe("value (not used: id)");
    expect(await expectField(6, 11)).toEqual(nearly(rowsOf(await runShown()), 11));
    await control("Column of values").selectOption("id");
    await settled();
    expect(await read("Values")).toBe("id (not used: value)");
  });

  it("is spared the demonstration's noise and removal", async () => {
    await open("view=demo&bandLimit=4&noisePercent=30&removedPercent=50");
    await drop(sheet(places));
    await expectField(6, 11);
  });

  it("opens again after an edit, and as JSON, or else the page says what to do", async () => {
    await open("view=analyse");
    const path = join(folder, "edited.csv");
    await writeFile(path, sheet(placesOf(4)));
    await page.getByLabel("Choose a file").setInputFiles(path);
    await opened();
    await writeFile(path, sheet(places));
    await control("Method").selectOption("forward");
    await settled();
    expect(await read("Rows")).toBe("16");
    await page.getByLabel("Choose a file").setInputFiles(path);
    await opened();
    expect(await read("Rows")).toBe("36");

    await drop("PK\x03\x04", "run.xlsx");
    expect(await page.getByRole("alert").innerText()).toContain("save the sheet as CSV");
    await drop(JSON.stringify(optimalGrid(4)), "grid-4.json");
    expect(await page.getByRole("alert").innerText()).toContain("add a column named value");
    const { theta, phi } = gridPoints(optimalGrid(6));
    const signals = [{ values: places.map(field) }];
    await drop(
      JSON.stringify({ formatVersion: 1, kind: "samples", theta: [...theta], phi: [...phi], signals }),
      "run.json",
    );
    await expectField(6, 11);
  });

  it("with coordinates slightly off names the control that mends it", async () => {
    await open("view=analyse");
    await drop(
      sheet(places.map(([lat, lon], i) => [lat + (i ? 0.1 * Math.sin(7 * i) : 0), lon + 0.1 * Math.cos(5 * i)])),
    );
    const advice = await warnings();
    expect(advice).not.toMatch(/--|`|optisphere/);
    expect((await fact("Band limit"))[0]).toBe("6");
    await type("Tolerance", advice.match(/“Tolerance” ([\d.]+)°/)?.[1] ?? "none");
    await settled();
    expect((await fact("Method"))[0]).toBe("Transform");
    // 0.1° moves a value by about 0.01.
    await expectField(6, 1);
  });
});

it("shows an error of over 100% as a failure", async () => {
  await open("view=demo&bandLimit=4&signal=harmonic&degree=3&order=1");
  await settled();
  const colour = () =>
    page.locator('[data-fact="Error off the grid"]').evaluate((node) => getComputedStyle(node).color);
  const usual = await colour();
  await control("Degree l").fill("9");
  await settled();
  const [value, detail] = await fact("Error off the grid");
  expect(Number.parseFloat(value)).toBeGreaterThan(100);
  expect(detail).toMatch(/^Failed/);
  expect(await colour()).not.toBe(usual);
});

it("finds a single harmonic on the SIMD path, and saves the library's grid", async () => {
  await open("view=demo");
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
  await open("view=analyse");
  const bad = { name: "<i>bad.csv", mimeType: "text/csv", buffer: Buffer.from("theta,phi,value\n1,2,3\n1,<i>,3\n") };
  await page.getByLabel("Choose a file").setInputFiles(bad);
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
  expect((await fact("Error"))[0]).toBe("Unknown");
  expect(String(await download("Download coefficients"))).toMatch(/^1,1,2\.04665341589/m);
});

it("stops or supersedes a long recovery, and recovers a sparse signal", async () => {
  await open("view=demo");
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
  await open("view=demo");
  // Listening turns interception on in the background, so a key pressed straight afterwards could be missed.
  let fileChoosers = 0;
  page.on("filechooser", () => fileChoosers++);
  await control("Band limit L").focus();
  for (const key of ["ArrowRight", "Tab", "s", "Tab", "Tab", "End"]) await page.keyboard.press(key);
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

  await button("Analyse your file").press("Enter");
  for (const key of ["Tab", "Tab", "Space"]) await page.keyboard.press(key);
  await expect.poll(() => fileChoosers, { timeout: 30_000 }).toBe(1);
});

it("fits a phone in the dark, with a globe that turns until a finger moves it", async () => {
  const phone = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
  await open("view=demo", { ...phone, colorScheme: "dark", reducedMotion: "no-preference" });
  await settled();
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

  await drop("l,m,re,im\n0,0,1,0\n", `${"long".repeat(40)}.csv`);
  expect(await overflow()).toBe(0);
});
