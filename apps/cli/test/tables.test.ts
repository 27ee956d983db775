import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { cli, csv, gridRows, largestDifference, output, refusal, scratch, shuffled, table } from "./harness.js";
import { POSITIONS, placed, samplesOn } from "./positions.js";

type Cells = string[][];
const lines = (cells: Cells, separator = ",", end = "\n") => cells.map((row) => row.join(separator) + end).join("");
const mapNumbers = ([header, ...rows]: Cells, change: (cell: string) => string) => [
  header,
  ...rows.map((row) => row.map(change)),
];
const commas = (cells: Cells) => mapNumbers(cells, (cell) => cell.replace(".", ","));
const quoted = (cells: Cells) => cells.map((row) => row.map((cell) => `"${cell}"`));
const utf16 = (text: string) => Buffer.from(text, "utf16le");

/** Ways to save a table that change none of its numbers. */
const SAVES: Record<string, (cells: Cells) => string | Buffer> = {
  semicolons: (cells) => lines(cells, ";"),
  tabs: (cells) => lines(cells, "\t"),
  "runs of tabs": (cells) => lines(cells, "\t\t"),
  pipes: (cells) => lines(cells, " | "),
  "aligned spaces": (cells) =>
    lines(
      cells.map((row) => row.map((cell) => cell.padStart(26))),
      "",
    ),
  "commas and spaces": (cells) => lines(cells, ", "),
  "a sep= line": (cells) => `sep=:\n${lines(cells, ":")}`,
  quotes: (cells) => lines(quoted(cells)),
  "decimal commas with semicolons": (cells) => lines(commas(cells), ";"),
  "decimal commas with spaces": (cells) => lines(commas(cells), " "),
  "decimal commas in quotes": (cells) => lines(quoted(commas(cells))),
  "a byte-order mark": (cells) => `\ufeff${lines(cells)}`,
  "UTF-16": (cells) => utf16(`\ufeff${lines(cells, "\t", "\r\n")}`),
  "UTF-16, big-endian": (cells) => utf16(`\ufeff${lines(cells)}`).swap16(),
  "UTF-16 with no mark": (cells) => utf16(lines(cells)),
  "UTF-16, big-endian, with no mark": (cells) => utf16(lines(cells)).swap16(),
  CR: (cells) => lines(cells, ",", "\r"),
  "no last line break": (cells) => lines(cells).trimEnd(),
  titles: (cells) => `Run 7, 5" dish: theta and phi by l and m\n2024\nGain,12,,\n\n${lines(cells)}`,
  "empty rows": (cells) => lines(cells, ";", "\n;;;\n\n"),
  "empty columns": (cells) => lines(cells, ",", ",,\n"),
  "upper case": (cells) => lines(cells).toUpperCase(),
  "reversed columns": (cells) => lines(cells.map((row) => row.toReversed())),
  "shuffled rows": ([header, ...rows]) => lines([header, ...shuffled(rows)]),
  "typographic minus": (cells) => lines(cells).replaceAll("-", "−"),
  "Fortran exponents": (cells) => lines(mapNumbers(cells, (cell) => Number(cell).toExponential().replace("e", "D"))),
  "NumPy's header": ([header, ...rows]) => `# ${header}\n${lines(rows, " ")}`,
  "pandas' index": (cells) => lines(cells.map((row, i) => [i === 0 ? "" : String(i - 1), ...row])),
  "two files joined": (cells) => lines([...cells.slice(0, 5), cells[0], ...cells.slice(5)]),
  Markdown: ([header, ...rows]) =>
    lines(
      [header, header.map(() => "---"), ...rows].map((row) => ["", ...row, ""]),
      "|",
    ),
  "units on values": ([header, ...rows]) => lines([header.map((name, i) => (i < 2 ? name : `${name} [K]`)), ...rows]),
};

