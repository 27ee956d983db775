import { normalSource } from "@optisphere/legendre/shared";
import { antipodalGrid, compactGrid, gaussGrid, gridPoints, optimalGrid, type Points } from "@optisphere/sampling";
import { describe, expect, it } from "vitest";
import { analyseFile } from "../playground/compute/analysis.js";
import { answer } from "../playground/compute/answer.js";
import { makePlan } from "../playground/compute/plan.js";
import { betterMethod } from "../playground/page/wording.js";
import type { Analysis, AnalysisRequest, Failure, PlanRequest } from "../playground/protocol.js";

const request = (text: string, changes: Partial<AnalysisRequest> = {}): AnalysisRequest => ({
  file: new Blob([text]),
  name: "run.csv",
  options: {},
  prior: "sparse",
  ...changes,
});
const run = (text: string, changes?: Partial<AnalysisRequest>) => analyseFile(request(text, changes), () => {});
const said = ({ remarks }: Analysis) => remarks.map(({ text }) => text).join("\n");

/** z = cos θ is √(4π/3)·Y(1,0), and z² has the mean 1/3. */
const dipole = (digits = 10) => ({ l: 1, m: 0, value: expect.closeTo(Math.sqrt((4 * Math.PI) / 3), digits) });
const table = ({ theta, phi }: Points, value = (t: number, _row: number): unknown => Math.cos(t)) =>
  `theta,phi,value\n${Array.from(theta, (t, row) => `${t},${phi[row]},${value(t, row)}`).join("\n")}\n`;
const scatter = (count: number) => {
  const theta = new Float64Array(count).map((_, i) => Math.acos(1 - (2 * i + 1) / count));
  return { theta, phi: theta.map((_, i) => (2.4 * i) % (2 * Math.PI)) };
};

describe("a plan", () => {
  const plan = (changes: Partial<PlanRequest>) =>
    makePlan(
      { kind: "compact", size: { bandLimit: 6 }, elevations: [-90, 90], field: "smooth", noise: 0.02, ...changes },
      () => {},
    );

  it("predicts more error from fewer samples, more noise or less reach", async () => {
    const { error } = await plan({});
    // Degree l has the power (2l+1)/(l+1)⁴, so those from 6 up are 26% of the RMS. Aliasing adds at most as much again.
    expect(error).toBeGreaterThan(0.26);
    expect(error).toBeLessThan(0.26 * Math.SQRT2);
    expect((await plan({ size: { bandLimit: 12 } })).error).toBeLessThan(error);
    expect((await plan({ noise: 0.5 })).error).toBeGreaterThan(error);
    expect((await plan({ kind: "free", elevations: [0, 90] })).error).toBeGreaterThan(error);
  });

  it("refuses what cannot be had", async () => {
    await expect(plan({ elevations: [10, 10] })).rejects.toThrow("must be below");
    await expect(plan({ kind: "free", size: { budget: 1025 } })).rejects.toThrow("up to 1024");
    await expect(plan({ kind: "optimal", size: { budget: 4000 }, antipodal: true })).rejects.toThrow("L = 87");
  });
});

