import { chooseSamples } from "@optisphere/compressed-sensing";
import { norm, normalSource, plus } from "@optisphere/legendre/shared";
import { type Grid, gridPoints } from "@optisphere/sampling";
import { evaluate } from "@optisphere/sht-core";
import { complexToReal, resizeCoefficients } from "@optisphere/spectral";
import { type AnalyseOptions, type AnalyseResult, analyse } from "../analysis/analyse.js";
import { type TestSignal, testSignal } from "./signals.js";

/** A made-up measurement. */
export interface Trial {
  readonly grid: Grid;
  readonly signal: TestSignal;
  /** The standard deviation of the added noise, as a share of the samples' RMS. */
  readonly noise: number;
  /** The share of the samples to remove. */
  readonly removed: number;
  readonly seed: number;
}

/** What came of a trial. Its coefficients are real. */
export interface TrialResult extends Omit<AnalyseResult, "document"> {
  readonly found: Float64Array;
  /** It may have more degrees than were found, and so has `difference`. */
  readonly truth: Float64Array;
  readonly difference: Float64Array;
  /** The RMS of the difference over the whole sphere, as a share of the signal's. */
  readonly error: number;
  /** The samples that were not removed. */
  readonly kept: Uint32Array;
}

/** Added to the seed, so that signal, noise and removal are independent. */
const STREAMS = { noise: 1e6, removal: 2e6 };

/** Samples a signal, spoils the samples as asked, finds the coefficients by the method that suits, and judges them. */
export async function runTrial(trial: Trial, options: AnalyseOptions): Promise<TrialResult> {
  const { grid, seed } = trial;
  const { bandLimit, antipodal } = grid;
  const truth = testSignal(trial.signal, bandLimit, seed);
  const points = gridPoints(grid);
  const clean = evaluate(truth, points, { real: true });
  const noise = (trial.noise * norm(clean)) / Math.sqrt(clean.length);
  const normal = normalSource(seed + STREAMS.noise);
  const noisy = clean.map((value) => value + noise * normal());
  const count = Math.max(1, Math.round((1 - trial.removed) * clean.length));
  const kept = chooseSamples(grid, count, { seed: seed + STREAMS.removal });
  const values = clean.map(() => Number.NaN);
  for (const index of kept) values[index] = noisy[index];

  const { document, ...how } = await analyse(
    { kind: "samples", points, values, complex: false, signals: 1, metadata: { bandLimit, antipodal } },
    { ...options, noise },
  );
  const found = complexToReal(document.values);
  const difference = plus(resizeCoefficients(found, Math.sqrt(truth.length), { real: true }), -1, truth);
  return { ...how, found, truth, difference, error: norm(difference) / norm(truth), kept };
}
