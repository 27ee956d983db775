import { optimalGrid } from "@optisphere/sampling";
import { evaluate } from "@optisphere/sht-core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { answer } from "../playground/compute/answer.js";
import { runExperiment } from "../playground/compute/experiment.js";
import { reportGrid } from "../playground/compute/grid-report.js";
import { normalNumbers, randomSplit } from "../playground/compute/random.js";
import { builtInSignal } from "../playground/compute/signals.js";
import type { ExperimentRequest, Outcome, SignalName } from "../playground/protocol.js";

/** Rounding at these band limits, with room for a noise gain of a few. */
const ROUNDING = 1e-12;
const signal = (name: SignalName) => ({ name, degree: 5, order: -3 });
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
const errorOf = ({ error }: Outcome) => error;
const scatter = (count: number) => {
  const theta = new Float64Array(count).map((_, i) => Math.acos(1 - (2 * i + 1) / count));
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
    expect(outcome).toMatchObject({ method: "recovery", converged: true, kept: { length: 72 }, samples: 144 });
    expect(errorOf(outcome)).toBeLessThan(1e-4);
    expect(errorOf(await run({ ...changes, prior: "smoothness" }))).toBeGreaterThan(0.3);
  });
});
