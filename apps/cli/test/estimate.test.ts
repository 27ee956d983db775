import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { responses, rows, sofaFile } from "../../../packages/formats/test/sofa-files.js";
import { cli, csv, largestDifference, notes, refusal, sample, saved, scratch, table } from "./harness.js";

/** A Fibonacci spiral from the north pole down to `lowest`, the cosine of a colatitude. */
const spiral = (count, lowest = -1) =>
  Array.from({ length: count }, (_, i) => [
    Math.acos(1 - ((1 - lowest) * (i + 0.5)) / count),
    (i * 2.399963229728653) % (2 * Math.PI),
  ]);
const field = (theta, phi) => Math.exp(Math.sin(theta) * Math.cos(phi)) + Math.cos(3 * theta);
const noisy = (theta, phi, i) => field(theta, phi) + 0.02 * Math.sin(i * i);
const POLES = "theta,phi\n0,0\n3.141592653589793,0\n";

async function estimated(flags, input) {
  const { code, stdout, stderr } = await cli(`estimate - ${flags}`, input);
  expect(code, stderr).toBe(0);
  return { ...table(stdout), stdout, stderr };
}

// With C_1 = 4π/3 alone the field is a·v + mean, where each part of a has variance 1. The six axes' ends, with noise 1,
// give a_z the precision 1 + 2, so cos θ shrinks by 2/3.
const AXES = [[0, 0], [Math.PI, 0], ...[0, 1, 2, 3].map((k) => [Math.PI / 2, (k * Math.PI) / 2])];
it.each([["l,cl\n0,0\n1,4.1887902047863905\n"], ["# normalization: power\n1,1\n"]])(
  "shrinks a dipole as the closed form does, with the spectrum %j",
  async (text) => {
    const input = sample("theta,phi,value", AXES, (theta) => [7 + Math.cos(theta)]);
    const flags = `--lmax 1 --noise 1 --spectrum ${saved("cl.csv", text)}`;
    const coefficients = await estimated(`${flags} --to real`, input);
    const expected = [
      [0, 0, 7 * Math.sqrt(4 * Math.PI)],
      [1, -1, 0],
      [1, 0, (2 / 3) * Math.sqrt((4 * Math.PI) / 3)],
      [1, 1, 0],
    ];
    expect(largestDifference(coefficients.rows, expected)).toBeLessThan(1e-8);
    expect(coefficients.stderr).toContain("Spectrum: stated, to degree 1. Noise: 1.00 (stated).");
    const { header, rows } = await estimated(`${flags} --at ${saved("p.csv", POLES)}`, input);
    expect(header).toBe("theta,phi,value,error");
    expect(
      largestDifference(
        rows.map((row) => [row[2]]),
        [[7 + 2 / 3], [7 - 2 / 3]],
      ),
    ).toBeLessThan(1e-8);
  },
);

it("reports what it learned, and has its largest error bars in a gap, which it draws", async () => {
  const file = scratch();
  const input = `# bandLimit: 8\n${sample("theta,phi,value", spiral(120, -0.5), (...point) => [noisy(...point)])}`;
  const { rows, stdout, stderr } = await estimated(`--at ${saved("p.csv", POLES)} --error-map ${file("e.svg")}`, input);
  expect(stderr).toMatch(
    /^Spectrum: C_l = \S+·\(l\+1\)\^-\d.*\(learned\)\. Noise: .*\nPredicted RMS .*\nSamples that were left/,
  );
  const [north, south] = rows;
  expect(Math.abs(north[2] - field(0, 0))).toBeLessThan(3 * north[3]);
  expect(south[3]).toBeGreaterThan(5 * north[3]);
  expect(readFileSync(file("e.svg"), "utf8")).toContain("Predicted error");
  expect((await cli(`plot - --signal error --width 200 -o ${file("t.svg")}`, stdout)).code).toBe(0);
});

it("treats each signal as it would alone, with a missing value as a row left out", async () => {
  const at = `--lmax 5 --at ${saved("p.csv", POLES)}`;
  const points = spiral(60);
  const both = sample("theta,phi,a,b", points, (t, p, i) => [i === 59 ? "" : noisy(t, p, i), 100 * noisy(t, -p, i)]);
  const together = await estimated(at, both);
  expect(together.header).toBe("theta,phi,a,a_error,b,b_error");
  expect(together.stderr).toContain("warning: Skipped 1 missing value of 120.");
  const a = await estimated(
    at,
    sample("theta,phi,value", points.slice(0, 59), (...point) => [noisy(...point)]),
  );
  const b = await estimated(
    at,
    sample("theta,phi,value", points, (t, p, i) => [100 * noisy(t, -p, i)]),
  );
  expect(
    largestDifference(
      together.rows,
      a.rows.map((row, i) => [...row, ...b.rows[i].slice(2)]),
    ),
  ).toBeLessThan(1e-8);
});

