import { describe, expect, it } from "vitest";
import { cli, csv, gridRows, largestDifference, output, refusal, scratch, shuffled, table } from "./harness.js";

const { sin, cos, sqrt, PI } = Math;
/** A few hundred roundings of values of size 1. */
const EXACT = 1e-13;
/** ₂Y(2,0) = √(15/32π) sin²θ, so Q + iU = (1 + 2i) sin²θ has E(2,0) = −K and B(2,0) = −2K. */
const K = sqrt((32 * PI) / 15);
/** Rings that see only a polar cap, on which least squares soon fails. */
const CAP = "8 --colatitudes 0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8";

const sampled = async (grid: string, field: (theta: number, phi: number) => number[]) =>
  (await gridRows(grid)).map(([theta, phi]) => [theta, phi, ...field(theta, phi)]);
const stokes = (theta: number) => [sin(theta) ** 2, 2 * sin(theta) ** 2];

/** Rows l, m, … that are zero but for those given by "l,m". */
function coefficients(bandLimit: number, width: number, given: Record<string, number[]>) {
  return Array.from({ length: bandLimit ** 2 }, (_, index) => {
    const l = Math.floor(sqrt(index));
    const m = index - l * l - l;
    return [l, m, ...(given[`${l},${m}`] ?? new Array(width).fill(0))];
  });
}

describe("grid --spin", () => {
  it("sets the guard and records the spin", async () => {
    const text = await output("grid 8 --spin -2");
    expect(text).toContain("# spin: -2\n");
    expect(table(text).rows).toEqual(await gridRows("8 --guard 2"));
    expect(await gridRows("8 --spin 2 --guard 3")).toEqual(await gridRows("8 --guard 3"));
    expect(await gridRows("8 --spin 2 --kind gauss")).toHaveLength(8 * 15);
  });

  it("keeps the spin in JSON, for inspect", async () => {
    const path = scratch()("grid.json");
    await output(["grid", "8", "--spin", "2", "-o", path]);
    expect(await output(["inspect", path])).toMatch(/for 60 coefficients\nSpin: +2\nForward method: +direct\n/);
    expect(await refusal(["inspect", path, "--spin", "1"])).toMatch(/says spin 2, but --spin is 1/);
  });

  it.each([
    ["grid 8 --spin 1.5", /--spin.*whole number/],
    ["grid 8 --spin -8", /spin -8 starts at degree 8.*9 or more.*--spin/],
    ["grid 9 --spin 1 --kind antipodal", /antipodal.*--kind optimal/],
    [`grid ${CAP} --spin 2 --guard 0`, /does not converge.*--guard 2\. The rings leave a gap/],
  ])("refuses %s", async (command, message) => {
    expect(await refusal(command)).toMatch(message);
  });
});

describe("a complex spin field", () => {
  // ±₂Y(2,2) = √(5/π)/8 · (1 ∓ cos θ)² e^{2iφ}
  const harmonic = (spin: number) => (theta: number, phi: number) => {
    const size = (sqrt(5 / PI) / 8) * (1 - Math.sign(spin) * cos(theta)) ** 2;
    return [size * cos(2 * phi), size * sin(2 * phi)];
  };
  const single = coefficients(6, 2, { "2,2": [1, 0] });

  it.each([2, -2])("matches the closed form at spin %i, both ways", async (spin) => {
    const rows = await sampled("6 --guard 2", harmonic(spin));
    const text = await output(`forward - --spin ${spin}`, csv("theta,phi,re,im", shuffled(rows)));
    expect(largestDifference(table(text).rows, single)).toBeLessThan(EXACT);
    const back = await output("inverse -", text);
    expect(largestDifference(table(back).rows, rows)).toBeLessThan(EXACT);
    expect(back).toContain(`# spin: ${spin}\n`);
    expect(await refusal("forward - --spin 1", back)).toMatch(/says spin -?2, but --spin is 1/);
    expect(await refusal("inverse - --spin 0", text)).toMatch(/says spin -?2, but --spin is 0/);
  });

  it("turns to least squares on L² samples, and says so", async () => {
    const text = csv("theta,phi,re,im", await sampled("6", harmonic(2)));
    const { stdout, stderr } = await cli("forward - --spin 2", text);
    expect(stderr).toMatch(/^warning: .*least squares.*--guard 2/);
    // The accuracy promised for least squares.
    expect(largestDifference(table(stdout).rows, single)).toBeLessThan(1e-9);
    expect(await output("inspect - --spin 2", text)).toMatch(/Forward method: +least squares/);
  });

  it("names the guard when least squares fails", async () => {
    const text = csv("theta,phi,re,im", await sampled(`${CAP} --allow-ill-conditioned`, () => [1, 0]));
    expect(await refusal("forward - --spin -2", text)).toMatch(/spin -2.*does not converge.*--guard 2/);
  });

  it("refuses a degree below the spin, by its line", async () => {
    const text = csv("l,m,re,im", coefficients(3, 2, { "1,0": [0, 1] }));
    expect(await refusal("inverse - --spin -2", text)).toMatch(/line 4: .*l = 1, m = 0 is not zero.*below 2/);
  });
});

