import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as formats from "@optisphere/formats";
import * as fits from "@optisphere/formats/fits";
import * as nifti from "@optisphere/formats/nifti";
import * as sofa from "@optisphere/formats/sofa";
import { describe, expect, it } from "vitest";
import { notes, scratch } from "../../../cli/test/harness.js";
import { openStored } from "../../src/compatibility/record-files.js";
import { recordedReleases } from "../../src/compatibility/records.js";

const library = { ...formats, ...fits, ...nifti, ...sofa };

/** Positions in degrees or as x,y,z pass through trigonometry, so may move by a few roundings of 2π. */
const withRoundedPoints = ({ points, ...rest }) => {
  const near = (angles) => angles.map((angle) => expect.closeTo(angle, 14));
  return points ? { ...rest, points: { theta: near(points.theta), phi: near(points.phi) } } : rest;
};

/** Nine coefficients of order 1, through transforms with a noise gain below 10, are good to 100 roundings. */
const near = (values) => values.map((value) => expect.closeTo(value, 13));

describe.each(recordedReleases())("the files of release $name", ({ folder: record }) => {
  const folder = join(record, "files");
  const files = JSON.parse(readFileSync(join(record, "files.json"), "utf8"));
  const held = (name) => files.find(({ file }) => file === name).holds;

  async function forward(samples: string, flags: string[]) {
    const path = scratch();
    await notes(["forward", samples, ...flags, "-o", path("found.json")]);
    return openStored(library, path(), { file: "found.json", reader: "jsonFormat" });
  }

  it.each(files)("$file opens whole", async (stored) => {
    const expected = Array.isArray(stored.holds) ? stored.holds : withRoundedPoints(stored.holds);
    expect(await openStored(library, folder, stored)).toMatchObject(expected);
  });

  it.each(files.filter((stored) => stored.forward))("$file gives back its coefficients", async (stored) => {
    const found = await forward(join(folder, stored.file), stored.forward.flags);
    expect(found.values).toEqual(near(held(stored.forward.source).values));
  });

  it.each(files.filter(({ file }) => file.startsWith("grid")))("$file still carries a signal", async ({ file }) => {
    const source = file.includes("spin") ? "spin.json" : file.includes("antipodal") ? "even.json" : "complex.json";
    const samples = scratch()("samples.csv");
    await notes(["inverse", join(folder, source), "--grid", join(folder, file), "-o", samples]);
    const found = await forward(samples, ["--to", held(source).metadata.convention]);
    expect(found.values).toEqual(near(held(source).values));
  });
});
