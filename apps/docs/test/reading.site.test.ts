import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { launchBrowser } from "../../tooling/src/browser/launch-browser.js";
import { type StaticServer, serveFolder } from "../../tooling/src/browser/serve-folder.js";
import { watchProblems } from "../../tooling/src/browser/watch-problems.js";
import { siteBase, siteFolder, sitePages } from "./built-site.js";

let browser: Browser;
let server: StaticServer;
let page: Page;
let problems: string[];

beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser("chromium"), serveFolder(siteFolder, { base: siteBase })]);
}, 60_000);
afterAll(() => Promise.all([browser?.close(), server?.close()]));

beforeEach(async () => {
  page = await browser.newPage();
  problems = await watchProblems(page, server);
}, 60_000);
afterEach(async () => {
  await page.close();
  expect(problems).toEqual([]);
});

async function open(path) {
  await page.goto(server.url + path);
  await page.waitForFunction(() => document.querySelector("#app").__vue_app__ !== undefined);
}

test.each([
  ["ambisonics", "hrtf.html"],
  ["createParallelTransform", "api/sht-core.html#createParallelTransform"],
])("a search for %s leads to %s", async (words, path) => {
  await open("");
  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("searchbox").fill(words);
  await page.locator(`.VPLocalSearchBox a[href^="${siteBase}${path}"]`).first().click();
  await page.waitForURL((url) => url.href.startsWith(server.url + path));
  await expect.poll(() => page.locator("main h1").allInnerTexts(), { timeout: 30_000 }).toHaveLength(1);
});

test("a search shows an excerpt of the playground's page, which holds a component of its own name", async () => {
  await open("");
  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("searchbox").fill("playground");
  const excerpt = page.locator(`.VPLocalSearchBox a[href^="${siteBase}playground.html"] .excerpt`).first();
  expect(await excerpt.textContent()).toMatch(/\w+ \w+/);
});

test("a quick Back leaves no timer of the outline to fail", async () => {
  await open("");
  await page.getByRole("link", { name: "Get started" }).click();
  await page.locator(".VPDocAsideOutline .outline-link").first().waitFor();
  await page.evaluate(() => {
    // The second scroll is put off by a tenth of a second, and the page has gone by then.
    for (const _ of [1, 2]) dispatchEvent(new Event("scroll"));
    history.back();
  });
  await page.waitForTimeout(500);
  expect(await page.locator(".VPDocAsideOutline").count()).toBe(0);
});

test("mathematics is typeset", async () => {
  await open("method.html");
  const formula = await page.locator('mjx-container[display="true"] > svg').first().boundingBox();
  // At least a line of text high, and several symbols wide.
  expect(formula.height).toBeGreaterThan(12);
  expect(formula.width).toBeGreaterThan(60);
});

test("on a phone in the dark, every page fits, with its figures whole, legible and on white, and no TeX left over", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: "dark" });
  // The playground has tests of its own.
  for (const path of sitePages.filter((name) => name !== "playground.html")) {
    await open(path);
    const found = await page.evaluate(async () => {
      const images = [...document.querySelectorAll(".vp-doc img")];
      const files = await Promise.all(images.map(async ({ src }) => (await fetch(src)).text()));
      const smallestWords = (image, file) =>
        (image.width / image.naturalWidth) *
        Math.min(...Array.from(file.matchAll(/font-size=["']([\d.]+)/g), ([, size]) => Number(size)));
      const prose = document.querySelector(".vp-doc").cloneNode(true);
      for (const element of prose.querySelectorAll("code, mjx-container")) element.remove();
      return {
        dark: document.documentElement.classList.contains("dark"),
        width: document.documentElement.scrollWidth,
        tex: prose.textContent.match(/\$\$|\$\S[^$]*\$|\\[a-z]{2,}/g),
        texErrors: document.querySelectorAll('[data-mml-node="merror"], mjx-container [fill="red"]').length,
        illegible: images
          .filter(
            (image) => image.naturalWidth === 0 || getComputedStyle(image).backgroundColor !== "rgb(255, 255, 255)",
          )
          .map((image) => image.alt),
        cut: images.filter((image) => image.getBoundingClientRect().right > 360).map((image) => image.alt),
        // Small print should be 8 pixels high, which makes labels 10. Only SVG figures have words.
        shrunk: images.filter((image, i) => !(smallestWords(image, files[i]) >= 8)).map((image) => image.alt),
        // A sentence should have most of the screen's width, and be in view with no scrolling.
        squeezed: [...document.querySelectorAll(".vp-doc td:not(:first-child)")]
          .filter((cell) => {
            const { width, right } = cell.getBoundingClientRect();
            return cell.textContent.length > 60 && (width < 240 || right > 360);
          })
          .map((cell) => cell.textContent),
      };
    });
    expect
      .soft(found, path)
      .toEqual({ dark: true, width: 360, tex: null, texErrors: 0, illegible: [], cut: [], shrunk: [], squeezed: [] });
  }
}, 300_000);

test("on a phone a stacked cell has its column's heading", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open("plots.html");
  const cell = page.locator("main td").nth(1);
  expect(await cell.evaluate((element) => getComputedStyle(element, "::before").content)).toBe('"The picture"');
});

test("a wide table of numbers scrolls on a phone", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open("choosing-a-grid.html");
  const scrolled = await page.locator("main table").evaluateAll((tables) =>
    tables.map((table) => {
      table.scrollLeft = 20;
      return table.scrollLeft;
    }),
  );
  expect(scrolled).toContain(20);
});