describe("polarisation", () => {
  it("turns Q and U into E and B, and back", async () => {
    const rows = await sampled("6 --spin 2", stokes);
    const text = await output("forward -", csv("theta,phi,Q,U", shuffled(rows)));
    expect(table(text).header).toBe("l,m,E_re,E_im,B_re,B_im");
    expect(largestDifference(table(text).rows, coefficients(6, 4, { "2,0": [-K, 0, -2 * K, 0] }))).toBeLessThan(EXACT);
    const back = table(await output("inverse -", text));
    expect(back.header).toBe("theta,phi,Q,U");
    expect(largestDifference(back.rows, rows)).toBeLessThan(EXACT);
  });

  it("takes a temperature, in any column order and letter case", async () => {
    const rows = await sampled("4 --spin 2", (theta) => [...stokes(theta).reverse(), 3]);
    const text = await output("forward -", csv("theta,phi,u,q,i", rows));
    const expected = coefficients(4, 6, { "0,0": [3 * sqrt(4 * PI), 0, 0, 0, 0, 0], "2,0": [0, 0, -K, 0, -2 * K, 0] });
    expect(largestDifference(table(text).rows, expected)).toBeLessThan(EXACT);
    const back = table(await output("inverse - --kind gauss --band-limit 7", text));
    expect(back.header).toBe("theta,phi,T,Q,U");
    const finer = await sampled("7 --kind gauss", (theta) => [3, ...stokes(theta)]);
    expect(largestDifference(back.rows, finer)).toBeLessThan(EXACT);
  });

  it.each([
    ["Q,U", "forward - --spin 0"],
    ["E,B", "forward -"],
  ])("keeps scalar columns %s scalar, there and back", async (names, command) => {
    const rows = await sampled("3", (theta) => [1, cos(theta)]);
    const back = table(await output("inverse -", await output(command, csv(`theta,phi,${names}`, rows))));
    expect(back.header).toBe(`theta,phi,${names}`);
    expect(largestDifference(back.rows, rows)).toBeLessThan(EXACT);
  });

  it.each([
    ["Q,U,V", "forward -", /Remove "V".*--spin 0/],
    ["Q,U,T", "forward - --spin 1", /spin 2, not 1/],
    ["x,y,z", "forward - --spin 2", /complex, but the columns are real/],
  ])("refuses columns %s with %s", async (names, command, message) => {
    const rows = await sampled("4 --spin 2", () => [0, 0, 0]);
    expect(await refusal(command, csv(`theta,phi,${names}`, rows))).toMatch(message);
  });

  it("refuses an E that is not a real field", async () => {
    const text = csv("l,m,E_re,E_im,B_re,B_im", coefficients(3, 4, { "2,1": [1, 0, 0, 0] }));
    expect(await refusal("inverse -", text)).toMatch(/real field.*both signs of m/);
  });
});
