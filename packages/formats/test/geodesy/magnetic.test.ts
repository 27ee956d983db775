import { igrfFormat, shcFormat } from "@optisphere/formats";
import { describe, expect, it } from "vitest";
import { bytes } from "../documents.js";
import { lines, read, refused } from "./models.js";

describe(".shc", () => {
  const HEAD = ["# IGRF 14", "1 1 3 2 1 2000.0 2010.0", "2000.0 2005.0 2010.0"];
  const ROWS = ["1 0 10 20 50", "1 1 1 2 3", "1 -1 -4 -8 0"];
  const model = lines(...HEAD, ...ROWS);

  it.each([
    [2000, [0, -4, 10, 1]],
    [2002.5, [0, -6, 15, 1.5]],
    [2007.5, [0, -4, 35, 2.5]],
    ["2010-01-01", [0, 0, 50, 3]],
  ])("interpolates to %j, with h at negative m", async (epoch, values) => {
    expect(await read(shcFormat, model, { epoch })).toMatchObject({ values, warnings: [] });
  });

  it("is Schmidt, and has the IGRF's radius only if it says that it is the IGRF", async () => {
    const { metadata } = await read(shcFormat, model, { epoch: 2001 });
    expect(metadata).toMatchObject({ convention: "schmidt", details: { radius: 6371200, units: "nT", epoch: 2001 } });
    const other = await read(shcFormat, lines(...HEAD.slice(1), ...ROWS), { epoch: 2001 });
    expect(other.metadata.details).toEqual({ epoch: 2001 });
    expect(shcFormat.detect(bytes(model))).toBe(true);
  });

  it("takes a second row with the same m as h", async () => {
    expect((await read(shcFormat, model.replace("1 -1", "1 1"), { epoch: 2000 })).values).toEqual([0, -4, 10, 1]);
  });

  it("needs no epoch for one snapshot, which may start above degree 1", async () => {
    const text = lines("2 2 1 1 0", "2015.0", "2 0 1", "2 1 2", "2 -1 3", "2 2 4", "2 -2 5");
    expect((await read(shcFormat, text)).values).toEqual([0, 0, 0, 0, 5, 3, 1, 2, 4]);
  });

  it("follows splines of a higher order, piece by piece", async () => {
    const spline = (t: number) => t ** 5 - 3 * t + 7 * Math.max(0, t - 1) ** 5;
    const times = Array.from({ length: 11 }, (_, i) => i / 5);
    const row = times.map(spline).join(" ");
    const text = lines("1 1 11 6 5", times.map((t) => 2000 + t).join(" "), `1 0 ${row}`, `1 1 ${row}`, `1 -1 ${row}`);
    for (const t of [0.07, 0.93, 1.11, 2]) {
      // Years near 2000 round at 2e-13, and the slope is up to 112.
      expect((await read(shcFormat, text, { epoch: 2000 + t })).values[2]).toBeCloseTo(spline(t), 9);
    }
  });

  it.each([undefined, 1999.9, 2010.1])("refuses the epoch %j", async (epoch) => {
    const { message, setting } = await refused(shcFormat, model, { epoch });
    expect([message, setting?.[0]]).toEqual([expect.stringMatching(/covers 2000.0 to 2010.0/), "epoch"]);
  });

  it.each([
    ["a missing h", lines(...HEAD, ...ROWS.slice(0, 2)), /cut short/],
    ["a missing degree", model.replace("1 1 3", "1 2 3"), /degree 2, but the rows stop at 1/],
    ["a short row", model.slice(0, -3), /line 6: Expected 3 values/],
    ["a huge count", model.replace("1 1 3", "1 1 3000000000"), /line 3: Expected 3000000000 epochs/],
    ["falling epochs", model.replace("2005.0", "1995.0"), /line 3: The epochs must rise/],
    ["too few snapshots for the order", model.replace("3 2 1", "3 6 1"), /order 6/],
    ["another format", lines("l,m,value"), /line 1: Expected the lowest/],
  ])("refuses %s", async (_, text, message) => {
    expect((await refused(shcFormat, text, { epoch: 2001 })).message).toMatch(message);
  });
});

describe("the IGRF table", () => {
  const table = (label: string) =>
    lines(
      "# Schmidt semi-normalised coefficients",
      "c/s deg ord DGRF IGRF SV",
      `g/h n m 1990.0 1995.0 ${label}`,
      "g 1 0 10 20 2",
      "g 1 1 1 2 0",
      "h 1 1 -4 -8 -1",
    );

  it.each([
    [1992.5, [0, -6, 15, 1.5]],
    [1995, [0, -8, 20, 2]],
    [2000, [0, -13, 30, 2]],
  ])("interpolates, then follows the yearly change, to %d", async (epoch, values) => {
    for (const text of [table("1995-00"), table("SV")]) {
      expect(await read(igrfFormat, text, { epoch })).toMatchObject({ values, warnings: [] });
      expect(igrfFormat.detect(bytes(text))).toBe(true);
    }
  });

  it("refuses a year past the forecast, a cut and an unknown row", async () => {
    const [text, epoch] = [table("SV"), 1991];
    expect((await refused(igrfFormat, text, { epoch: 2000.1 })).message).toMatch(/covers 1990.0 to 2000.0/);
    expect((await refused(igrfFormat, text.replace(/^h.*/m, ""), { epoch })).message).toMatch(/cut short/);
    expect((await refused(igrfFormat, text.replace("h 1 1", "h 1 0"), { epoch })).message).toMatch(
      /line 6: Expected g/,
    );
  });
});
