import { distance, dot, norm, normalSource } from "@optisphere/legendre/shared";
import { gaussGrid, gridPoints, optimalGrid, type Points } from "@optisphere/sampling";
import { evaluate } from "@optisphere/sht-core";
import { complexToReal, randomCoefficients, resizeCoefficients } from "@optisphere/spectral";
import { describe, expect, it } from "vitest";
import { planMeasurement, plannedBandLimit, predictedError, type Rig } from "../src/engine.js";
import { modelSpectrum } from "../src/grids/plan.js";
import { estimate, forward } from "../src/index.js";

const REAL = { real: true } as const;
const rig = (changes: Partial<Rig>): Rig => ({
  kind: "compact",
  size: { bandLimit: 6 },
  field: "smooth",
  noise: 0.02,
  ...changes,
});
const samplesOf = (points: Points, values: Float64Array) =>
  ({ kind: "samples", points, values, complex: false, signals: 1, metadata: {} }) as const;

describe("a plan", () => {
  it("takes the highest band limit that its size pays for", () => {
    const limit = (changes: Partial<Rig>) => plannedBandLimit(rig({ kind: "optimal", ...changes }));
    expect([63, 64].map((budget) => limit({ size: { budget } }))).toEqual([7, 8]);
    // Even degrees to 8 have 45 coefficients, and to 10 have 66.
    expect([44, 45, 65, 66].map((budget) => limit({ size: { budget }, antipodal: true }))).toEqual([7, 9, 9, 11]);
    expect([9, 10].map((bandLimit) => limit({ size: { bandLimit }, antipodal: true }))).toEqual([9, 9]);
  });

  it.each<Partial<Rig>>([
    { field: "band-limited", noise: 0.2 },
    { kind: "free", thetaRange: [0, 2.2] },
    { kind: "optimal", size: { bandLimit: 7 }, antipodal: true },
  ])("predicts the error that drawn fields have: %j", async (changes) => {
    const choices = rig(changes);
    const { points, bandLimit, error, errorInRange } = await planMeasurement(choices);
    const spectrum = modelSpectrum(choices, bandLimit).slice(0, 48);
    const probes = gridPoints(gaussGrid(12));
    const areas = probes.theta.map(Math.sin);
    const noise = normalSource(7);
    const draws = 16;
    const squares = areas.map(() => 0);
    for (let seed = 0; seed < draws; seed++) {
      const field = randomCoefficients(spectrum, { seed, real: true });
      const values = evaluate(field, points, REAL).map((value) => value + choices.noise * noise());
      const settings = { bandLimit, spectrum, noise: choices.noise, even: choices.antipodal, errors: false };
      const found = (await estimate(samplesOf(points, values), { ...settings, at: probes })).document.values;
      const truth = evaluate(field, probes, REAL);
      for (const i of squares.keys()) squares[i] += (found[i] - truth[i]) ** 2 / draws;
    }
    const rmsTo = (south: number) => {
      const weights = areas.map((area, i) => (probes.theta[i] <= south ? area : 0));
      return Math.sqrt(dot(weights, squares) / weights.reduce((sum, weight) => sum + weight));
    };
    // The errors of a draw have 20 or more degrees of freedom, so their RMS over 16 varies by under 5%.
    expect(Math.abs(rmsTo(Math.PI) / error - 1)).toBeLessThan(0.15);
    if (choices.thetaRange)
      expect(Math.abs(rmsTo(choices.thetaRange[1]) / Number(errorInRange) - 1)).toBeLessThan(0.15);
  });

  it("has model fields of RMS 1", () => {
    const spectrum = modelSpectrum({ field: "rough", antipodal: true }, 8);
    expect(spectrum.reduce((sum, power, l) => sum + (2 * l + 1) * power, 0)).toBeCloseTo(4 * Math.PI, 12);
    expect(spectrum[3]).toBe(0);
  });

  it("refuses a compact grid that the rig cannot reach, or would measure twice", async () => {
    await expect(planMeasurement(rig({ thetaRange: [0, 2] }))).rejects.toThrow("cannot reach");
    await expect(planMeasurement(rig({ antipodal: true }))).rejects.toThrow("both ends");
  });
});

it("predicts the error of a transform that aliases", async () => {
  const points = gridPoints(optimalGrid(16));
  const truth = randomCoefficients(modelSpectrum({ field: "smooth" }, 16), { seed: 3, real: true });
  const values = evaluate(truth, points, REAL);
  const samples = samplesOf(points, values);
  const { document } = await forward(samples);
  const predicted = predictedError(document, await estimate(samples, { bandLimit: 16 }));
  const found = resizeCoefficients(complexToReal(document.values), Math.sqrt(truth.length), REAL);
  // One field, whose spectrum is learned from 256 samples.
  expect(Math.abs(distance(found, truth) / norm(truth) / predicted - 1)).toBeLessThan(0.25);
});
