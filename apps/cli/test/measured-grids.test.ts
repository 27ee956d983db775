import { readFileSync } from "node:fs";
import { compactGrid, sampleCount } from "@optisphere/sampling";
import { describe, expect, it } from "vitest";
import { cli, csv, gridRows, largestDifference, output, refusal, sample, shuffled, table } from "./harness.js";

const RADIANS = Math.PI / 180;
const NODES = readFileSync(new URL("nodes-with-360.csv", import.meta.url), "utf8");

/** A table of real coefficients, in order, from a function of l and m. */
const model = (L, f) =>
  csv(
    "l,m,value",
    Array.from({ length: L * L }, (_, i) => {
      const l = Math.floor(Math.sqrt(i));
      return [l, i - l * l - l, f(l, i - l * l - l)];
    }),
  );
const steps = (first, last, step) => Array.from({ length: (last - first) / step + 1 }, (_, i) => first + i * step);
const percentIn = (stderr) => Number(/^The coefficients leave (\S+)% of the samples unexplained.*\n$/.exec(stderr)[1]);

describe("the compact grid", () => {
  it.each([
    ["", {}],
    [" --samples 330", { samples: 330 }],
    [" --spin -3", { spin: -3 }],
    [" --spin 2 --samples 360", { spin: 2, samples: 360 }],
  ])("is listed and named with the flags '%s'", async (flags, options) => {
    const points = await output(`grid 16 --kind compact${flags}`);
    expect(table(points).rows).toHaveLength(sampleCount(compactGrid(16, options)));
    expect(await output("inspect -", points)).toMatch(/Kind:? +compact grid/);
  });

  it("carries coefficients there and back", async () => {
    const coefficients = model(12, (l, m) => Math.sin(l + 3 * m));
    const samples = await output("inverse - --from 4pi --kind compact --samples 190", coefficients);
    expect(table(samples).rows).toHaveLength(sampleCount(compactGrid(12, { samples: 190 })));
    const { stdout, stderr } = await cli("forward - --to 4pi", samples);
    expect(largestDifference(table(stdout).rows, table(coefficients).rows)).toBeLessThan(1e-12);
    expect(percentIn(stderr)).toBeLessThan(1e-10);
  });

  it.each(["grid 64 --placement simple", "grid 32 --measure tan", "grid 12 --spin 2 --guard 0"])(
    "is the remedy for %s, and a good one",
    async (command) => {
      const [, remedy] = /"optisphere (grid \d+ --kind compact.*?)"/.exec((await cli(command)).stderr);
      expect(remedy.includes("--spin 2")).toBe(command.includes("--spin 2"));
      expect(await output("inspect -", await output(remedy))).toContain("This grid is good for measured data");
    },
  );
});

describe("latitude-longitude grids", () => {
  const degree9 = model(10, (l, m) => (l === 9 && m === 9 ? 1 : 0));

  it.each([
    ["--step 30", steps(75, -75, -30), steps(15, 345, 30), "30° cells"],
    ["--step 22.5deg --registration node", steps(90, -90, -22.5), steps(0, 337.5, 22.5), "22.5° nodes"],
  ])("%s has round coordinates, and a name", async (flags, latitudes, longitudes, name) => {
    const points = await output(`grid --kind lat-lon ${flags}`);
    expect(table(points)).toEqual({
      header: "lat,lon",
      rows: latitudes.flatMap((lat) => longitudes.map((lon) => [lat, lon])),
    });
    expect(await output("inspect -", points)).toContain(`latitude-longitude grid of ${name}`);
  });

  it.each(["--step 1.2", "--step 1.8 --registration node"])("%s prints no stray digits", async (flags) => {
    expect(await output(`grid --kind lat-lon ${flags}`)).not.toMatch(/\.\d\d|\de/);
  });

  it("keeps degrees that the grid is too coarse for, and comes back at the grid's own limit", async () => {
    const samples = await output("inverse - --from unnormalized --kind lat-lon --step 30", degree9);
    // P(9,9) = 17!! sin⁹ θ.
    for (const [lat, lon, value] of table(samples).rows) {
      expect(value / 34459425).toBeCloseTo(Math.cos(lat * RADIANS) ** 9 * Math.cos(9 * lon * RADIANS), 12);
    }
    expect(table(await output("forward -", samples)).rows).toHaveLength(6 ** 2);
  });

  it("states the model's band limit on a finer grid, and obeys --coordinates", async () => {
    const samples = await output("inverse - --from 4pi --kind lat-lon --step 10 --coordinates theta-phi", degree9);
    expect(table(samples).header).toBe("theta,phi,value");
    const back = table(await output("forward - --to 4pi", samples)).rows;
    expect(largestDifference(back, table(degree9).rows)).toBeLessThan(1e-12);
  });

  it("reads nodes with whole polar rings and both 0° and 360°", async () => {
    const { rows } = table(await output("forward - --to 4pi", NODES));
    expect(rows).toHaveLength(6 ** 2);
    // The file holds sin(lat), to six digits.
    for (const [l, m, value] of rows) expect(value).toBeCloseTo(l === 1 && m === 0 ? 1 / Math.sqrt(3) : 0, 5);
  });

  it("warns if the two copies of a meridian disagree", async () => {
    const { code, stderr } = await cli("forward -", NODES.replace(/^0,360,.*$/m, "0,360,0.25"));
    expect(code).toBe(0);
    expect(stderr).toMatch(/^warning: .*differ by up to 0\.25/);
  });

  it("reads shuffled cells from −180°", async () => {
    const rows = steps(-80, 80, 20).flatMap((lat) =>
      steps(-170, 170, 20).map((lon) => [lat, lon, Math.cos(lat * RADIANS) * Math.sin(lon * RADIANS)]),
    );
    const found = table(await output("forward - --to schmidt", csv("lat,lon,value", shuffled(rows)))).rows;
    expect(largestDifference(found, table(model(9, (l, m) => +(l === 1 && m === -1))).rows)).toBeLessThan(1e-13);
  });
});