const samples = await samplesOn("6");
const cleanSamples = csv("theta,phi,value", samples);
const cleanCoefficients = (await output("forward -", cleanSamples)).replace(/^#.*\n/gm, "");
const coefficients = table(cleanCoefficients).rows;

describe.each([
  ["forward", cleanSamples],
  ["inverse", cleanCoefficients],
])("%s reads a table saved with", async (command, clean) => {
  const expected = await output([command, "-"], clean);
  const cells = clean
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));

  it.each(Object.keys(SAVES))("%s", async (way) => {
    const path = scratch()("table.csv");
    writeFileSync(path, SAVES[way](cells));
    expect(await output([command, path])).toBe(expected);
  });

  it("a legacy code page, or remarks, and says so", async () => {
    const path = scratch()("table.csv");
    writeFileSync(path, Buffer.from(`Messung für Köln\n${clean.replaceAll("-", "\x96")}`, "latin1"));
    expect(await cli([command, path])).toMatchObject({ stdout: expected, stderr: expect.stringContaining("1252") });
    const remarks = lines(cells.map((row, i) => [...row, ["Remarks", "checked"][i] ?? ""]));
    expect(await cli([command, "-"], remarks)).toMatchObject({
      stdout: expected,
      stderr: expect.stringContaining("Remarks"),
    });
  });

  it("no header, once the columns are named", async () => {
    const bare = lines(cells.slice(1));
    expect(await refusal([command, "-"], bare)).toMatch(/line 1: Expected a header.*--columns/);
    expect(await output([command, "-", "--columns", cells[0].join(",")], bare)).toBe(expected);
  });
});

describe.each([
  ["schmidt", "l,m,C,S"],
  ["healpy", "l,m,re,im"],
])("a %s table %s", async (convention, header) => {
  const half = coefficients.filter(([, m]) => m >= 0).map((row) => row.map(String));
  const command = ["convert", "--from", convention, "--to", "complex"];
  const expected = await output([...command, "-"], csv(header, half));

  it.each(Object.keys(SAVES))("is read with %s", async (way) => {
    const path = scratch()("table.csv");
    writeFileSync(path, SAVES[way]([header.split(","), ...half]));
    expect(await output([...command, path])).toBe(expected);
  });

  it("is read with no header, once the columns are named", async () => {
    expect(await output([...command, "-", "--columns", header], lines(half))).toBe(expected);
  });
});

describe.each(Object.keys(POSITIONS))("positions as %s", (header) => {
  it.each([17, 6, 4, 3])("give the same coefficients to the last bit, with %i decimals", async (decimals) => {
    const text = placed(header, samples, (value) => value.toFixed(decimals));
    expect(table(await output("forward -", text)).rows).toEqual(coefficients);
  });
});

describe("rounded coordinates", () => {
  const twoDecimals = (value: number) => value.toFixed(2);

  it("are taken as typed, with a warning, on rings that are no named grid's", async () => {
    const rows = await samplesOn("4 --colatitudes 30deg,70deg,110deg,150deg");
    const { stdout, stderr } = await cli("forward -", placed("lat (°),lon (°)", rows, twoDecimals));
    expect(stderr).toMatch(/taken as typed/);
    expect(largestDifference(table(stdout).rows, coefficients.slice(0, 16))).toBeLessThan(1e-13);
  });

  it("do not hide a lost ring, a lost point or a stray", async () => {
    const fault = (rows: number[][]) => refusal("forward -", placed("theta,phi", rows, twoDecimals));
    expect(await fault(samples.slice(0, 25))).toMatch(/whole ring.*missing/);
    expect(await fault(samples.toSpliced(20, 1))).toMatch(/8 of 9 samples/);
    expect(await fault(samples.with(20, [samples[20][0], samples[20][1] + 0.03, 1]))).toMatch(/not among the 9/);
  });

  it("are refused when they are too coarse for the grid", async () => {
    const text = placed("theta,phi", await samplesOn("40"), (value) => value.toFixed(1));
    expect(await refusal("forward -", text)).toMatch(/too coarse for 1600 points/);
  });

  it("are snapped from whole degrees with a warning", async () => {
    const { stdout, stderr } = await cli(
      "forward -",
      placed("azimuth,elevation", samples, (value) => value.toFixed(0)),
    );
    expect(stderr).toMatch(/few digits.*moved onto it/);
    expect(table(stdout).rows).toEqual(coefficients);
  });
});

describe("what is ambiguous", () => {
  it("theta in degrees with no unit", async () => {
    const text = placed("Theta [deg],Phi [deg]", samples).replaceAll(" [deg]", "");
    expect(await refusal("forward -", text)).toMatch(/line 2: .*degrees.*--angles degrees/);
    expect(table(await output("forward - --angles degrees", text)).rows).toEqual(coefficients);
  });

  it("latitudes in radians with no unit", async () => {
    const text = placed("lat_rad,lon_rad", samples).replaceAll("_rad", "");
    expect(await refusal("forward -", text)).toMatch(/no unit.*--angles degrees or radians/);
    expect(table(await output("forward - --angles radians", text)).rows).toEqual(coefficients);
  });

  it.each([
    ["1,234", 1234, 1.234],
    ["1.234", 1.234, 1234],
  ])("the number %s", async (cell, withPoint, withComma) => {
    const text = `l;m;re;im\n0;0;${cell};0\n`;
    expect(await refusal("convert -", text)).toMatch(/line 2: .*thousands.*--decimal point or comma/);
    expect(table(await output("convert - --decimal point", text)).rows).toEqual([[0, 0, withPoint, 0]]);
    expect(table(await output("convert - --decimal comma", text)).rows).toEqual([[0, 0, withComma, 0]]);
  });
});

