import { linkSync, lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { cli, gridRows, notes, output, sample, scratch, table } from "./harness.js";

const text = (path) => readFileSync(path, "utf8");
const samples = sample("theta,phi,value", await gridRows("3"), (theta) => [Math.cos(theta)]);
const coefficients = (await cli("forward -", samples)).stdout;

describe("an output that names an input", () => {
  it("keeps the input, and never replaces an earlier original", async () => {
    const path = scratch();
    writeFileSync(path("a.csv"), samples);
    expect(await notes(`forward ${path("a.csv")} -o ${path()}/./a.csv`)).toMatch(/kept as \S+a\.original\.csv\./);
    expect(text(path("a.csv"))).toBe(coefficients);
    expect(await notes(`spectrum ${path("a.csv")} -o ${path("a.csv")}`)).toContain("a.original-2.csv");
    expect([text(path("a.original.csv")), text(path("a.original-2.csv"))]).toEqual([samples, coefficients]);
  });

  it.skipIf(process.platform === "win32").each([
    ["a.csv", "link.csv", symlinkSync, "a.original.csv"],
    ["link.csv", "a.csv", symlinkSync, "a.original.csv"],
    ["a.csv", "link.csv", linkSync, "link.original.csv"],
  ])("sees from %s to %s through a link", async (input, out, link, kept) => {
    const path = scratch();
    writeFileSync(path("a.csv"), samples);
    link(path("a.csv"), path("link.csv"));
    expect(await notes(`forward ${path(input)} -o ${path(out)}`)).toContain(kept);
    expect([text(path(kept)), text(path(out))]).toEqual([samples, coefficients]);
    expect(lstatSync(path("link.csv")).isSymbolicLink()).toBe(link === symlinkSync);
  });

  it("guards a second input, and keeps a double ending", async () => {
    const path = scratch();
    writeFileSync(path("at.csv.gz"), gzipSync(samples));
    await cli(`evaluate - --at ${path("at.csv.gz")} -o ${path("at.csv.gz")}`, coefficients);
    expect(readFileSync(path("at.original.csv.gz"))).toEqual(gzipSync(samples));
  });

  it("guards coefficients that a spectrum replaces in FITS", async () => {
    const path = scratch();
    await cli(`convert - -o ${path("a.fits")}`, coefficients);
    const before = readFileSync(path("a.fits"));
    await notes(`spectrum ${path("a.fits")} -o ${path("a.fits")}`);
    expect(readFileSync(path("a.original.fits"))).toEqual(before);
  });

  it("leaves no copy after a failure, or of a file that was not read", async () => {
    const path = scratch();
    writeFileSync(path("a.csv"), samples);
    expect((await cli(`inverse ${path("a.csv")} -o ${path("a.csv")}`)).code).toBe(1);
    await output(`forward - -o ${path("a.csv")}`, samples);
    expect(readdirSync(path())).toEqual(["a.csv"]);
  });
});

it.each(["grid --lmax 2 --antipodal", "dwi scheme --shells 1000:6"])("%s keeps other b-values", async (command) => {
  const path = scratch();
  writeFileSync(path("dwi.bval"), "0 700 2800\n");
  expect(await notes(`${command} -o ${path("dwi.bvec")}`)).toContain("dwi.original.bval");
  await notes(`${command} -o ${path("dwi.bvec")}`);
  expect(text(path("dwi.original.bval"))).toBe("0 700 2800\n");
  expect(readdirSync(path()).sort()).toEqual(["dwi.bval", "dwi.bvec", "dwi.original.bval"]);
});

describe("what an output cannot hold", () => {
  it("warns that an array drops antipodal, with a flag that restores the fit", async () => {
    const path = scratch();
    const rows = await gridRows("--lmax 2 --antipodal");
    const even = `# antipodal: true\n${sample("theta,phi,value", rows, (theta) => [Math.cos(theta) ** 2])}`;
    expect((await cli(`convert - -o ${path("a.npy")}`, even)).stderr).toMatch(/warning: .*antipodal.*--even/);
    const [restored, direct] = [await cli(`fit ${path("a.npy")} --lmax 2 --even`), await cli("fit - --lmax 2", even)];
    expect(table(restored.stdout).rows).toHaveLength(9);
    expect(table(restored.stdout)).toEqual(table(direct.stdout));
    expect(await notes(`grid 3 --antipodal -o ${path("b.npy")}`)).toMatch(/warning: .*antipodal/);
  });

  it("warns of --coordinates for coefficients, and for a format with its own", async () => {
    const path = scratch();
    expect((await cli("convert - --coordinates xyz", coefficients)).stderr).toMatch(/--coordinates had no effect/);
    for (const name of ["a.npy", "a.json", "a.b"]) {
      expect(await notes(`grid 3 --coordinates xyz -o ${path(name)}`)).toMatch(/--coordinates had no effect/);
    }
    expect(await notes("grid 3 --coordinates xyz")).not.toContain("no effect");
  });

  it("writes a latitude-longitude grid to an array as theta and phi", async () => {
    const file = scratch()("a.npy");
    await notes(`grid --kind lat-lon --step 60 -o ${file}`);
    const expected = await gridRows("--kind lat-lon --step 60 --coordinates theta-phi");
    expect(table(await output(`convert ${file}`)).rows).toEqual(expected);
  });

  it("names SVG for a script that a PNG lacks", async () => {
    const path = scratch();
    const draw = async (name) => (await cli(`plot - --width 200 --title 温度 -o ${path(name)}`, coefficients)).stderr;
    expect(await draw("a.png")).toMatch(/warning: .*温度.*SVG/);
    expect(await draw("a.svg")).toBe("");
    expect(text(path("a.svg"))).toContain("温度");
  });
});
