import { csvFormat } from "@optisphere/formats";
import { antipodalGrid, gaussGrid, gridPoints, optimalGrid, type Points } from "@optisphere/sampling";
import { evaluate } from "@optisphere/sht-core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { answer } from "../playground/compute/answer.js";
import { runExperiment } from "../playground/compute/experiment.js";
import { reportGrid } from "../playground/compute/grid-report.js";
import { normalNumbers, randomSplit } from "../playground/compute/random.js";
import { builtInSignal } from "../playground/compute/signals.js";
import type { ExperimentRequest, Outcome, SignalName, TableOptions } from "../playground/protocol.js";

/** Rounding at these band limits, with room for a noise gain of a few. */
const ROUNDING = 1e-12;
const signal = (name: SignalName) => ({ name, degree: 5, order: -3 });
const file = (text: string, options: TableOptions = {}) => ({ source: { file: new Blob([text]), options } });
const request = (changes: Partial<ExperimentRequest>): ExperimentRequest => ({
  grid: optimalGrid(12),
  source: signal("smooth"),
  noise: 0,
  removed: 0,
  prior: "sparse",
  seed: 1,
  ...changes,
});
const run = (changes: Partial<ExperimentRequest>) => runExperiment(request(changes), () => {});
const errorOf = ({ accuracy }: Outcome) => (accuracy.against === "nothing" ? Number.NaN : accuracy.error);

/** z = cos θ is √(4π/3)·Y(1,0), and z² has the mean 1/3. */
const Z = Math.sqrt((4 * Math.PI) / 3);
const table = ({ theta, phi }: Points, value = (t: number, _row: number): unknown => Math.cos(t)) =>
  `theta,phi,value\n${Array.from(theta, (t, row) => `${t},${phi[row]},${value(t, row)}`).join("\n")}\n`;
const scatter = (count: number, lowest = -1) => {
  const theta = new Float64Array(count).map((_, i) => Math.acos(1 - ((1 - lowest) * (i + 0.5)) / count));
  return { theta, phi: theta.map((_, i) => (2.4 * i) % (2 * Math.PI)) };
};

describe("the grid report", () => {
  it("counts samples and gives unit vectors", async () => {
    const report = await reportGrid({ bandLimit: 4, placement: "greedy", guard: 1 }, () => {});
    expect(report).toMatchObject({ samples: 1 + 5 + 7 + 7, gaussSamples: 4 * 7, backend: "simd" });
    expect(report.vectors[5]).toBeCloseTo(Math.cos(report.grid.rings[1].theta), 6);
  });
});

describe("random draws", () => {
  it("split every index into one of two sets", () => {
    const property = fc.property(fc.nat(200), fc.nat(200), fc.nat(), (a, b, seed) => {
      const [first, second] = randomSplit(a + b + 1, a, seed);
      expect(first.length).toBe(a);
      expect(new Set([...first, ...second].filter((index) => index <= a + b)).size).toBe(a + b + 1);
    });
    fc.assert(property, { seed: 1 });
  });

  it("have unit variance", () => {
    // The mean square of 10,000 has a standard deviation of 0.014.
    expect(normalNumbers(10_000, 3).reduce((sum, x) => sum + x * x, 0) / 10_000).toBeCloseTo(1, 1);
  });
});

