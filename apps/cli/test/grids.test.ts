import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseAngle } from "../src/options/values.js";
import { cli, csv, gridRows, largestDifference, output, refusal, scratch, shuffled, table } from "./harness.js";

const { PI, sin, cos, sqrt } = Math;
// Values of order 1 on grids whose noise gain is below 100.
const TOLERANCE = 1e-12;

// Closed forms: 1 = √(4π) Y(0,0), and sin θ cos θ sin φ = i √(2π/15) (Y(2,1) + Y(2,−1)).
const signal = (theta, phi) => 1 + sin(theta) * cos(theta) * sin(phi);
const nonZero = { "0,0": [sqrt(4 * PI), 0], "2,1": [0, sqrt((2 * PI) / 15)], "2,-1": [0, sqrt((2 * PI) / 15)] };
const coefficientRows = (bandLimit) =>
  Array.from({ length: bandLimit ** 2 }, (_, index) => {
    const l = Math.floor(sqrt(index));
    const m = index - l * l - l;
    return [l, m, ...(nonZero[`${l},${m}`] ?? [0, 0])];
  });
const coefficients = csv("l,m,re,im", coefficientRows(3));
const comments = (text) => text.replace(/^[^#].*\n/gm, "");

describe.each([
  [7, "--placement greedy", 49],
  [7, "--measure sin", 49],
  [7, "--measure tan --placement simple", 49],
  [7, "--guard 2", 67],
  [4, "--colatitudes 0.4,1.1,1.8,2.5", 16],
  [4, "--colatitudes 150deg,25deg,110deg,70deg --placement given --rotations 1,-0.3,20deg,4", 16],
  [6, "--refine --max-iterations 5", 36],
  [6, "--refine --max-iterations 5 --guard 1 --theta-range 10deg,160deg", 44],
  [9, "--kind antipodal", 45],
  [3, "--kind antipodal", 6],
  [7, "--kind antipodal --refine --max-iterations 5", 28],
  [7, "--kind gauss", 91],
  [7, "--kind mcewen-wiaux", 91],
  [7, "--kind driscoll-healy", undefined],
])("grid %i %s", (bandLimit, flags, count) => {
  const sampleRows = async () =>
    (await gridRows(`${bandLimit} ${flags}`)).map(([theta, phi]) => [theta, phi, signal(theta, phi)]);

  it.each(["kept", "removed"])("is recognised by forward with its # lines %s", async (lines) => {
    const header = lines === "kept" ? comments((await cli(`grid ${bandLimit} ${flags}`)).stdout) : "";
    const rows = shuffled(await sampleRows());
    if (count !== undefined) expect(rows).toHaveLength(count);
    const result = table(await output("forward -", header + csv("theta,phi,value", rows)));
    expect(largestDifference(result.rows, coefficientRows(bandLimit))).toBeLessThan(TOLERANCE);
  });

  it("serves inverse, by its flags and from JSON", async () => {
    const path = scratch()("grid.json");
    await cli([..."grid -o".split(" "), path, ...`${bandLimit} ${flags}`.split(" ")]);
    const { stdout } = await cli(`inverse - --band-limit ${bandLimit} ${flags}`, coefficients);
    expect(largestDifference(table(stdout).rows, await sampleRows())).toBeLessThan(TOLERANCE);
    expect(await output(["inverse", "-", "--grid", path], coefficients)).toBe(stdout);
    expect(stdout.includes("# antipodal: true")).toBe(flags.includes("antipodal"));
  });
});

describe("own angles", () => {
  it("puts the rings where they are asked for", async () => {
    const rows = await gridRows("2 --colatitudes 180deg,1 --placement given --rotations 0,90°");
    const expected = [[PI, 0], ...[0, 1, 2].map((j) => [1, PI / 2 + (2 * PI * j) / 3])];
    expect(largestDifference(rows, expected)).toBeLessThan(1e-15);
  });

  it("reads a file or standard input as it reads a list, and names a bad line", async () => {
    const path = scratch()("rig.txt");
    const text = "\uFEFF# our rig\r\n0.4\r\n1.1, 1.8 # two\r\n\r\n2.5\r\n";
    writeFileSync(path, text);
    const expected = await output("grid 4 --colatitudes 0.4,1.1,1.8,2.5");
    expect(await output(["grid", "4", "--colatitudes", path])).toBe(expected);
    expect(await output("grid 4 --colatitudes -", text)).toBe(expected);
    expect(await refusal("grid 2 --colatitudes -", "0.4\n1,1e\n")).toMatch(/line 2: .*"1e"/);
    expect(await refusal("grid 2 --colatitudes -", "1\n".repeat(600_000))).toMatch(/too long/);
  });

  it("parses any number exactly, and nothing to a value that is not finite", () => {
    const exact = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => parseAngle(`${x}`) === x);
    const finite = fc.property(fc.string({ unit: fc.constantFrom(..."19e-.deg ") }), (text) =>
      Number.isFinite(parseAngle(text) ?? 0),
    );
    fc.assert(exact, { seed: 1 });
    fc.assert(finite, { seed: 2 });
  });
});

it("refines within a range, with progress on standard error", async () => {
  const { code, stdout, stderr } = await cli("grid 6 --refine --theta-range 0.2,150deg --max-iterations 20");
  expect(code).toBe(0);
  expect(stderr).toMatch(/^(refining: step \d+ of 20, noise gain about [\d.]+\n){2,11}$/);
  for (const [theta] of table(stdout).rows) expect(theta >= 0.2 && theta <= (150 / 180) * PI).toBe(true);
});

it.each([
  ["grid 4 --kind healpix", /optimal, compact, antipodal, gauss/],
  ["grid 4 --kind gauss --guard 0", /gauss does not take --guard/],
  ["grid 4 --kind gauss --refine", /gauss does not take --refine/],
  ["grid 5 --kind antipodal --placement greedy", /does not take --placement/],
  ["grid 8 --kind antipodal", /odd band limit/],
  ["grid 4 --measure cos", /uniform.*cos/],
  ["grid 2 --measure sin --colatitudes 1,2", /Give one/],
  ["grid 2 --placement given", /colatitudes/],
  ["grid 4 --theta-range 0,2", /Add --refine/],
  ["grid 4 --refine --theta-range 10,170", /140deg/],
  ["grid 65 --refine", /up to 64/],
  ["grid 3 --colatitudes 1,2", /3.*2/],
  ["grid 3 --colatitudes 1,2,2", /repeat|different|same/i],
  ["grid 2 --colatitudes 0,180deg", /pole/],
  ["grid 2 --colatitudes 1,x", /no such file.*"x" is not an angle/],
  ["grid 2 --rotations 0,45", /radians; write degrees as 30deg/],
  ["grid 2 --rotations - --colatitudes -", /both/],
  ["inverse - --grid grid.json --kind gauss", /Leave out --kind/],
  ["inverse - --grid grid.json --lmax 4", /Leave out the band limit/],
  ["grid 64 --measure sin", /singular.*sin measure.*--measure uniform.*--allow-ill-conditioned/],
  ["grid 64 --measure tan", /singular.*tan measure.*--measure uniform/],
  ["grid 128 --placement simple", /singular.*placement.*--placement elimination/],
])("refuses %s", async (command, message) => {
  expect(await refusal(command)).toMatch(message);
});

it("keeps an existing file when it refuses a singular grid, and warns when told to go on", async () => {
  const path = scratch()("grid.json");
  const command = ["grid", "64", "--measure", "sin", "-o", path];
  writeFileSync(path, "precious");
  await refusal(command);
  expect(readFileSync(path, "utf8")).toBe("precious");
  const forced = await cli([...command, "--allow-ill-conditioned"]);
  expect(forced).toMatchObject({ code: 0, stderr: expect.stringMatching(/^warning: .*singular/) });
  expect(JSON.parse(readFileSync(path, "utf8")).rings).toHaveLength(64);
});

it("refuses odd degrees on an antipodal grid", async () => {
  const odd = csv("l,m,re,im", coefficientRows(3).with(3, [1, 1, 0, 1e-6]));
  expect(await refusal("inverse - --kind antipodal", odd)).toMatch(/even degrees only, but degree 1/);
});

it("refuses a table that denies its antipodal grid", async () => {
  const rows = (await gridRows("5 --kind antipodal")).map((row) => [...row, 1]);
  const text = `# antipodal: false\n${csv("theta,phi,value", rows)}`;
  expect(await refusal("forward -", text)).toMatch(/form an antipodal grid.*Remove that line/);
});

it("lowers the residual of a noisy grid with a second pass", async () => {
  const flags = "--band-limit 64 --placement simple";
  const samples = await output(`inverse - ${flags}`, coefficients);
  const residual = async (passes) => {
    const found = (await cli(`forward - --passes ${passes}`, samples)).stdout;
    return largestDifference(table(await output(`inverse - ${flags}`, found)).rows, table(samples).rows);
  };
  expect(await residual(2)).toBeLessThan(await residual(1));
});
