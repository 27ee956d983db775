import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { csv, output, refusal, scratch, table } from "./harness.js";

// Schmidt with the Condon-Shortley phase, this is 0.70855419301053 at 45°N 90°E.
const MODEL = "0 0 0 0\n1 0 1 0\n1 1 4 -4\n2 0 2 0\n2 1 5 -5\n2 2 7 7\n3 0 3 0\n3 1 6 -6\n3 2 8 8\n3 3 9 -9\n";
const IGRF = "c/s deg ord IGRF SV\ng/h n m 1995.0 1995-00\ng 1 0 -100 2\ng 1 1 0 0\nh 1 1 0 0\n";
const POINT = csv("theta,phi", [[Math.PI / 4, Math.PI / 2]]);

it.each(["m.sh", "m.MSL", "m.tab", "m.txt", "m.dat", "m.coef", "m.csv", "m.sh.gz"])(
  "evaluates SHTOOLS text named %s",
  async (name) => {
    const file = scratch()(name);
    writeFileSync(file, name.endsWith(".gz") ? gzipSync(MODEL) : MODEL);
    const text = await output(
      ["evaluate", file, "--from", "schmidt", "--from-condon-shortley", "yes", "--at", "-"],
      POINT,
    );
    expect(table(text).rows[0][2]).toBeCloseTo(0.70855419301053, 12);
  },
);

it("asks for the normalisation and the epoch by flag, but inspects without them", async () => {
  expect(await refusal("convert -", MODEL)).toMatch(/how they are normalised. Pass --from 4pi/);
  expect(await refusal("convert -", IGRF)).toMatch(/covers 1995.0 to 2000.0. Pass --epoch/);
  expect(await output("inspect -", MODEL)).toMatch(/shtools[\s\S]*degree 3/);
  expect(await output("inspect -", IGRF)).toMatch(/igrf[\s\S]*1995.0 to 2000.0/);
  expect(table(await output("convert - --epoch 1998-01-01", IGRF)).rows).toContainEqual([1, 0, -94]);
});

it.each(["c.csv", "c.txt", "c.dat", "c.tab"])(
  "leaves a table of l, m, re, im named %s to the table reader",
  async (name) => {
    const file = scratch()(name);
    writeFileSync(file, "l\tm\tre\tim\n0\t0\t1\t0\n1\t0\t2\t0\n1\t1\t3\t4\n1\t-1\t5\t6\n");
    expect(table(await output(["convert", file])).rows).toContainEqual([1, -1, 5, 6]);
  },
);

it("asks for a .gfc header's constants, then carries them through other commands and formats", async () => {
  const path = scratch();
  const command = ["convert", "-", "--from", "4pi", "-o", path("a.gfc")];
  expect(await refusal(command, MODEL)).toMatch(/GM, a reference radius and a model name.* Pass --gm/);
  const flags = "--gm 4.9e12 --reference-radius 1738e3 --model-name moon --tide-system tide_free";
  await output([...command, ...flags.split(" ")], MODEL);
  await output(["filter", path("a.gfc"), "--fwhm", "10", "-o", path("b.sh")]);
  await output(["convert", path("b.sh"), "-o", path("c.gfc")]);
  const header = (name: string) => readFileSync(path(name), "utf8").split("end_of_head")[0];
  expect(header("a.gfc")).toMatch(/moon[\s\S]*4\.9e\+12[\s\S]*1\.738e\+6[\s\S]*tide_free/);
  expect(header("c.gfc")).toBe(header("a.gfc"));
});
