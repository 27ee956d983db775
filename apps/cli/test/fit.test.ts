import { writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { cli, csv, gridRows, largestDifference, output, refusal, sample, scratch, table } from "./harness.js";

/** A Fibonacci spiral from the north pole down to `lowest`, the cosine of a colatitude. */
const spiral = (count, lowest = -1) =>
  Array.from({ length: count }, (_, i) => [
    Math.acos(1 - ((1 - lowest) * (i + 0.5)) / count),
    (i * 2.399963229728653) % (2 * Math.PI),
  ]);

const indices = (L) =>
  Array.from({ length: L }, (_, l) => Array.from({ length: 2 * l + 1 }, (_, i) => [l, i - l])).flat();
const modes = (L, width, known) => indices(L).map(([l, m]) => [l, m, ...(known[`${l},${m}`] ?? Array(width).fill(0))]);
/** Rounding in a well-conditioned fit of values near 1. */
const ROUNDING = 1e-12;
const [Y00, Y10] = [Math.sqrt(4 * Math.PI), Math.sqrt((4 * Math.PI) / 3)];

it("fits several signals, and reports rank, condition and residual", async () => {
  const input = sample("theta,phi,a,b", spiral(40), (theta) => [1, Math.cos(theta)]);
  const { code, stdout, stderr } = await cli("fit - --band-limit 3", input);
  expect(code).toBe(0);
  expect(stderr).toMatch(
    /^a, b: Fitted 9 coefficients to \d+ rows: rank 9, condition number 1\.\d+, RMS residual \S+\.\n$/,
  );
  expect(table(stdout).header).toBe("l,m,a_re,a_im,b_re,b_im");
  const expected = modes(3, 4, { "0,0": [Y00, 0, 0, 0], "1,0": [0, 0, Y10, 0] });
  expect(largestDifference(table(stdout).rows, expected)).toBeLessThan(ROUNDING);
});

it.each(["NaN", "", "-1.6375e30"])("skips the missing value %j and says so", async (marker) => {
  const input = sample("theta,phi,value", await gridRows("4"), (_theta, _phi, i) => [i === 5 ? marker : 1]);
  const { stdout, stderr } = await cli("fit - --lmax 1", input);
  expect(stderr).toContain("warning: Skipped 1 missing value of 16.");
  expect(table(stdout).rows[0][2]).toBeCloseTo(3.5449077018, 10);
});

it("takes a weighted mean, beside real or complex columns", async () => {
  const real = await cli("fit - --lmax 0", "theta,phi,weight,value\n1,0,3,1\n2,1,1,5\n2,2,0,99\n");
  expect(largestDifference(table(real.stdout).rows, [[0, 0, 2 * Y00, 0]])).toBeLessThan(ROUNDING);
  const complex = await cli("fit - --lmax 0", "theta,phi,re,im,Weight\n1,0,1,4,3\n2,1,5,0,1\n");
  expect(largestDifference(table(complex.stdout).rows, [[0, 0, 2 * Y00, 3 * Y00]])).toBeLessThan(ROUNDING);
});

it("refuses too few directions in terms of flags, unless regularised", async () => {
  const half = spiral(15, 0);
  const input = sample("theta,phi,value", [...half, ...half.map(([t, p]) => [Math.PI - t, p + Math.PI])], () => [1]);
  expect(await refusal("fit - --lmax 6 --even", input)).toMatch(/rank is 15 of 28.*--lmax 4.*--regularization auto/);
  const { stdout } = await cli("fit - --lmax 6 --regularization 0.006", `# antipodal: true\n${input}`);
  expect(largestDifference(table(stdout).rows, modes(7, 2, { "0,0": [Y00, 0] }))).toBeLessThan(1e-10);
});

it("warns of a cap with no measurements, which a penalty cures", async () => {
  const input = sample("theta,phi,value", spiral(400, -0.64), (theta, _phi, i) => [
    Math.cos(theta) + 0.01 * Math.sin(i * i),
  ]);
  expect((await cli("fit - --lmax 5", input)).stderr).not.toContain("warning");
  expect((await cli("fit - --lmax 10", input)).stderr).toMatch(/warning: The condition number is .*--regularization/);
  const { stdout, stderr } = await cli("fit - --lmax 10 --regularization auto", input);
  expect(stderr).toMatch(/^Fitted 121 coefficients to \d+ rows: .*regularization .*\n$/);
  expect(table(stdout).rows[2][2]).toBeCloseTo(Y10, 1);
});

it("fits T, Q and U, and evaluates them elsewhere", async () => {
  const stokes = (theta) => [Math.cos(theta), Math.sin(theta) ** 2, 2 * Math.sin(theta) ** 2];
  const input = sample("theta,phi,T,Q,U", spiral(50), (theta, _phi, i) =>
    i === 3 ? [stokes(theta)[0], "", 7] : stokes(theta),
  );
  const { stdout } = await cli("fit - --band-limit 4", input);
  const e20 = -Math.sqrt((32 * Math.PI) / 15);
  const expected = modes(4, 6, { "1,0": [Y10, 0, 0, 0, 0, 0], "2,0": [0, 0, e20, 0, 2 * e20, 0] });
  expect(largestDifference(table(stdout).rows, expected)).toBeLessThan(ROUNDING);

  const points = scratch()("points.csv");
  writeFileSync(points, csv("theta,phi", spiral(7)));
  const values = table(await output(["evaluate", "-", "--at", points], stdout));
  expect(values.header).toBe("theta,phi,T,Q,U");
  expect(
    largestDifference(
      values.rows,
      spiral(7).map(([t, p]) => [t, p, ...stokes(t)]),
    ),
  ).toBeLessThan(ROUNDING);
});

it("agrees with inverse on E and B of every order", async () => {
  const known = { "2,1": [1, 2, 3, 4], "2,-1": [-1, 2, -3, 4], "3,2": [5, 6, 7, 8], "3,-2": [5, -6, 7, -8] };
  const input = csv("l,m,E_re,E_im,B_re,B_im", modes(4, 4, known));
  const path = scratch()("stokes.csv");
  const stokes = await output("inverse - --kind gauss", input);
  writeFileSync(path, stokes);
  const values = await output(["evaluate", "-", "--at", path], input);
  expect(largestDifference(table(values).rows, table(stokes).rows)).toBeLessThan(ROUNDING);
  const { stdout } = await cli("fit - --band-limit 4", stokes);
  expect(largestDifference(table(stdout).rows, table(input).rows)).toBeLessThan(ROUNDING);
  const unreal = csv("l,m,E_re,E_im,B_re,B_im", modes(3, 4, { "2,1": [1, 0, 0, 0] }));
  expect(await refusal(["evaluate", "-", "--at", path], unreal)).toContain("E is not a real field");
});

it("evaluates a spin harmonic to its reference value", async () => {
  const points = scratch()("points.csv");
  writeFileSync(points, "theta,phi\n1,0.5\n");
  const text = await output(
    ["evaluate", "-", "--spin", "10", "--at", points],
    csv("l,m,re,im", modes(13, 2, { "12,3": [1, 0] })),
  );
  expect(text).toContain("# spin: 10");
  expect(largestDifference(table(text).rows, [[1, 0.5, -0.00783965018552, -0.110550199505]])).toBeLessThan(1e-12);
});

it.each([
  ["fit -", "theta,phi,value\n1,0,1\n", "Give the band limit"],
  ["fit - --lmax 0", "theta,phi,value\n1,0,1\n45,90,1\n", "line 3: theta is 45"],
  ["fit - --lmax 0", "theta,phi,value,weight\n1,0,1,-1\n", "line 2: The weight is -1"],
  ["fit - --lmax 0", "theta,phi,value,weight\n1,0,1,\n", 'line 2: Column "weight" needs a number'],
  ["fit - --lmax 0", "theta,phi,value\n1,0,NaN\n", "is missing"],
  ["fit - --lmax 1 --spin 2", "theta,phi,re,im\n1,0,1,1\n", "band limit of 3 or more"],
  ["fit - --lmax 0 --regularization some", "", "or the word auto"],
  ["evaluate - --at -", "", "cannot hold both"],
])("refuses %s on %j", async (command, input, message) => {
  expect(await refusal(command, input)).toContain(message);
});
