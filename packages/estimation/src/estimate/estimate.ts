import {
  checkFinite,
  checkNotNegative,
  checkOptions,
  checkWhole,
  describeValue,
  largestSize,
  PROGRESS_OPTIONS,
  type Reporter,
  withProgress,
} from "@optisphere/legendre/shared";
import { checkBandLimit, type Points } from "@optisphere/sampling";
import { LinearAlgebra } from "@optisphere/sht-core/engine";
import { solveForCoefficients } from "./coefficient-solver.js";
import { solveDense } from "./dense-solver.js";
import { varianceOf } from "./kernel.js";
import { learn, unitKernel } from "./learn.js";
import { Neighbours } from "./neighbours.js";
import { solveAtPoints } from "./point-solver.js";
import { during, type Model, type Problem } from "./problem.js";
import { assemble, type Group } from "./result.js";
import { prepareSamples, type Samples } from "./samples.js";
import type { Estimate, EstimateMethod, EstimateOptions } from "./types.js";

const OPTIONS = {
  bandLimit: "any",
  real: "boolean",
  signals: "number",
  weights: "any",
  spectrum: "any",
  noise: "number",
  learn: "any",
  method: "any",
  backend: "any",
  ...PROGRESS_OPTIONS,
} as const;

/** The most points for the dense solver: by default, by default for many signals, and when it is asked for. */
const MOST_DENSE = { usual: 1200, manySignals: 2400, asked: 6000 };
const MANY_SIGNALS = 32;
const MOST_DEGREES = 4096;
/** An amplitude, an exponent, the noise and the mean need more values than that. */
const LEAST_PLACES = 5;
/** The least ratio of noise to signal variance, for each point: a little above the rounding of each solver. */
const LEAST_RATIO = { dense: 1e-14, iterative: 1e-12 };

function checkChoice(name: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value as string)) return;
  throw new RangeError(`${name} must be "${choices.join('" or "')}", got ${describeValue(value)}.`);
}

/** A copy that ends at its last power, with a C_0 that lets the mean differ from that of the values. */
function checkedSpectrum(given: ArrayLike<number>): Float64Array {
  if (typeof given !== "object" || typeof given?.length !== "number") {
    throw new TypeError(`spectrum must be an array of C_l from degree 0, got ${describeValue(given)}.`);
  }
  checkFinite("spectrum", given);
  const all = Float64Array.from(given);
  const bad = all.findIndex((power) => power < 0);
  if (bad >= 0) throw new RangeError(`spectrum[${bad}] is ${all[bad]}, but a power cannot be negative.`);
  const spectrum = all.slice(0, 1 + all.reduce((last, power, l) => (power > 0 ? l : last), 0));
  if (spectrum.length < 2) {
    throw new RangeError(
      "The spectrum has no power above degree 0, so it allows only a constant. Leave it out to learn it.",
    );
  }
  if (spectrum.length > MOST_DEGREES) {
    throw new RangeError(
      `The spectrum has ${spectrum.length} degrees, but at most ${MOST_DEGREES} can be used. Cut it, and count the rest as noise.`,
    );
  }
  const largest = largestSize(spectrum.subarray(1));
  // The C_0 of a huge mean, which is taken out anyway, would drown the rest in rounding.
  spectrum[0] = Math.min(spectrum[0] || largest, 1e4 * largest);
  return spectrum;
}

function chooseMethod({ count, whitened }: Samples, asked?: EstimateMethod): EstimateMethod {
  if (asked === "dense" && count > MOST_DENSE.asked) {
    throw new RangeError(
      `The dense method takes up to ${MOST_DENSE.asked} points, got ${count}. Use the iterative one.`,
    );
  }
  const most = whitened.columns >= MANY_SIGNALS ? MOST_DENSE.manySignals : MOST_DENSE.usual;
  return asked ?? (count <= most ? "dense" : "iterative");
}

function checkEnough({ places }: Samples, total: number): void {
  if (places >= LEAST_PLACES) return;
  const found =
    places < total ? `the ${total} points are at only ${places} (repeats and weights of 0 add none)` : `got ${places}`;
  throw new RangeError(
    `Learning a spectrum or the noise needs points at ${LEAST_PLACES} or more different places, but ${found}. ` +
      "Add points, or state both the spectrum and the noise.",
  );
}

/** Solves together the signals that can share their work. */
function solveAll(problem: Problem, models: readonly Model[], method: EstimateMethod, report: Reporter): Group[] {
  const batches = new Map<string, Model[]>();
  for (const model of models) {
    const key = [model.shape.model, model.shape.exponent, method === "dense" || model.ratio].join();
    batches.set(key, [...(batches.get(key) ?? []), model]);
  }
  return Array.from(batches.values(), (batch, index) => {
    const isOversampled = batch[0].shape.kernel.spectrum.length ** 2 < problem.samples.places;
    const solve = method === "dense" ? solveDense : isOversampled ? solveForCoefficients : solveAtPoints;
    const onProgress = during(report, index / batches.size, (index + 1) / batches.size);
    return { models: batch, solution: solve(problem, batch, onProgress) };
  });
}

/**
 * The best estimate of a field from noisy values at any points, with its error. The field is taken to be Gaussian, with
 * a spectrum that may go on past the band limit. The spectrum and the noise are learned by marginal likelihood, unless
 * they are stated. Points may leave holes, and may repeat.
 *
 * @example
 * const points = gridPoints(optimalGrid(8));
 * const found = estimate(points, points.theta.map(Math.cos), { bandLimit: 8, real: true });
 * const { values, errors } = found.at({ theta: Float64Array.of(1), phi: Float64Array.of(2) }); // cos 1, and its error bar
 */
export function estimate(points: Points, values: Float64Array, options: EstimateOptions): Estimate {
  checkOptions("estimate", options, OPTIONS);
  const { bandLimit, real = false, signals = 1, weights, noise, backend } = options;
  checkBandLimit(bandLimit);
  checkWhole("bandLimit", bandLimit, 1, MOST_DEGREES / 2);
  checkWhole("signals", signals, 1);
  checkChoice("learn", options.learn, ["each", "shared"]);
  checkChoice("method", options.method, ["dense", "iterative"]);
  if (noise !== undefined) checkNotNegative("noise", noise);
  const spectrum = options.spectrum === undefined ? undefined : checkedSpectrum(options.spectrum);
  const samples = prepareSamples(points, values, real ? 1 : 2, signals, weights);
  if (!spectrum || noise === undefined) checkEnough(samples, points.theta.length);
  const method = chooseMethod(samples, options.method);
  return withProgress(options, (report) => {
    const problem: Problem = {
      samples,
      neighbours: new Neighbours(samples.vectors),
      bandLimit,
      backend,
      algebra: new LinearAlgebra(backend),
      leastRatio: LEAST_RATIO[method] * samples.count,
      amplitude: spectrum && varianceOf(spectrum),
      noiseVariance: noise === undefined ? undefined : noise ** 2 / samples.meanWeight,
    };
    const varying = Array.from(samples.variances.keys()).filter((signal) => spectrum || samples.variances[signal] > 0);
    const teams = options.learn === "shared" && varying.length > 0 ? [varying] : varying.map((signal) => [signal]);
    const learning = spectrum && noise !== undefined ? 0 : method === "dense" ? 0.55 : 0.25;
    const stated = spectrum && { model: "stated" as const, kernel: unitKernel(spectrum) };
    const models = learn(problem, teams, stated, during(report, 0, learning));
    return assemble(problem, solveAll(problem, models, method, during(report, learning, 1)), method);
  });
}
