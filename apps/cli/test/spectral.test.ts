import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { cli, csv, largestDifference, output, refusal, saved, scratch, table } from "./harness.js";

const { PI } = Math;
/** A few operations on numbers below 100. */
const ROUNDING = 1e-13;

/** A table in the real basis, from each signal's name to its value at (l, m). */
function real(bandLimit, signals) {
  const rows = [];
  for (let l = 0; l < bandLimit; l++) {
    for (let m = -l; m <= l; m++) rows.push([l, m, ...Object.values(signals).map((value) => value(l, m))]);
  }
  return `# convention: real\n${csv(["l", "m", ...Object.keys(signals)].join(), rows)}`;
}

const savedTable = (text) => saved("table.csv", text);

async function expectTable(command, input, header, rows) {
  const found = table(await output(command, input));
  expect(found.header).toBe(header);
  expect(largestDifference(found.rows, rows)).toBeLessThan(ROUNDING);
}

const expectReal = (command, input, expected) =>
  expectTable(`${command} --to real`, input, table(expected).header, table(expected).rows);

const from2 = (value) => (l) => (l < 2 ? 0 : value);
const POLARIZED = real(3, { B: from2(5), T: () => 2, E: from2(3) });
const ONES = real(3, { value: () => 1 });

describe("spectrum", () => {
  it("names its normalisation", async () => {
    expect(await output("spectrum -", "l,m,re,im\n0,0,3,4\n")).toBe("# normalization: cl\nl,cl\n0,25\n");
    const path = scratch()("power.csv");
    await output(`spectrum - --from 4pi --normalization power -o ${path}`, ONES.replace(/#.*\n/, ""));
    const text = readFileSync(path, "utf8");
    expect(text).toMatch(/^# normalization: power\nl,power\n/);
    expect(
      largestDifference(table(text).rows, [
        [0, 1],
        [1, 3],
        [2, 5],
      ]),
    ).toBeLessThan(ROUNDING);
  });

  it("gives the six spectra of polarisation in healpy's order", () =>
    expectTable("spectrum -", POLARIZED, "l,TT,EE,BB,TE,EB,TB", [
      [0, 4, 0, 0, 0, 0, 0],
      [1, 4, 0, 0, 0, 0, 0],
      [2, 4, 9, 25, 6, 15, 10],
    ]));

  it("gives several signals a column each, and keeps their names from becoming formulas", async () => {
    const input = real(2, { "=SUM(A1)": () => 2, "@b": () => 3 });
    await expectTable("spectrum - --lmax 0", input, "l,'=SUM(A1),'@b", [[0, 4, 9]]);
    await expectTable("spectrum - --lmax 0 --cross", input, "l,'=SUM(A1),'@b,'=SUM(A1)*@b", [[0, 4, 9, 6]]);
  });

  it("pairs the signals of two files by name, or else by place", async () => {
    const input = real(1, { a: () => 2, b: () => 3 });
    const swapped = savedTable(real(1, { b: () => 5, a: () => 7 }));
    await expectTable(`spectrum - --against ${swapped}`, input, "l,a*a,b*b", [[0, 14, 15]]);
    await expectTable(`spectrum - --against ${swapped} --cross`, input, "l,a*b,a*a,b*b,b*a", [[0, 10, 14, 15, 21]]);
    await expectTable(`spectrum - --against ${savedTable(real(1, { c: () => 5, d: () => 7 }))}`, input, "l,a*c,b*d", [
      [0, 10, 21],
    ]);
    expect(await refusal(`spectrum - --against ${swapped} --lmax 0`, POLARIZED)).toMatch(/3 signals.*has 2.*--cross/);
  });

  it("keeps the imaginary part between complex signals, and says where it stops", async () => {
    const { stdout, stderr } = await cli(`spectrum - --against ${savedTable(ONES)}`, "l,m,re,im\n0,0,3,4\n");
    expect(table(stdout)).toEqual({ header: "l,cl_re,cl_im", rows: [[0, 3, 4]] });
    expect(stderr).toMatch(/standard input ends at degree 0/);
  });
});

describe("filter", () => {
  const beam = (l, spin) => Math.exp((-(l * (l + 1) - spin ** 2) * (PI / 6) ** 2) / (16 * Math.LN2));

  it("smooths T with the scalar beam, and E and B with that of spin 2", () =>
    expectReal(
      "filter - --fwhm 30",
      POLARIZED,
      real(3, { B: from2(5 * beam(2, 2)), T: (l) => 2 * beam(l, 0), E: from2(3 * beam(2, 2)) }),
    ));

  it("takes the spin of a complex field from the flag, and records it", async () => {
    const text = await output("filter - --fwhm 30 --spin -1", "l,m,re,im\n0,0,0,0\n1,-1,0,0\n1,0,0,0\n1,1,0,1\n");
    expect(text).toContain("# spin: -1");
    expect(table(text).rows[3][3]).toBeCloseTo(beam(1, 1), 14);
  });

  it("multiplies the beam by a table of weights, and pads afterwards", () =>
    expectReal(
      `filter - --fwhm 30 --weights ${savedTable("l,weight\n2,-4\n0,0\n1,0.5\n")} --band-limit 4`,
      ONES,
      real(4, { value: (l) => [0, 0.5, -4, 0][l] * beam(l, 0) }),
    ));

  it("truncates", () => expectReal("filter - --lmax 1", ONES, real(2, { value: () => 1 })));

  it("names a degree that has no weight", async () => {
    expect(await refusal(`filter - --weights ${savedTable("1\n1\n")}`, ONES)).toMatch(
      /Degree 2 has no weight.*--lmax 1/,
    );
    expect(await refusal(`filter - --weights ${savedTable("0,1\n2,1\n")}`, ONES)).toMatch(/Degree 1 has no weight/);
    expect(await refusal(`filter - --weights ${savedTable("0,1\n1,x\n")}`, ONES)).toMatch(/--weights .*line 2/i);
  });
});

describe("rotate", () => {
  const dipole = (x, y, z) => real(2, { value: (l, m) => (l ? [y, z, x][m + 1] : 9) });

  it.each([
    ["--phi 90", dipole(-2, 1, 3)],
    ["--theta -90deg", dipole(-3, 2, 1)],
    ["--psi 90 --theta 90", dipole(3, 1, 2)],
    ["--theta 90 --phi 90", dipole(-2, 3, -1)],
    ["--psi 90 --theta 90 --inverse", dipole(2, 3, 1)],
  ])("%s turns a dipole as a vector", (flags, expected) => expectReal(`rotate - ${flags}`, dipole(1, 2, 3), expected));

  it("keeps names and spin", async () => {
    expect(await output("rotate - --theta 10 --to real", POLARIZED)).toMatch(/# spin: 2\n.*l,m,B,T,E\n/s);
  });
});

it.each([
  ["spectrum - --lmax 3", ONES, /ends at degree 2/],
  ["spectrum - -o cl.npy", ONES, /End the name in .csv/],
  ["spectrum - --against -", ONES, /cannot hold both/],
  ["spectrum - --normalization 4pi", ONES, /cl, dl, energy/],
  ["filter -", ONES, /--fwhm, --weights/],
  ["filter - --fwhm 200", ONES, /at most 180/],
  ["filter - --lmax 1", POLARIZED, /starts at degree 2/],
  ["filter - --fwhm 5", real(3, { E: () => 1, B: () => 1 }), /line 3: E at l = 0/],
  ["rotate -", ONES, /Give an angle/],
  ["rotate - --theta 1rad", ONES, /in degrees/],
  ["rotate - --theta 5", "theta,phi\n1,0\n", /Expected coefficients/],
])("refuses %s", async (command, input, message) => {
  expect(await refusal(command, input)).toMatch(message);
});

it.each(["spectrum", "filter", "rotate"])("%s --help has examples", async (command) => {
  expect(await output(`${command} --help`)).toMatch(new RegExp(`Examples:\n.*\n  optisphere ${command} `));
});
