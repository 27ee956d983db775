import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { cli, gridRows, output, refusal, sample, scratch, table } from "./harness.js";

const Y00 = Math.sqrt(4 * Math.PI);
const Y10 = Math.sqrt((4 * Math.PI) / 3);

/** The largest error in a column of coefficients, given those that are not zero by their index. */
function errorOf(text, known, column = 2) {
  const { rows } = table(text);
  expect(rows).not.toEqual([]);
  return Math.max(...rows.map((row, index) => Math.abs(row[column] - (known[index] ?? 0))));
}

it("takes a seeded subset of a grid", async () => {
  const all = (await gridRows("8")).map(String);
  const some = (await gridRows("8 --take 20 --seed 3")).map(String);
  expect(some).toHaveLength(20);
  expect(all.filter((point) => some.includes(point))).toEqual(some);
  expect((await gridRows("8 --take 20 --seed 3")).map(String)).toEqual(some);
  expect((await gridRows("8 --take 20 --seed 4")).map(String)).not.toEqual(some);
  expect(await refusal("grid 8 --take 65")).toContain("has 64 points");
  expect(await refusal("grid 8 --seed 1")).toContain("Add --take");
});

it("recovers sparse signals, each with its own holes", async () => {
  const input = sample("theta,phi,a,b", await gridRows("8 --take 32"), (theta, _phi, i) => [
    i % 8 ? 1 + Math.cos(theta) : "",
    -Math.cos(theta),
  ]);
  const { stdout, stderr } = await cli("recover - --band-limit 8", input);
  expect(stderr).toMatch(/^a: Recovered from 28 values \(4 more missing\): converged.*\nb: Recovered from 32 values: /);
  expect(errorOf(stdout, { 0: Y00, 2: Y10 })).toBeLessThan(1e-6);
  expect(errorOf(stdout, { 2: -Y10 }, 4)).toBeLessThan(1e-6);
});

it("reports on many signals in one line", async () => {
  const input = sample("theta,phi,a,b,c,d", await gridRows("8 --take 32"), (theta, _phi, i) => [
    i % 8 ? 1 : "",
    ...[1, 2, 3].map((factor) => factor * Math.cos(theta)),
  ]);
  const { stdout, stderr } = await cli("recover - --band-limit 8", input);
  expect(stderr).toMatch(/^a and 3 more: Recovered from 28 to 32 values \(0 to 4 more missing\): converged .*\n$/);
  expect(errorOf(stdout, { 2: 3 * Y10 }, 8)).toBeLessThan(1e-6);
  const cut = await cli("recover - --band-limit 8 --max-iterations 2 --allow-unconverged", input);
  expect(cut.stderr).toMatch(/^warning: a and 3 more: The recovery did not converge in 2 iterations .*\n$/);
});

it("recovers E and B from too few Q and U", async () => {
  const input = sample("theta,phi,Q,U", await gridRows("8 --spin 2 --take 30"), (theta) => [Math.sin(theta) ** 2, 0]);
  const { stdout } = await cli("recover - --band-limit 8", input);
  expect(errorOf(stdout, { 6: -Math.sqrt((32 * Math.PI) / 15) })).toBeLessThan(1e-6);
  expect(errorOf(stdout, {}, 4)).toBeLessThan(1e-6);
});

it.each(["total-variation", "smoothness"])("fills the holes of a constant with %s", async (prior) => {
  const input = sample("theta,phi,value", await gridRows("6"), (_theta, _phi, i) => [i % 3 ? "" : 1]);
  const { stdout } = await cli(`recover - --band-limit 6 --prior ${prior}`, input);
  // Ten times the loosest prior's stopping tolerance.
  expect(errorOf(stdout, { 0: Y00 })).toBeLessThan(1e-3 * Y00);
});

it("undoes a blur given in degrees", async () => {
  const damping = Math.exp(-((Math.PI / 4) ** 2) / (8 * Math.LN2));
  const input = sample("theta,phi,value", await gridRows("4"), (theta) => [2 + damping * Math.cos(theta)]);
  const { stdout } = await cli("recover - --band-limit 3 --fwhm 45 --prior sparse-values --non-negative", input);
  expect(errorOf(stdout, { 0: 2 * Y00, 2: Y10 })).toBeLessThan(1e-3 * Y00);
});

it("refuses contradictory values, and shrinks to the noise bound with weights", async () => {
  expect(await refusal("recover - --lmax 1", "theta,phi,value\n1,0,1\n1,0,3\n")).toMatch(/off by 1.00 RMS.*--noise/);
  // One value: 4·(5 − f)² ≤ 1 + 2√2, and the least |f| is at the bound.
  const { stdout } = await cli("recover - --lmax 0 --noise 1", "theta,phi,value,weight\n1,0,5,4\n2,0,99,0\n");
  expect(table(stdout).rows[0][2] / Y00).toBeCloseTo(5 - Math.sqrt(1 + 2 * Math.SQRT2) / 2, 3);
});

it("writes nothing from an unconverged run, unless told to", async () => {
  const input = sample("theta,phi,value", await gridRows("8 --take 30"), (theta) => [Math.cos(theta)]);
  const path = scratch()("coefficients.csv");
  const command = ["recover", "-", "--band-limit", "8", "--max-iterations", "2", "-o", path];
  expect(await refusal(command, input)).toMatch(/did not converge in 2 iterations.*--allow-unconverged/);
  expect(existsSync(path)).toBe(false);
  const { code, stderr } = await cli([...command, "--allow-unconverged"], input);
  expect([code, existsSync(path)]).toEqual([0, true]);
  expect(stderr).toMatch(/^warning: The recovery did not converge[^\n]*\n$/);
});

it.each([
  ["--prior magic", "theta,phi,value\n1,0,1\n", "sparse, sparse-values, total-variation, smoothness"],
  ["--fwhm 200", "theta,phi,value\n1,0,1\n", "at most 180"],
  ["--noise -1", "theta,phi,value\n1,0,1\n", "0 or more"],
  ["--non-negative", "theta,phi,re,im\n1,0,1,1\n", "--non-negative needs real"],
  ["--noise 1", "theta,phi,value\n1,0,\n", "Every value is missing"],
  ["--noise 1", "# antipodal: true\ntheta,phi,value\n1,0,1\n", "odd degrees"],
])("refuses %s on %j", async (flags, input, message) => {
  expect(await refusal(`recover - --lmax 2 ${flags}`, input)).toContain(message);
});

it.each(["evaluate", "fit", "recover"])("has examples in the help of %s", async (name) => {
  expect(await output(`${name} --help`)).toMatch(new RegExp(`Examples:\n.*\n  optisphere ${name} `));
});
