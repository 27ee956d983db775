import { healpixPoints } from "@optisphere/sampling";
import { expect, it } from "vitest";
import { cli, csv, gridRows, refusal, saved, shuffled, table } from "./harness.js";

const { theta, phi } = healpixPoints(4);
const pixels = [...theta].map((t, i) => [t, phi[i]]);
const valuesAt = (points, f) => points.map(([t, p]) => [t, p, f(t, p)]);
const map = (points, f) => csv("theta,phi,value", valuesAt(points, f));
const rowsOf = async (command, input) => table((await cli(command, input)).stdout).rows;
const near = (rows, digits) => rows.map((row) => row.map((value) => expect.closeTo(value, digits)));

it("filters and turns samples in their own rows", async () => {
  const points = shuffled(await gridRows("4 --kind gauss"));
  const input = map(points, (t) => 2 + Math.cos(t));
  // A few roundings of values up to 3.
  expect(await rowsOf("filter - --lmax 0", input)).toEqual(
    near(
      valuesAt(points, () => 2),
      12,
    ),
  );
  const turned = valuesAt(points, (t, p) => 2 + Math.sin(t) * Math.cos(p));
  expect(await rowsOf("rotate - --theta 90", input)).toEqual(near(turned, 12));
});

it("keeps the order of Stokes columns", async () => {
  const rows = (await gridRows("4 --kind gauss")).map(([t, p]) => [t, p, 2 * Math.sin(t) ** 2, 5, Math.sin(t) ** 2]);
  const result = table((await cli("rotate - --phi 40", csv("theta,phi,U,I,Q", rows))).stdout);
  expect(result).toMatchObject({ header: "theta,phi,U,I,Q", rows: near(rows, 12) });
});

it("puts the galactic pole at 12h 51.4m, +27.13°", async () => {
  const input = map(pixels, Math.cos);
  const [ascension, declination] = [192.85948, 27.12825].map((degrees) => (degrees * Math.PI) / 180);
  const towardsPole = (t, p) =>
    Math.cos(t) * Math.sin(declination) + Math.sin(t) * Math.cos(declination) * Math.cos(p - ascension);
  const rows = await rowsOf("rotate - --from-coords galactic --to-coords equatorial --lmax 1", input);
  // The pole is given to 1e-5 degrees.
  expect(rows).toEqual(near(valuesAt(pixels, towardsPole), 6));
  expect(await refusal("rotate - --to-coords ecliptic", input)).toMatch(/states no frame.*--from-coords/);
  expect(await refusal("rotate - --to-coords ecliptic --phi 3", input)).toContain("Leave out the angles");
});

it("counts missing pixels as 0 in a spectrum, and elsewhere only if asked", async () => {
  const input = map(pixels.slice(0, 48), () => 1);
  const { stdout, stderr } = await cli("spectrum - --lmax 0", input);
  expect(stderr).toContain("sky fraction is 0.25");
  expect(table(stdout).rows).toEqual(near([[0, (4 * Math.PI) / 16]], 12));
  for (const command of ["forward -", "filter - --fwhm 5", "rotate - --phi 5"])
    expect(await refusal(command, input)).toMatch(/144 of 192 pixels.*--zero-missing/);
  expect((await rowsOf("forward - --lmax 0 --zero-missing", input))[0][2]).toBeCloseTo(Math.sqrt(4 * Math.PI) / 4, 12);
  expect(await refusal("forward -", map([...pixels, pixels[0]], Math.cos))).toContain("comes twice");
});

it("gives each file of a cross spectrum its own convention", async () => {
  const one = "l,m,value\n0,0,1\n";
  const rows = await rowsOf(`spectrum - --from real --against ${saved("a.csv", one)} --against-from 4pi`, one);
  expect(rows).toEqual(near([[0, Math.sqrt(4 * Math.PI)]], 12));
  const stated = saved("b.csv", `# convention: 4pi\n${one}`);
  expect(await rowsOf(`spectrum - --from real --against ${stated}`, one)).toEqual(rows);
});