describe("what forward leaves unexplained", () => {
  // Degree 1, and a third as much of degree 4 in RMS: √(1/10) of the whole.
  const mixed = model(5, (l, m) => ({ "0,0": 50, "1,0": 3, "4,2": 1 })[`${l},${m}`] ?? 0);

  it("is the share of the degrees above the band limit", async () => {
    const samples = await output("inverse - --from 4pi --kind lat-lon --step 3", mixed);
    const { stdout, stderr } = await cli("forward - --lmax 2 --to 4pi", samples);
    expect(percentIn(stderr)).toBe(31.6);
    const low = table(mixed).rows.slice(0, 9);
    // Weights by area are a quadrature to within the step squared, 3e-3, over 24.
    expect(largestDifference(table(stdout).rows, low)).toBeLessThan(1e-3);
  });

  it("is given once for a batch, for its worst signal", async () => {
    const points = await gridRows("6 --kind gauss");
    const samples = sample("theta,phi,smooth,rough", points, (theta, _, i) => [Math.cos(theta), Math.sin(i * i)]);
    const { stderr } = await cli("forward -", samples);
    expect(percentIn(stderr)).toBeGreaterThan(30);
    expect(stderr).toContain("worst signal, rough");
  });

  it("covers polarisation", async () => {
    const points = await gridRows("8 --kind compact --spin 2");
    const stokes = (f) => sample("theta,phi,T,Q,U", points, (theta, _, i) => [Math.cos(theta), f(theta, i), 0]);
    const [smooth, rough] = [stokes((theta) => Math.sin(theta) ** 2), stokes((_, i) => Math.sin(i * i))];
    expect(percentIn((await cli("forward -", smooth)).stderr)).toBeLessThan(1e-10);
    const { stderr } = await cli("forward -", rough);
    expect(percentIn(stderr)).toBeGreaterThan(10);
    expect(stderr).toContain("Q and U");
  });

  it("cannot be told on L² samples", async () => {
    const samples = sample("theta,phi,a,b", await gridRows("4"), (_, __, i) => [i, -i]);
    expect((await cli("forward -", samples)).stderr).toMatch(/^No sample is spare, .*cannot tell.*\n$/);
  });
});

it.each([
  ["grid 8 --samples 80", "use --kind compact"],
  ["grid 8 --kind compact --guard 1", "--kind compact does not take --guard"],
  ["grid 8 --kind compact --samples 50", "needs at least"],
  ["grid 8 --kind gauss --step 1 --registration node", "does not take --step or --registration"],
  ["grid --kind lat-lon", "--step 1"],
  ["grid --kind lat-lon --step 7", "must divide 180"],
  ["grid 7 --kind lat-lon --step 30", "6 at most"],
  ["inverse - --from 4pi --kind lat-lon --step 30 --samples 9", "--kind lat-lon does not take --samples"],
  ["inverse - --from 4pi --kind lat-lon --step 30 --lmax 1", "filter --lmax 1"],
])("refuses %s", async (command, message) => {
  const coefficients = model(3, () => 1);
  expect(await refusal(command, coefficients)).toContain(message);
});