describe("a file", () => {
  it("is transformed on its own grid in any order", async () => {
    const { theta, phi } = gridPoints(optimalGrid(5));
    const { findings } = await run(table({ theta: theta.reverse(), phi: phi.reverse() }));
    expect(findings).toMatchObject({ method: "forward", document: { metadata: { bandLimit: 5 } } });
    expect(findings?.largest[0]).toMatchObject(dipole());
  });

  it("has the error of its transform predicted, unless spare samples show that there is none", async () => {
    const rough = (t: number, row: number) => Math.cos(t) + 0.3 * Math.sin(row * row);
    const aliased = (await run(table(gridPoints(optimalGrid(12)), rough))).findings;
    expect(aliased).toMatchObject({ method: "forward", error: { over: "sphere" } });
    // The transform passes on noise of RMS 0.21 times its gain of 1.4, and the field's RMS is 0.58.
    expect(aliased?.error?.share).toBeGreaterThan(0.4);
    expect(aliased && betterMethod(aliased)).toContain("estimate");
    const exact = (await run(table(gridPoints(compactGrid(6))))).findings;
    expect(exact?.error).toEqual({ over: "samples", share: expect.closeTo(0, 12) });
    expect((await run(table(gridPoints(optimalGrid(2))))).findings).toMatchObject({
      method: "forward",
      error: undefined,
    });
  });

  it("is transformed even if its repeats stand at too few places for an estimate", async () => {
    const [header, ...rows] = table(gridPoints(optimalGrid(2))).split("\n");
    const { findings } = await run([header, ...rows, ...rows].join("\n"));
    expect(findings).toMatchObject({ method: "forward", error: undefined });
    expect(findings?.largest[0]).toMatchObject(dipole());
  });

  it("may have a meridian twice", async () => {
    const rows = [15, 45, 75, 105, 135, 165].flatMap((theta) =>
      Array.from({ length: 13 }, (_, k) => [
        90 - theta,
        30 * k,
        Math.cos((theta * Math.PI) / 180) + (k === 12 ? 0.25 : k === 0 ? -0.25 : 0),
      ]),
    );
    const analysis = await run(`lat,lon,value\n${rows.join("\n")}\n`);
    expect(analysis.findings?.largest[0]).toMatchObject(dipole());
    expect(said(analysis)).toContain("meridian comes twice");
  });

  it.each([optimalGrid(5), compactGrid(5)])(
    "keeps the band limit that it states without one of its rows",
    async (grid) => {
      const lines = table(gridPoints(grid)).split("\n");
      for (const row of [1, 12]) {
        const analysis = await run(`# bandLimit: 5\n${lines.toSpliced(row, 1).join("\n")}`);
        expect(analysis.findings?.document.metadata.bandLimit).toBe(5);
        expect(said(analysis)).toMatch(/missing/);
      }
    },
  );

  it.each(["estimate", "fit", "recover"] as const)("of scattered points takes the method %s", async (method) => {
    const analysis = await run(table(scatter(100)), { method, bandLimit: 4 });
    expect(analysis.findings?.largest[0]).toMatchObject(dipole(3));
    expect(analysis.findings?.error?.share).toBeLessThan(0.01);
  });

  it("is not flattered by a fit to noise", async () => {
    const noise = normalSource(5);
    const { findings } = await run(table(scatter(200), noise), { method: "fit", bandLimit: 10 });
    // Least squares passes on √(100/200) of the noise, or more.
    expect(findings?.error?.share).toBeGreaterThan(0.6);
  });

  it("has its missing values named and skipped", async () => {
    const { reading, findings } = await run(
      table(gridPoints(gaussGrid(6)), (t, row) => (row === 7 ? "NaN" : Math.cos(t))),
    );
    expect(Object.fromEntries(reading.facts)["Rows skipped"]).toBe("line 9 (no value)");
    expect(findings).toMatchObject({ method: "estimate", bandLimitFrom: "grid" });
    expect(findings?.largest[0]).toMatchObject(dipole(3));
  });

  it("may be on an antipodal grid", async () => {
    const { findings } = await run(table(gridPoints(antipodalGrid(9)), (t) => Math.cos(t) ** 2));
    expect(findings?.largest[0]).toMatchObject({ l: 0, value: expect.closeTo(Math.sqrt(4 * Math.PI) / 3, 10) });
  });

  it("may hold coefficients, in a chosen convention, or zeros", async () => {
    const { findings } = await run("l,m,value\n0,0,0\n1,-1,0\n1,0,1\n1,1,0\n", { options: { convention: "schmidt" } });
    expect(findings?.largest[0]).toMatchObject(dipole());
    expect(findings?.command).toEqual(["convert", "run.csv", "--from=schmidt"]);
    expect((await run(table(scatter(20), () => 0))).findings?.error?.share).toBe(0);
  });

  it("of noise alone is a failure, however little of it passes for a field", async () => {
    const { findings } = await run(table(scatter(200), normalSource(3)));
    expect(findings?.error?.share).toBeGreaterThan(0.5);
  });

  it("has a warning if the settings swap its headings", async () => {
    const text = "lon,lat,value\n10,20,1\n";
    expect(said(await run(text, { options: { columns: ["latitude", "longitude", "value"] } }))).toContain(
      'The column "lon" is read as latitude',
    );
    expect(said(await run(text, { options: { columns: ["longitude", "lat", "value"] } }))).not.toContain("read as");
  });

  it("in another format is not taken for a table", async () => {
    await expect(run("product_type gravity_field\n", { name: "model.gfc" })).rejects.toThrow("text tables and JSON");
  });

  it("gets advice in the page's own words", async () => {
    const marked = await run(table(scatter(30), (t, row) => (row === 3 ? -9999 : t)));
    expect(said(marked)).toContain("set “Marks of missing values” to -9999");
    expect(said(await run(table(scatter(20))))).toContain("so the errors are rough.");
    expect(said(await run(table(scatter(20))))).not.toMatch(/stated?\b/i);
    expect((await run(table(scatter(3)))).failure?.message).toMatch(/got 3\. Add points\.$/);
    const { failure } = await run(table(scatter(10)), { method: "fit", bandLimit: 8 });
    expect(failure?.message).toMatch(/Choose the method “Estimate”, or lower “Band limit”\.$/);
  });

  it.each([
    ["theta,phi,value\n1,2,3\n1,x2,3\n", /^line 3/, undefined],
    ["theta,phi\n1,2\n", /no values/, undefined],
    ["theta,phi,value\n90,0,1\n", /degrees/, "angles"],
    ["l,m,value\n0,0,1\n", /which real convention/, "convention"],
    ["# convention: 4pi\nl,m,re,im\n0,0,1,0\n", /4pi/, "convention"],
    ["theta,phi,value\n1,2,1e200\n", /another unit/, undefined],
    ["# spin: 2\ntheta,phi,re,im\n1,2,3,4\n", /spin 2/, undefined],
    [table(scatter(20_001)), /samples is 20001.*at most 20000/, undefined],
    ["x".repeat(4_000_001), /megabytes is 4.1/, undefined],
  ])("is refused if bad: %#", async (text, message, setting) => {
    let failure: Failure | undefined;
    await answer({ kind: "analysis", request: request(text) }, (reply) => {
      if ("failure" in reply) failure = reply.failure;
      if ("result" in reply) failure = (reply.result as Analysis).failure;
    });
    expect(failure).toEqual({ message: expect.stringMatching(message), setting });
  });
});