describe("built-in signals", () => {
  it("gives the peak coefficients that sum to its closed form", () => {
    const peak = builtInSignal(signal("peak"), 64, 1);
    const points = scatter(50);
    const sums = evaluate(peak.coefficients, points, { real: true });
    // The degrees from 96 up add at most about 200 × 0.8⁹⁶/9.
    for (const [i, value] of peak.valuesAt(points).entries()) expect(sums[i]).toBeCloseTo(value, 7);
  });

  it("gives the caps their area", () => {
    const area = [0.7, 0.55, 0.45, 0.35].reduce((sum, radius) => sum + 2 * Math.PI * (1 - Math.cos(radius)), 0);
    expect(builtInSignal(signal("caps"), 16, 1).coefficients[0] * Math.sqrt(4 * Math.PI)).toBeCloseTo(area, 12);
  });

  it.each(["harmonic", "sparse", "smooth", "caps"] as const)("transforms %s exactly", async (name) => {
    const outcome = await run({ source: signal(name) });
    expect(errorOf(outcome)).toBeLessThan(ROUNDING);
    expect(outcome.notes).toEqual([]);
    if (name === "harmonic")
      expect(outcome.largest[0]).toEqual({ l: 5, m: -3, value: expect.closeTo(1, 12), truth: 1 });
  });

  it("shows aliasing, which falls as L rises", async () => {
    const [coarse, fine] = [
      await run({ source: signal("peak") }),
      await run({ source: signal("peak"), grid: optimalGrid(32) }),
    ];
    expect(coarse.notes[0]).toContain("alias");
    // The amplitude of degree l falls as √l·0.8ˡ: 50 times from 12 to 32.
    expect(errorOf(coarse)).toBeGreaterThan(0.1);
    expect(errorOf(fine)).toBeLessThan(errorOf(coarse) / 10);
  });
});

describe("noise and removal", () => {
  it("magnifies noise by about the noise gain", async () => {
    const { grid, noiseGain } = await reportGrid({ bandLimit: 24, placement: "elimination", guard: 2 }, () => {});
    const ratio = errorOf(await run({ grid, noise: 0.1 })) / (0.1 * noiseGain);
    // One draw, and the samples' RMS is not quite the sphere's.
    expect(Math.abs(ratio - 1)).toBeLessThan(0.3);
  });

  it("refuses a singular grid, and names the compact one", async () => {
    const replies: unknown[] = [];
    const grid = optimalGrid(64, { placement: "simple", measure: "tan" });
    await answer({ kind: "experiment", request: request({ grid }) }, (reply) => replies.push(reply));
    expect(replies.at(-1)).toEqual({ failure: { message: expect.stringMatching(/above 1e8.*compact grid/) } });
  });

  it("recovers a sparse signal with the right prior only", async () => {
    const changes = { source: signal("sparse"), removed: 0.5 };
    const outcome = await run(changes);
    expect(outcome).toMatchObject({ method: "recovery", converged: true, used: 72, samples: 144 });
    expect(errorOf(outcome)).toBeLessThan(1e-4);
    expect(errorOf(await run({ ...changes, prior: "smoothness" }))).toBeGreaterThan(0.3);
  });
});

