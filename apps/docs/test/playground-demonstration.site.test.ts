import { csvFormat } from "@optisphere/formats";
import { gridPoints, optimalGrid } from "@optisphere/sampling";
import { noiseGain } from "@optisphere/sht-core";
import { expect, it } from "vitest";
import {
  browserName,
  button,
  control,
  download,
  drop,
  fact,
  firstRow,
  open,
  overflow,
  PHONE,
  page,
  placesOf,
  planned,
  savedBy,
  settled,
  sheet,
  useBrowser,
} from "./playground-driver.js";

useBrowser();

const globePixels = () => page.getByRole("application").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
const someFrames = () =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
  });

async function expectEveryControlReached() {
  const controls = await page.locator(".playground :is(button, input, select, summary, [tabindex]):visible").all();
  await page.keyboard.press("Tab");
  await controls[0].focus();
  for (const each of controls) {
    const state = await each.evaluate((node) => ({
      isFocused: node === document.activeElement,
      isMarked: getComputedStyle(node.closest(".drop") ?? node).outlineStyle === "solid",
      html: node.outerHTML.slice(0, 100),
    }));
    expect(state).toMatchObject({ isFocused: true, isMarked: true });
    await page.keyboard.press("Tab");
  }
}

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
  await control("Band limit L").focus();
  for (const key of ["ArrowRight", "Tab", "s", "Tab", "Tab", "End"]) await page.keyboard.press(key);
  await settled();
  expect(await page.getByRole("status").first().innerText()).toContain("Gauss grid's 1,225");

  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  const saved = JSON.parse(String(await savedBy(() => page.keyboard.press("Enter"))));
  expect(saved).toMatchObject(optimalGrid(25, { placement: "simple", guard: 8 }));

  await page.keyboard.press("Tab");
  await someFrames();
  const before = await globePixels();
  await someFrames();
  expect(await globePixels()).toBe(before);
  await page.keyboard.press("ArrowUp");
  await someFrames();
  expect(await globePixels()).not.toBe(before);
});

it("lets Tab reach every control of each view, and shows where it is", async () => {
  await open("planBandLimit=3");
  await planned("free").first().waitFor();
  await expectEveryControlReached();

  // Listening turns interception on in the background, so a key pressed straight afterwards could be missed.
  let fileChoosers = 0;
  page.on("filechooser", () => fileChoosers++);
  await button("Analyse your file").press("Enter");
  await drop(sheet(placesOf(4)));
  await page.getByText("How to read the file").press("Enter");
  await expectEveryControlReached();
  await page.getByLabel("Choose a file").press("Space");
  await expect.poll(() => fileChoosers, { timeout: 30_000 }).toBe(1);

  await button("Try a demonstration").press("Enter");
  await settled();
  await expectEveryControlReached();
});

// Playwright can emulate neither a touch screen nor a dark theme in Firefox.
it.runIf(browserName === "chromium")(
  "fits a phone in the dark, with a globe that turns until a finger moves it",
  async () => {
    const phone = { ...PHONE, hasTouch: true, isMobile: true };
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
  },
);
