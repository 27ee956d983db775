import { readFileSync, writeFileSync } from "node:fs";
import { readNifti, readVoxels } from "@optisphere/formats/nifti";
import { describe, expect, test } from "vitest";
import { niftiFile } from "../../../packages/formats/test/nifti-files.js";
import { cli, notes, output, refusal, saved, scratch } from "./harness.js";

const lines = (rows) => rows.map((row) => row.join(" ")).join("\n");
const rowsOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(" ").map(Number));
const spiral = (count, turn = 0) =>
  Array.from({ length: count }, (_, i) => {
    const z = 1 - (i + 0.5) / count;
    return [Math.sqrt(1 - z * z) * Math.cos(2.4 * i + turn), Math.sqrt(1 - z * z) * Math.sin(2.4 * i + turn), z];
  });

/** One voxel whose signal is its volume's b-value, with both kinds of table. */
function scan(rows) {
  const path = scratch();
  const bValues = rows.map((row) => row[3]);
  const srow = [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0];
  writeFileSync(path("dwi.nii"), niftiFile({ shape: [1, 1, 1, rows.length], values: bValues, type: "float64", srow }));
  writeFileSync(path("dwi.bvec"), lines(rows.map((row) => row.slice(0, 3))));
  writeFileSync(path("dwi.bval"), lines([bValues]));
  writeFileSync(path("dwi.b"), lines(rows));
  const fit = `fit ${path("dwi.nii")} -o ${path("sh.nii")}`;
  return {
    path,
    fits: [`${fit} --bvecs ${path("dwi.bvec")} --bvals ${path("dwi.bval")}`, `${fit} --grad ${path("dwi.b")}`],
    mean: async () => readVoxels(await readNifti([readFileSync(path("sh.nii"))]), [0])[0] / Math.sqrt(4 * Math.PI),
  };
}

test("b-values scaled twice", async () => {
  const { fits, mean } = scan(
    [300, 1000, 3000].flatMap((b) => spiral(8).map((v) => [...v.map((part) => part * Math.sqrt(b / 3000)), b])),
  );
  for (const fit of fits) {
    expect(await notes(`${fit} --lmax 2 --shell 300`)).toMatch(/kept as written.*--b-value-scaling yes/);
    expect(await mean()).toBeCloseTo(300, 8);
    expect(await notes(`${fit} --lmax 2 --shell 333 --b-value-scaling yes`)).not.toMatch(/warning/);
    expect(await mean()).toBeCloseTo(1000, 8);
  }
});

describe("repeats taken as new directions", () => {
  const twice = (degrees, sign) =>
    [...spiral(28), ...spiral(28, (degrees * Math.PI) / 180).map((v) => v.map((part) => sign * part))].map((v) => [
      ...v,
      1000,
    ]);

  test.each([
    [0.3, 1, ""],
    [3, -1, ""],
    [0, 1, " --regularization 0.006"],
  ])("%s° apart, with sign %s%s", async (degrees, sign, flags) => {
    const { fits, path } = scan(twice(degrees, sign));
    expect(await notes(`${fits[0]} --lmax 8${flags}`)).toMatch(/warning.*Only 28 of the 56 .*--lmax 6\./);
    expect(await notes(`${fits[0]} --lmax 6`)).not.toMatch(/warning/);
    for (const name of ["dwi.b", "dwi.bvec", "dwi.bval"]) {
      expect(await output(`inspect ${path(name)}`)).toMatch(/b = 1000: +56 directions.*Repeats: +28 within/s);
    }
  });
});

describe("inspect", () => {
  test("the icosahedron's six axes are perfect at lmax 2, and arctan 2 apart", async () => {
    const ring = [0, 1, 2, 3, 4].map((i) => [2 * Math.cos(0.4 * Math.PI * i), 2 * Math.sin(0.4 * Math.PI * i), 1]);
    const rows = [[0, 0, 1], ...ring.map((v) => v.map((part) => part / Math.sqrt(5)))];
    const report = await output(`inspect ${saved("bvecs", lines(rows))}`);
    expect(report).toMatch(/number: +1(\.0+)? at lmax 2\n.*angle: +63\.4°\n.*length 0\.539 .*\n.*Repeats: +none/);
    expect(report).toMatch(/--bvals FILE/);
  });

  test("directions in one plane are singular, and half a sphere draws advice", async () => {
    const flat = Array.from({ length: 12 }, (_, i) => [Math.cos(i / 4), Math.sin(i / 4), 0, 1000]);
    expect(await output(`inspect ${saved("flat.b", lines(flat))}`)).toMatch(/singular at lmax 2.*dwi\sscheme/s);
  });
});

describe("dwi scheme", () => {
  const command = "dwi scheme --shells 1000:6,4000:15 --b0-volumes 3";

  test("every format holds the same table", async () => {
    const path = scratch();
    const rows = rowsOf((await cli(command)).stdout);
    for (const name of ["a.b", "a.bvec", "a.dvs"]) {
      expect(await notes(`${command} -o ${path(name)}`)).toMatch(/24 volumes, of which 3 with b = 0/);
      expect(await output(`inspect ${path(name)}`)).toMatch(/: +6 directions.*: +15 directions/s);
    }
    const read = (name) => readFileSync(path(name), "utf8");
    expect(rowsOf(read("a.b"))).toEqual(rows);
    expect(rowsOf(read("a.bvec") + read("a.bval"))).toEqual([0, 1, 2, 3].map((i) => rows.map((row) => row[i])));
    const played = [...read("a.dvs").matchAll(/\((.*)\)\r\n/g)].map((match) => match[1].split(",").map(Number));
    // The file has six decimals.
    expect(played).toEqual(
      rows.map(([x, y, z, b]) => [x, y, z].map((part) => expect.closeTo(part * Math.sqrt(b / 4000), 5))),
    );
  });

  test.each([
    ["--shells 60", /such as 1000:30/],
    ["--shells 30:1000", /above 50/],
    ["--shells 1000:0", /directions at b = 1000/],
    ["--shells 1000:6,1000:6", /twice/],
    ["--shells 1000:1500,2000:1500", /2000/],
    ["--shells 1000:6 -o scheme.csv", /\.dvs for Siemens/],
  ])("refuses %s", async (flags, message) => expect(await refusal(`dwi scheme ${flags}`)).toMatch(message));

  test("grid --antipodal points to it", async () => {
    expect(await notes(`grid 5 --antipodal -o ${scratch()("a.b")}`)).toMatch(/optisphere dwi scheme/);
  });
});
