import { describe, expect, it } from "vitest";
import { csv, largestDifference, output, saved, scratch, table } from "./harness.js";
import { pythonAt } from "./peers.js";

const interpreter = process.env.OPTISPHERE_PYSHTOOLS;

const POINTS = Array.from({ length: 20 }, (_, i) => [89 * Math.sin(3 * i), (137.5 * i) % 360]);
// 81 terms of a field of order 1, each good to a few roundings.
const TOLERANCE = 1e-12;

const PRELUDE = `
  import numpy as np, pyshtools as sh
  lat, lon = np.array(${JSON.stringify(POINTS)}).T
  field = sh.SHCoeffs.from_random(np.ones(9), seed=1)
`;
const SAVE_FIELD = `
  given = field.convert(normalization=args[0], csphase=int(args[1]))
  given.to_file(args[2])
  given.to_file(args[3], format="npy")
  field.to_file(args[4])
  emit(field.expand(lat=lat, lon=lon))
`;
const SAVE_DEFAULT = `
  field.to_file(args[0])
`;
const EXPAND_FILE = `
  emit(sh.SHCoeffs.from_file(args[0], normalization=args[1], csphase=int(args[2])).expand(lat=lat, lon=lon))
`;
const COMPARE_GFC = `
  model = sh.SHGravCoeffs.from_file(args[0], format="icgem", set_degree0=False)
  emit([model.gm, model.r0, abs(model.coeffs - field.coeffs).max()])
`;
const pyshtools = (snippet: string, ...args: string[]) => pythonAt(interpreter, PRELUDE + snippet, ...args);

async function valuesAtPoints(file: string, flags: string[]) {
  const at = saved("points.csv", csv("lat,lon", POINTS));
  const printed = await output(["evaluate", file, ...flags, "--at", at, "--coordinates", "lat-lon"]);
  return table(printed).rows.map((row) => row[2]);
}

describe.skipIf(!interpreter)("pyshtools", () => {
  it.each([
    ["4pi", "4pi", "1"],
    ["schmidt", "schmidt", "-1"],
    ["ortho", "real", "-1"],
    ["unnorm", "unnormalized", "1"],
  ])("exchanges a field in its %s, our %s, with csphase %s", async (norm, convention, csphase) => {
    const path = scratch();
    const phase = csphase === "-1" ? "yes" : "no";
    const truth = pyshtools(SAVE_FIELD, norm, csphase, path("given.sh"), path("given.npy"), path("default.sh"));
    for (const name of ["given.sh", "given.npy"]) {
      const read = await valuesAtPoints(path(name), ["--from", convention, "--from-condon-shortley", phase]);
      expect(largestDifference([read], [truth])).toBeLessThan(TOLERANCE);
    }

    const flags = ["--from", "4pi", "--to", convention, "--to-condon-shortley", phase];
    await output(["convert", path("default.sh"), ...flags, "-o", path("ours.sh")]);
    const written = pyshtools(EXPAND_FILE, path("ours.sh"), norm, csphase);
    expect(largestDifference([written], [truth])).toBeLessThan(TOLERANCE);
  });

  it("reads the constants and coefficients of a .gfc file whose model name holds a header key", async () => {
    const path = scratch();
    pyshtools(SAVE_DEFAULT, path("given.sh"));
    const flags = "--from 4pi --gm 4.9028e12 --reference-radius 1738000 --model-name radius_test".split(" ");
    await output(["convert", path("given.sh"), ...flags, "-o", path("ours.gfc")]);
    const [gm, radius, error] = pyshtools(COMPARE_GFC, path("ours.gfc"));
    expect([gm, radius]).toEqual([4.9028e12, 1738000]);
    expect(error).toBeLessThan(TOLERANCE);
  });
});