it("honours weights, on complex values", async () => {
  const input = sample("theta,phi,re,im,weight", spiral(80), (t, _, i) => (i ? [Math.cos(t), 2, 1] : [50, 50, 1e-12]));
  const { header, rows } = await estimated(`--lmax 3 --noise 0.001 --at ${saved("p.csv", POLES)}`, input);
  expect(header).toBe("theta,phi,value_re,value_im,error_re,error_im");
  expect(largestDifference([rows[0].slice(2)], [[1, 2, 0, 0]])).toBeLessThan(0.01);
});

it("finds an antipodal field from one hemisphere", async () => {
  const input = `# antipodal: true\n${sample("theta,phi,value", spiral(40, 0), (theta) => [Math.cos(theta) ** 2])}`;
  const { rows } = await estimated("--lmax 2 --to real", input);
  // cos²θ = 1/3 + (2/3)·P_2
  const expected = [Math.sqrt(4 * Math.PI) / 3, 0, 0, 0, 0, 0, (2 / 3) * Math.sqrt((4 * Math.PI) / 5), 0, 0];
  expect(largestDifference([rows.map((row) => row[2])], [expected])).toBeLessThan(1e-3);
});

it.each([
  ["", "theta,phi,value\n1,0,1\n", "Give the band limit"],
  ["--lmax 2", "theta,phi,value\n1,0,NaN\n", "Every value is missing"],
  ["--lmax 2", "theta,phi,value\n1,0,1\n45,90,1\n", "line 3: theta is 45"],
  ["--lmax 2", "theta,phi,Q,U\n1,0,1,1\n", "scalar fields only"],
  ["--lmax 2 --noise -1", "", "--noise"],
  ["--lmax 2 --at -", "", "cannot hold both"],
  ["--lmax 2 --error-map map.jpg", "", "PNG or SVG"],
])("refuses %s on %j", async (flags, input, message) => {
  expect(await refusal(`estimate - ${flags}`.trim(), input)).toContain(message);
});

it.each([
  ["0,1\n1,-2\n", "cl.csv: The spectrum is -2 at degree 1."],
  ["0,1,1\n1,2,2\n", "cl.csv: There are 2 spectra for 1 signal."],
  ["# normalization: watts\n0,1\n", "Expected one of cl, dl"],
  ["0,1\n5,1\n", "cl.csv: line 2: Expected degree 1"],
])("refuses the spectrum %j", async (text, message) => {
  const input = sample("theta,phi,value", AXES, (theta) => [theta]);
  expect(await refusal(`estimate - --lmax 1 --spectrum ${saved("cl.csv", text)}`, input)).toContain(message);
});

it("is named by a fit that swings in an unmeasured cap, and stays quiet there", async () => {
  // Pure delays, so that every response has the level 0 dB, from directions down to 40° below the horizon.
  const points = spiral(300, -0.64);
  const sources = points.map(([theta, phi]) => [(phi * 180) / Math.PI, 90 - (theta * 180) / Math.PI, 1]);
  const taps = ([theta, phi]) =>
    [1, -1].map((side) => {
      const delay = Math.round(8 + 7 * side * Math.sin(theta) * Math.sin(phi));
      return Array.from({ length: 16 }, (_, tap) => Number(tap === delay));
    });
  const file = saved(
    "cap.sofa",
    await sofaFile({ SourcePosition: rows(sources), "Data.IR": responses(points.map(taps)) }),
  );
  const warning = await notes(`fit ${file} --lmax 7`);
  expect(warning).toMatch(/warning: .*swings far beyond the data where there are no points/);
  expect(await notes(`fit ${file} --lmax 2`)).not.toContain("warning");
  const command = /"optisphere (estimate .*?)"/.exec(warning)[1];
  const { stdout } = await cli(`${command} --no-errors --at -`, "azimuth,elevation\n90,-69\n");
  const parts = table(stdout).rows[0].slice(2);
  expect(parts).toHaveLength(2 * 2 * 9);
  // Under +6 dB.
  expect(Math.max(...parts.map((part, i) => (i % 2 ? 0 : Math.hypot(part, parts[i + 1]))))).toBeLessThan(2);
});

it("is named by a fit's refusal, with the flags that the file needs", async () => {
  const file = saved(
    "few.txt",
    csv(
      "# no header",
      spiral(30).map(([t, p], i) => [t, p, noisy(t, p, i)]),
    ),
  );
  const message = await refusal(`fit ${file} --columns theta,phi,value --lmax 9`);
  const { code, stdout } = await cli(/"optisphere (estimate .*?)"/.exec(message)[1]);
  expect([code, table(stdout).rows.length]).toEqual([0, 100]);
});

it("does not have fit warn of exact or constant values, and fit takes a file's band limit", async () => {
  for (const f of [(theta) => Math.cos(theta) ** 3, () => 1e9 / 3]) {
    const input = `# bandLimit: 4\n${sample("theta,phi,value", spiral(60, 0), (theta) => [f(theta)])}`;
    expect((await cli("fit -", input)).stderr).toMatch(/^Fitted 16 coefficients.*\n$/);
  }
});
