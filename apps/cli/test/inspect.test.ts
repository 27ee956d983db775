import { describe, expect, it } from "vitest";
import { cli, csv, gridRows, output } from "./harness.js";

const inspect = async (text) => (await output("inspect -", text)).replace(/\s+/g, " ");
const inspectGrid = async (flags) => inspect((await cli(`grid ${flags}`)).stdout);

describe("inspect", () => {
  it.each([
    ["8", "optimal-dimensionality grid"],
    ["8 --guard 2", "optimal-dimensionality grid with guard 2"],
    ["24 --placement simple", "optimal-dimensionality grid with another placement"],
    ["8 --measure sin", "optimal-dimensionality grid with moved rings"],
    ["3 --rotations 0,0.1,0.2", "optimal-dimensionality grid with turned rings"],
    ["9 --kind antipodal", "antipodal grid"],
    ["8 --kind gauss", "Gauss-Legendre grid"],
    ["8 --kind mcewen-wiaux", "McEwen-Wiaux grid"],
    ["8 --kind driscoll-healy", "Driscoll-Healy grid"],
  ])("names grid %s", async (flags, kind) => {
    expect(await inspectGrid(flags)).toContain(`Kind: ${kind} Band limit: ${Number.parseInt(flags, 10)} `);
  });

  it("gives the figures of a regular tetrahedron", async () => {
    // Its four equal weights are exact, so the gain is 1. Its corners are acos(−1/3) apart.
    const rings = [
      { theta: 0, count: 1, phi0: 0 },
      { theta: Math.acos(-1 / 3), count: 3, phi0: 0 },
    ];
    const report = await inspect(JSON.stringify({ bandLimit: 2, rings }));
    expect(report).toMatch(/Samples: 4 on 2 rings.*Noise gain: 1\.00 .*Smallest spacing: 109° .*good for measured/);
  });

  it("gives the paper's condition number, and the remedy", async () => {
    const report = await inspectGrid("64 --placement simple");
    expect(report).toMatch(/Worst condition number: 1\.0e\+4 .*exact to many digits.*--placement elimination/);
  });

  it("says when it leaves the condition number out, and names the guard", async () => {
    expect(await inspectGrid("200")).toMatch(/condition number: not computed.*--guard \d/);
  });

  it("explains a singular grid, one with too few rings and points on no grid", async () => {
    expect(await inspectGrid("64 --measure sin --allow-ill-conditioned")).toMatch(/Do not measure on this grid/);
    const rings = [{ theta: 1, count: 5, phi0: 0 }];
    expect(await inspect(JSON.stringify({ bandLimit: 3, rings }))).toMatch(/not "forward".*too few rings/);
    const gap = csv("theta,phi", (await gridRows("4")).toSpliced(11, 1));
    expect(await inspect(gap)).toMatch(/15 points.*not a complete grid.*is missing/);
  });

  it("describes samples and coefficients", async () => {
    const rows = (await gridRows("2")).map((row, i) => [...row, 1, i === 0 ? "" : 2]);
    expect(await inspect(csv("theta,phi,a,b", rows))).toContain("2 real signals at 4 points; 1 missing");
    expect(await inspect("l,m,re,im\n0,0,1,0\n")).toMatch(/complex coefficients of 1 signal Band limit: 1 /);
  });
});