it.each([
  ["lat,lon\n45,90\n"],
  ["lat,lon\n45°N,270° W\n"],
  ["lon [degrees_east];lat [degrees_north]\n-270;45,0\n"],
  ['"lat\n(°)","lon\n(°)"\n45,90\n'],
  ["theta phi\ndeg deg\n45 90\n"],
  ["colatitude [deg] longitude [deg]\n45 90\n"],
  [`theta,phi\n${Math.PI / 4},${Math.PI / 2}\n`],
  ["azimuth,elevation\n90,45\n"],
  ["x,y,z\n0,2,2\n"],
])("evaluates a Schmidt model at 45°N 90°E given as %j", async (points) => {
  const path = scratch()("model.csv");
  const [C, S] = [
    [[0], [1, 4], [2, 5, 7], [3, 6, 8, 9]],
    [[0], [0, -4], [0, -5, 7], [0, -6, 8, -9]],
  ];
  writeFileSync(
    path,
    csv(
      "l,m,C,S",
      C.flatMap((row, l) => row.map((cosine, m) => [l, m, cosine, S[l][m]])),
    ),
  );
  const { rows } = table(
    await output(["evaluate", path, "--from", "schmidt", "--from-condon-shortley", "yes", "--at", "-"], points),
  );
  expect(rows[0][2]).toBeCloseTo(0.70855419301053, 12);
});

it.each(["NaN", "", "-1.6375e30", "#N/A"])("points from the missing value %j to fit, which skips it", async (cell) => {
  const rows = (await gridRows("4")).map((point, row) => [row === 5 ? cell : 1, ...point]);
  const text = csv("value,theta,phi", rows);
  expect(await refusal("forward -", text)).toMatch(/line 7: The sample is missing.*fit/);
  const { stdout, stderr } = await cli("fit - --lmax 1", text);
  expect(stderr).toMatch(/missing/);
  expect(table(stdout).rows[0][2]).toBeCloseTo(3.5449077018, 10);
});

it.each([
  ["lat-lon", "lat,lon", [54, 120]],
  ["azimuth-elevation", "azimuth,elevation", [120, 54]],
  ["xyz", "x,y,z", POSITIONS["x,y,z"](Math.PI / 5, (2 * Math.PI) / 3)],
])("writes positions as %s, and reads them back", async (coordinates, header, third) => {
  const grid = table(await output(`grid 3 --coordinates ${coordinates}`));
  expect([grid.header, grid.rows[2]]).toEqual([header, third]);
  const path = scratch()("samples.tsv");
  await output(["inverse", "-", "--coordinates", coordinates, "-o", path], cleanCoefficients);
  expect(readFileSync(path, "utf8")).toContain(`\n${header.replaceAll(",", "\t")}\tvalue\n`);
  expect(largestDifference(table(await output(["forward", path])).rows, coefficients)).toBeLessThan(1e-13);
});

it.each([
  ["healpy", ["0,0", "1,0", "2,0", "1,1", "2,1", "2,2"]],
  ["mrtrix", ["0,0", "2,-2", "2,-1", "2,0", "2,1", "2,2"]],
])("writes only the rows that %s stores, and needs them all", async (convention, indices) => {
  const even = (await gridRows("3")).map(([theta, phi]) => [theta, phi, Math.sin(2 * theta) * Math.cos(phi + 1)]);
  const complex = await output("forward -", csv("theta,phi,value", even));
  const text = await output(`convert - --to ${convention}`, complex);
  expect(table(text).rows.map(([l, m]) => `${l},${m}`)).toEqual(indices);

  const bare = text.replace(/^#.*\n/gm, "");
  expect(await refusal("inverse -", bare)).toMatch(new RegExp(`6 coefficients.* 9.*--from ${convention}`));
  const back = await output(`convert - --from ${convention} --to complex`, bare);
  expect(largestDifference(table(back).rows, table(complex).rows)).toBeLessThan(1e-14);
  expect(await refusal("inverse -", text.replace(/^2,1,.*\n/m, ""))).toMatch(/5 coefficients.* 6.*l = 2, m = 1/);
});
