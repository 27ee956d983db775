import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { cli, csv, largestDifference, output, refusal, scratch, table } from "./harness.js";

const INDICES = [0, 1, 2].flatMap((l) => Array.from({ length: 2 * l + 1 }, (_, i) => [l, i - l]));
/** Coefficients to degree 2, zero below `lowest`. */
const coefficients = (header: string, lowest = 0) =>
  csv(
    header,
    INDICES.map(([l, m], i) => [l, m, ...(l < lowest ? [0, 0] : [i + 1, 2 - i])]),
  );

describe("an array, which holds no metadata", () => {
  it.each([
    ["# spin: 1\nl,m,re,im", 1, "", "--spin 1"],
    ["# convention: real\nl,m,E,B", 2, " --from real", "--signal-names E,B"],
    ["# condonShortley: false\nl,m,re,im", 0, "", "--from-condon-shortley no"],
    ["# convention: 4pi\n# condonShortley: true\nl,m,a,b", 0, " --from 4pi", "--from-condon-shortley yes"],
  ])("comes with the flags that bring back %j", async (header, lowest, from, flags) => {
    const file = scratch()("a.npy");
    const text = coefficients(header, lowest);
    expect((await cli(`convert - -o ${file}`, text)).stderr).toContain(`pass ${flags}.`);
    const restored = await output(`convert ${file}${from} ${flags}`);
    expect(table(await output("inverse -", restored)).rows).toEqual(table(await output("inverse -", text)).rows);
  });

  it("needs no word for a scalar field in the usual phase", async () => {
    await output(`convert - -o ${scratch()("a.npy")}`, coefficients("# condonShortley: true\nl,m,re,im"));
  });
});

it("convert refuses a spin that the file contradicts or cannot have", async () => {
  expect(await refusal("convert - --spin 2", coefficients("# spin: 1\nl,m,re,im", 2))).toMatch(/says spin 1/);
  expect(await refusal("convert - --spin 2", coefficients("l,m,re,im"))).toMatch(/no degree below 2/);
});

it("rotate drops the frame of a sky, and keeps that of a voxel", async () => {
  const turn = (frame: string) =>
    cli("rotate - --theta 30", coefficients(`# details.frame: ${frame}\n# details.units: K\nl,m,re,im`));
  const sky = await turn("galactic");
  expect(sky.stdout).toContain("# details.units: K");
  expect(sky.stdout).not.toContain("frame");
  expect(sky.stderr).toMatch(/was in the galactic frame/);
  expect((await turn("scanner")).stdout).toContain("# details.frame: scanner");
});

describe("convert with rounded coordinates", () => {
  it.each(["theta-phi", "xyz"])("leaves forward the same result in %s", async (coordinates) => {
    const { rows } = table(await output("grid 8 --coordinates lat-lon"));
    const typed = csv(
      "lat,lon,value",
      rows.map(([lat, lon], i) => [lat.toFixed(2), (lon > 180 ? lon - 360 : lon).toFixed(2), Math.sin(i)]),
    );
    const { stdout, stderr } = await cli(`convert - --coordinates ${coordinates}`, typed);
    expect(stderr).toMatch(/a grid's, rounded/);
    const [direct, later] = [await output("forward -", typed), await output("forward -", stdout)];
    // The same grid and values, so at most the rounding of the rings' phases differs.
    expect(largestDifference(table(later).rows, table(direct).rows)).toBeLessThan(1e-12);
  });

  it("keeps scattered points as typed", async () => {
    const text = await output("convert - --coordinates lat-lon", "lat,lon\n32.25,88.5\n-10.75,-3.25\n5.5,7.25\n");
    expect(text).toContain("32.25,88.5\n-10.75,-3.25\n5.5,7.25\n");
  });
});

describe("a flag that the files' formats ignore", () => {
  const text = coefficients("l,m,re,im");

  it.each(["--epoch 2020", "--signal-names E", "--hdu 2", "--voxel 1,1,1", "--gm 3"])("%s warns", async (flag) => {
    const { code, stderr } = await cli(`convert - ${flag}`, text);
    expect({ code, stderr }).toEqual({
      code: 0,
      stderr: expect.stringContaining(`${flag.split(" ")[0]} had no effect`),
    });
  });

  it("is judged by the output if it is for writing", async () => {
    const path = scratch();
    writeFileSync(path("in.sh"), "0 0 1 0\n");
    await output(`convert ${path("in.sh")} --from 4pi --gm 3 -o ${path("out.sh")}`);
    expect(readFileSync(path("out.sh"), "utf8")).toContain("gm: 3");
    expect((await cli(`convert ${path("out.sh")} --gm 4`)).stderr).toMatch(/--gm had no effect/);
  });
});

it("convert warns when weights become a signal", async () => {
  const text = "theta,phi,value,weight\n1,2,3,1\n2,2,5,3\n";
  expect((await cli(`convert - -o ${scratch()("a.json")}`, text)).stderr).toMatch(/will not weight by it/);
  expect(await output("convert -", text)).toContain("value,weight");
});

it("recognises a .gfc file on standard input after pages of free text", async () => {
  const head =
    "product_type gravity_field\nearth_gravity_constant 4e14\nradius 6e6\nmax_degree 0\nerrors no\nend_of_head";
  const text = `${"A model, and how it was made.\n".repeat(200)}${head}\ngfc 0 0 1.0D0 0.0\n`;
  expect(table(await output("convert -", text)).rows).toEqual([[0, 0, 1]]);
});

it("says how to get real signals where a convention refuses frequency bins", async () => {
  const text = coefficients("l,m,left_100Hz_re,left_100Hz_im");
  expect(await refusal("convert - --to ambix", text)).toMatch(/--domain time/);
});
