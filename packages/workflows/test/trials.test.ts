import { smoothness, sparseCoefficients } from "@optisphere/compressed-sensing";
import { optimalGrid, vectorsOfPoints } from "@optisphere/sampling";
import { evaluate, noiseGain } from "@optisphere/sht-core";
import { describe, expect, it } from "vitest";
import { runTrial, type TestSignal, type Trial } from "../src/engine.js";
import { testSignal } from "../src/trials/signals.js";

/** Rounding at these band limits, with room for a noise gain of a few. */
const ROUNDING = 1e-12;
const signal = (name: TestSignal["name"]) => ({ name, degree: 5, order: -3 });
const run = (changes: Partial<Trial>, prior = sparseCoefficients()) =>
  runTrial(
    { grid: optimalGrid(12), signal: signal("smooth"), noise: 0, removed: 0, seed: 1, ...changes },
    { prior, allowUnconverged: true },
  );

describe("test signals", () => {
  it("give the peak coefficients that sum to the Poisson kernel", () => {
    const theta = new Float64Array(50).map((_, i) => Math.acos(1 - (2 * i + 1) / 50));
    const points = { theta, phi: theta.map((_, i) => 2.4 * i) };
    const sums = evaluate(testSignal(signal("peak"), 8, 1), points, { real: true });
    for (const [i, [x, y, z]] of vectorsOfPoints(points).entries()) {
      expect(sums[i]).toBeCloseTo(0.2 ** 3 / (1.64 - 1.6 * (0.8 * x + 0.36 * y + 0.48 * z)) ** 1.5, 12);
    }
  });

  it("give the caps their area", () => {
    const area = [0.7, 0.55, 0.45, 0.35].reduce((sum, radius) => sum + 2 * Math.PI * (1 - Math.cos(radius)), 0);
    expect(testSignal(signal("caps"), 16, 1)[0] * Math.sqrt(4 * Math.PI)).toBeCloseTo(area, 12);
  });

  it("give the sparse one a 40th of the coefficients", () => {
    expect(testSignal(signal("sparse"), 20, 1).filter(Boolean)).toHaveLength(10);
  });
});

describe("a trial", () => {
  it.each(["harmonic", "sparse", "smooth", "caps"] as const)("transforms %s exactly", async (name) => {
    const { error, method, found } = await run({ signal: signal(name) });
    expect(method).toBe("transform");
    expect(error).toBeLessThan(ROUNDING);
    if (name === "harmonic") expect(found[5 * 5 + 5 - 3]).toBeCloseTo(1, 12);
  });

  it("shows aliasing, which falls as L rises", async () => {
    const coarse = await run({ signal: signal("peak") });
    const fine = await run({ signal: signal("peak"), grid: optimalGrid(32) });
    // The amplitude of degree l falls as √l·0.8ˡ: 50 times from 12 to 32.
    expect(coarse.error).toBeGreaterThan(0.1);
    expect(fine.error).toBeLessThan(coarse.error / 10);
  });

  it("magnifies noise by about the noise gain", async () => {
    const grid = optimalGrid(24, { guard: 2 });
    const ratio = (await run({ grid, noise: 0.1 })).error / (0.1 * noiseGain(grid));
    // One draw, and the samples' RMS is not quite the sphere's.
    expect(Math.abs(ratio - 1)).toBeLessThan(0.3);
  });

  it("recovers a sparse signal with the right prior only", async () => {
    const changes = { signal: signal("sparse"), removed: 0.5 };
    const result = await run(changes);
    expect(result).toMatchObject({ method: "recovery", converged: true, kept: { length: 72 } });
    expect(result.error).toBeLessThan(1e-4);
    expect((await run(changes, smoothness())).error).toBeGreaterThan(0.3);
  });
});
