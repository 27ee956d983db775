import { optimalGrid } from "@optisphere/sampling";
import { describe, expect, it } from "vitest";
import { answer } from "../playground/compute/answer.js";
import { runExperiment } from "../playground/compute/experiment.js";
import { reportGrid } from "../playground/compute/grid-report.js";
import type { ExperimentRequest } from "../playground/protocol.js";

const request = (changes: Partial<ExperimentRequest>): ExperimentRequest => ({
  grid: optimalGrid(12),
  signal: { name: "harmonic", degree: 5, order: -3 },
  noise: 0,
  removed: 0,
  prior: "sparse",
  seed: 1,
  ...changes,
});
const run = (changes: Partial<ExperimentRequest>) => runExperiment(request(changes), () => {});

it("reports a grid's samples, as unit vectors", async () => {
  const report = await reportGrid({ bandLimit: 4, placement: "greedy", guard: 1 }, () => {});
  expect(report).toMatchObject({ samples: 1 + 5 + 7 + 7, gaussSamples: 4 * 7, backend: "simd" });
  expect(report.vectors[5]).toBeCloseTo(Math.cos(report.grid.rings[1].theta), 6);
});

describe("an experiment", () => {
  it("lists the harmonic that it found", async () => {
    const { largest, notes, samples } = await run({});
    expect(largest[0]).toEqual({ l: 5, m: -3, value: expect.closeTo(1, 12), truth: 1 });
    expect([notes, samples]).toEqual([[], 144]);
  });

  it("says that a signal aliases, and charts its degree", async () => {
    const { notes, spectra } = await run({ signal: { name: "harmonic", degree: 30, order: 2 } });
    expect(notes[0]).toContain("alias");
    expect(spectra[0].power[30]).toBeCloseTo(1 / (4 * Math.PI), 12);
  });

  it("refuses a singular grid, and names the compact one", async () => {
    const replies: unknown[] = [];
    const grid = optimalGrid(64, { placement: "simple", measure: "tan" });
    await answer({ kind: "experiment", request: request({ grid }) }, (reply) => replies.push(reply));
    expect(replies.at(-1)).toEqual({ failure: { message: expect.stringMatching(/above 1e8.*compact grid/) } });
  });
});
