import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { csv, gridRows, output, refusal, scratch } from "./harness.js";

/** The texts in the SVG that `plot` draws of a table. */
async function textsOf(table, ...flags) {
  const path = scratch()("a.svg");
  await output(["plot", "-", "--width", "400", "-o", path, ...flags], table);
  return [...readFileSync(path, "utf8").matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text.replace("−", "-"));
}
const numbersIn = (texts) => texts.map(Number).filter(Number.isFinite);

// 100 + 10 cos θ
const FIELD = csv("l,m,re,im", [
  [0, 0, 100 * Math.sqrt(4 * Math.PI), 0],
  [1, -1, 0, 0],
  [1, 0, 10 * Math.sqrt((4 * Math.PI) / 3), 0],
  [1, 1, 0, 0],
]);

describe("plot of values", () => {
  it.each([
    [[], 100],
    [["--min-degree", "1"], 0],
    [["--projection", "plate-carree", "--coastlines", "--sky"], 100],
  ])("spans a field's values with the colour bar, given %j", async (flags, mean) => {
    const ticks = numbersIn(await textsOf(FIELD, ...flags));
    expect(ticks).toContain(mean);
    expect(Math.max(...ticks.map((tick) => Math.abs(tick - mean)))).toBeLessThanOrEqual(10);
  });

  it("draws a spectrum on decades that hold it", async () => {
    // 4π·100² = 1.3e5 at degree 0, and 4π·10²/9 = 140 at degree 1.
    const texts = await textsOf(FIELD, "--spectrum");
    expect(texts).toContain("Degree l");
    expect(numbersIn(texts).filter((tick) => tick > 1)).toEqual(expect.arrayContaining([1e2, 1e6]));
  });

  it("draws the signal asked for, and says where there is no data", async () => {
    const rows = (await gridRows("8")).map((row, i) => [...row, 1, i === 0 ? "" : 500 + i]);
    const table = csv("theta,phi,left,right", rows);
    const texts = await textsOf(table, "--signal", "Right");
    expect(texts).toEqual(expect.arrayContaining(["right", "The nearest of 64 samples; grey is no data"]));
    expect(Math.min(...numbersIn(texts))).toBeGreaterThan(500);
    expect(await textsOf(table, "--points")).toContain("64 points");
    const path = scratch()("a.png");
    expect(await refusal(["plot", "-", "--signal", "up", "-o", path], table)).toMatch(/1 to 2.*"left", "right"/);
    expect(await refusal(["plot", "-", "--spectrum", "-o", path], table)).toMatch(/missing|no value/);
  });
});

describe("plot", () => {
  it("writes PNG or SVG by the name's ending", async () => {
    const file = scratch();
    const points = await output("grid 5 --kind antipodal");
    await output(["plot", "-", "--width", "400", "-o", file("a.PNG")], points);
    const png = readFileSync(file("a.PNG"));
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 400]);
    await output(["plot", "-", "--centre", "60deg,0", "-o", file("a.svg")], points);
    expect(readFileSync(file("a.svg"), "utf8")).toMatch(/^<svg.*Above 30°N, 0°.*Antipodal grid, L = 5.*15 points/s);
  });

  it("draws points that are on no grid, and keeps a title as text", async () => {
    const path = scratch()("a.svg");
    await output(["plot", "-", "--title", "<b>", "-o", path], "theta,phi\n1,0\n1,0.1\n1,2\n");
    expect(readFileSync(path, "utf8")).not.toContain("<b>");
    expect(readFileSync(path, "utf8")).toContain("3 points");
  });

  it("refuses other endings, and degrees for radians", async () => {
    const path = scratch()("a.png");
    expect(await refusal("plot - -o a.jpg")).toMatch(/\.png or \.svg/);
    expect(await refusal(["plot", "-", "-o", path], "theta,phi\n45,0\n")).toMatch(/line 2.*radians/);
    expect(existsSync(path)).toBe(false);
  });
});