describe("files", () => {
  const dipole = { l: 1, m: 0, value: expect.closeTo(Z, 8), truth: undefined };
  const grid = optimalGrid(4);

  it("transforms samples on their own grid in any order, and claims no error", async () => {
    const { theta, phi } = gridPoints(optimalGrid(5));
    const outcome = await run(file(table({ theta: theta.reverse(), phi: phi.reverse() })));
    expect(outcome).toMatchObject({ method: "transform", bandLimit: 5, accuracy: { against: "nothing" } });
    expect(outcome.largest[0]).toEqual(dipole);
    const saved = await csvFormat.read([new Uint8Array(await outcome.csv.arrayBuffer())]);
    expect(saved).toMatchObject({ metadata: { convention: "real" }, values: { 2: expect.closeTo(Z, 12) } });
  });

  it.each([0.25, Number.NaN])("takes a repeated meridian that is off by %d", async (offset) => {
    const rows = [15, 45, 75, 105, 135, 165].flatMap((theta) =>
      Array.from({ length: 13 }, (_, k) => {
        const seam = k === 12 ? offset : k === 0 ? -offset || 0 : 0;
        return `${90 - theta},${30 * k},${Math.cos((theta * Math.PI) / 180) + seam}`;
      }),
    );
    const outcome = await run(file(`lat,lon,value\n${rows.join("\n")}\n`));
    expect(outcome).toMatchObject({ method: "transform", samples: 72 });
    expect(outcome.largest[0]).toEqual(dipole);
    expect(Math.abs(outcome.largest[1].value)).toBeLessThan(ROUNDING);
    expect(outcome.notes.join()).toContain("meridian comes twice");
  });

  it("fits scattered samples, and holds some out", async () => {
    const outcome = await run({ grid, ...file(table(scatter(100))) });
    expect(outcome).toMatchObject({ method: "least-squares", accuracy: { against: "held-out", points: 10 } });
    expect(outcome.largest[0]).toEqual(dipole);
    expect(errorOf(outcome)).toBeLessThan(ROUNDING);
  });

  it("fits a grid that is too large, at the chosen band limit", async () => {
    const outcome = await run({ grid, ...file(table(gridPoints(optimalGrid(65)))) });
    expect(outcome).toMatchObject({
      method: "least-squares",
      bandLimit: 4,
      notes: [expect.stringContaining("too large")],
    });
    expect(outcome.largest[0]).toEqual(dipole);
  });

  it("does not flatter a fit to noise", async () => {
    const noise = normalNumbers(200, 5);
    const outcome = await run({ grid: optimalGrid(10), ...file(table(scatter(200), (_, row) => noise[row])) });
    // At the fitted samples the error would be √(1 − 100/200).
    expect(errorOf(outcome)).toBeGreaterThan(0.9);
  });

  it("smooths a fit to half a sphere", async () => {
    expect(await run({ grid: optimalGrid(8), ...file(table(scatter(150, 0))) })).toMatchObject({
      method: "regularized",
    });
  });

  it("skips missing values, and tests on removed ones", async () => {
    const text = table(gridPoints(gaussGrid(6)), (t, row) => (row === 7 ? "NaN" : Math.cos(t)));
    const outcome = await run({ ...file(text), removed: 0.6 });
    expect(outcome).toMatchObject({ samples: 65, used: 26, accuracy: { against: "removed", points: 39 } });
    expect(errorOf(outcome)).toBeLessThan(1e-4);
  });

  it.each([0, 0.2])("takes an antipodal grid with %d removed", async (removed) => {
    const outcome = await run({ ...file(table(gridPoints(antipodalGrid(9)), (t) => Math.cos(t) ** 2)), removed });
    expect(outcome.largest[0]).toMatchObject({ l: 0, value: expect.closeTo(Math.sqrt(4 * Math.PI) / 3, 3) });
  });

  it("converts coefficients from the chosen convention", async () => {
    const outcome = await run(file("l,m,value\n0,0,0\n1,-1,0\n1,0,1\n1,1,0\n", { convention: "schmidt" }));
    expect(outcome.largest[0]).toEqual({ ...dipole, truth: expect.closeTo(Z, 12) });
  });

  it("copes with a signal of zero", async () => {
    const outcome = await run(file("l,m,re,im\n0,0,0,0\n"));
    expect(errorOf(outcome)).toBe(0);
  });

  it.each([
    ["theta,phi,value\n1,2,3\n1,x2,3\n", /^line 3/, undefined],
    ["theta,phi\n1,2\n", /no values/, undefined],
    ["theta,phi,value\n90,0,1\n", /degrees/, "angles"],
    ["l,m,value\n0,0,1\n", /which real convention/, "convention"],
    ["# convention: 4pi\nl,m,re,im\n0,0,1,0\n", /4pi/, "convention"],
    ["theta,phi,value\n1,2,1e200\n", /another unit/, undefined],
    ["# spin: 2\ntheta,phi,re,im\n1,2,3,4\n", /spin 2/, undefined],
    [table(scatter(20_001)), /samples is 20001.*at most 20000/, undefined],
    ["x".repeat(4_000_001), /megabytes is 4.1/, undefined],
  ])("refuses bad file %#", async (text, message, setting) => {
    const replies: unknown[] = [];
    await answer({ kind: "experiment", request: request(file(text)) }, (reply) => replies.push(reply));
    expect(replies.at(-1)).toEqual({ failure: { message: expect.stringMatching(message), setting } });
  });
});
