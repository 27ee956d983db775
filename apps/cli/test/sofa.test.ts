import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { contents, largestGap, responses, rows, sofaFile } from "../../../packages/formats/test/sofa-files.js";
import { cli, csv, gridRows, output, refusal, scratch, table } from "./harness.js";

const RADIANS = Math.PI / 180;

/** Of degree 1 at every tap: each ear's second tap is loudest on its own side. */
function taps([azimuth, elevation]: number[]) {
  const y = Math.sin(azimuth * RADIANS) * Math.cos(elevation * RADIANS);
  return [1, -1].map((side) => [Math.sin(elevation * RADIANS), 1 + side * y, 0.5]);
}

/** A file on the L = 3 grid at each distance, with a fixed delay for each ear. */
async function measured(path: string, distances = [1.2]) {
  const grid = await gridRows("3 --coordinates azimuth-elevation");
  const sources = distances.flatMap((distance) => grid.map((direction) => [...direction, distance]));
  const variables = {
    SourcePosition: rows(sources),
    "Data.IR": responses(sources.map(taps)),
    "Data.Delay": rows([[0, 2]]),
  };
  writeFileSync(path, await sofaFile(variables, { License: "CC BY 4.0, Köln" }));
  return path;
}

async function expectClosedForm(path: string, distance = 1.2) {
  const { variables, attributes } = await contents([readFileSync(path)]);
  const sources = variables.SourcePosition;
  const expected = Array.from({ length: sources.length / 3 }, (_, m) => taps(sources.slice(3 * m, 3 * m + 2))).flatMap(
    ([left, right]) => [...left, 0, 0, 0, 0, ...right],
  );
  // Angles are written to 12 decimals.
  expect(largestGap(variables["Data.IR"], expected)).toBeLessThan(1e-11);
  expect([sources[2], variables["Data.SamplingRate"]]).toEqual([distance, [48000]]);
  expect(attributes.License).toMatch(/^CC BY 4.0, K/);
  return sources;
}

test.each([
  ["fit --lmax 1", "c.csv"],
  ["fit --lmax 1 --domain time --to ambix", "c.csv"],
  ["forward", "c.json"],
])("%s to %s, then evaluate, gives the responses at new directions", async (command, name) => {
  const file = scratch();
  expect((await cli(`${command} ${await measured(file("a.sofa"))} -o ${file(name)}`)).code).toBe(0);
  await output(
    `evaluate ${file(name)} --at - -o ${file("b.sofa")}`,
    csv("azimuth,elevation", [
      [-45, 10],
      [90, -70],
    ]),
  );
  expect(await expectClosedForm(file("b.sofa"))).toEqual([315, 10, 1.2, 90, -70, 1.2]);
});

test("--distance picks a sphere, and inverse writes SOFA", async () => {
  const file = scratch();
  const path = await measured(file("unnamed"), [0.5, 2]);
  expect(await output(`inspect ${path}`)).toMatch(/Distances: +0.5, 2 m/);
  expect(await refusal(`forward ${path}`)).toContain("Pass --distance 0.5, 2.");
  await output(`inverse - --kind gauss -o ${file("b.sofa")}`, await output(`forward ${path} --distance 2`));
  await expectClosedForm(file("b.sofa"), 2);
});

test("forward snaps directions that were typed to a tenth of a degree", async () => {
  const file = scratch();
  const grid = await gridRows("8 --coordinates azimuth-elevation");
  const typed = grid.map((direction) => [...direction.map((angle) => Number(angle.toFixed(1))), 1.2]);
  const variables = { SourcePosition: rows(typed), "Data.IR": responses(grid.map(taps)), "Data.Delay": rows([[0, 2]]) };
  writeFileSync(file("a.sofa"), await sofaFile(variables, { License: "CC BY 4.0, Köln" }));
  await output(`inverse - -o ${file("b.sofa")}`, (await cli(`forward ${file("a.sofa")}`)).stdout);
  await expectClosedForm(file("b.sofa"));
});

test("--to schmidt gives the filters for AmbiX channels W, Y, Z and X", async () => {
  const path = await measured(scratch()("a.sofa"));
  const { header, rows } = table((await cli(`fit ${path} --lmax 1 --domain time --to schmidt`)).stdout);
  expect(header).toMatch(/^l,m,left_t0,left_t1,left_t2,/);
  const left = rows.flatMap((row) => row.slice(2, 5));
  expect(largestGap(left, [0, 1, 0.5, 0, 1, 0, 1, 0, 0, 0, 0, 0])).toBeLessThan(1e-12);
});

test("a delay for each direction gives the harmonics of a plane wave", async () => {
  const path = scratch()("a.sofa");
  const grid = await gridRows("12 --kind gauss --coordinates azimuth-elevation");
  const variables = {
    SourcePosition: rows(grid.map((direction) => [...direction, 1])),
    "Data.IR": responses(grid.map(() => [[1]])),
    "Data.Delay": rows(grid.map(([, elevation]) => [9 - 4 * Math.sin(elevation * RADIANS)])),
  };
  writeFileSync(path, await sofaFile(variables));
  const text = await output(`forward ${path}`);
  const omega = (2 * Math.PI * 2) / Number(/details.length: (\d+)/.exec(text)?.[1]);
  // exp(ix·cos θ) = Σ iˡ·√(4π(2l+1))·jₗ(x)·Y(l,0), with the spherical Bessel functions j.
  const x = 4 * omega;
  const bessel = [Math.sin(x) / x, Math.sin(x) / x ** 2 - Math.cos(x) / x];
  const expected = [0, 1].flatMap((l) =>
    [Math.cos, Math.sin].map(
      (part) => Math.sqrt(4 * Math.PI * (2 * l + 1)) * bessel[l] * part((l * Math.PI) / 2 - 9 * omega),
    ),
  );
  const binTwo = [0, 2].flatMap((index) => table(text).rows[index].slice(6, 8));
  // Only degrees from 23 up alias into these, and j₂₃(x) is below 1e-25.
  expect(largestGap(binTwo, expected)).toBeLessThan(1e-12);
});

test("coefficients that have lost their names are not written as SOFA", async () => {
  const file = scratch();
  const message = await refusal(`inverse - -o ${file("b.sofa")}`, csv("l,m,re,im", [[0, 0, 1, 0]]));
  expect(message).toContain("named by ear and frequency");
});
