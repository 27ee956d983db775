// From the solvers' real columns, less their means, to the caller's signals.
import { addTo, checkOptions, PROGRESS_OPTIONS, type Reporter, withProgress } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { realToComplex } from "@optisphere/spectral";
import { during, type Findings, type Model, meanOf, type Problem, type Solution } from "./problem.js";
import { columnOf, type Samples, unitVectors } from "./samples.js";
import type { Estimate, EstimatedValues, EstimateMethod, EstimateSummary, SignalEstimate } from "./types.js";
import { warningsOf } from "./warnings.js";

/** Signals that were solved together. */
export interface Group {
  readonly models: readonly Model[];
  readonly solution: Solution;
}

function describeSignal({ samples, noiseVariance }: Problem, { shape }: Model, found: Findings): SignalEstimate {
  const { amplitude, ratio, valueError, above, leftOut } = found;
  return {
    model: shape.model,
    ...(shape.exponent !== undefined && { exponent: shape.exponent }),
    spectrum: shape.kernel.spectrum.map((power) => amplitude * power),
    noise: Math.sqrt((noiseVariance ?? amplitude * ratio) * samples.meanWeight),
    // The estimate's own error is independent of the estimate, so what the coefficients drop adds in squares.
    error: Math.sqrt(valueError + above),
    valueError: Math.sqrt(valueError),
    crossValidation: { error: Math.sqrt(leftOut.error), predicted: Math.sqrt(leftOut.predicted) },
  };
}

function describeConstant({ samples, noiseVariance = 0, bandLimit }: Problem): SignalEstimate {
  const error = Math.sqrt(noiseVariance / samples.count);
  return {
    model: "constant",
    spectrum: new Float64Array(bandLimit),
    noise: Math.sqrt(noiseVariance * samples.meanWeight),
    error,
    valueError: error,
    crossValidation: { error: 0, predicted: Math.sqrt(noiseVariance) },
  };
}

function summarize(signals: readonly SignalEstimate[]): EstimateSummary {
  const rms = (pick: (signal: SignalEstimate) => number): number =>
    Math.sqrt(meanOf(signals.map((one) => pick(one) ** 2)));
  const spectrum = new Float64Array(signals.reduce((most, one) => Math.max(most, one.spectrum.length), 0));
  for (const one of signals) addTo(spectrum.subarray(0, one.spectrum.length), 1 / signals.length, one.spectrum);
  return {
    spectrum,
    noise: rms((one) => one.noise),
    error: rms((one) => one.error),
    valueError: rms((one) => one.valueError),
    crossValidation: {
      error: rms((one) => one.crossValidation.error),
      predicted: rms((one) => one.crossValidation.predicted),
    },
  };
}

function gatherCoefficients({ samples: { parts, means }, bandLimit }: Problem, groups: readonly Group[]): Float64Array {
  const size = bandLimit ** 2;
  const all = new Float64Array(means.length * size);
  for (const { models, solution } of groups) {
    for (const [k, { signal }] of models.entries())
      all.set(columnOf(solution.coefficients, k * parts, parts), signal * parts * size);
  }
  for (const [column, mean] of means.entries()) all[column * size] += Math.sqrt(4 * Math.PI) * mean;
  for (let at = 0; parts === 2 && at < all.length; at += 2 * size) {
    const [re, im] = [at, at + size].map((start) => realToComplex(all.slice(start, start + size)));
    for (let i = 0; i < 2 * size; i += 2) {
      all[at + i] = re[i] - im[i + 1];
      all[at + i + 1] = re[i + 1] + im[i];
    }
  }
  return all;
}

function evaluate(
  { parts, means }: Samples,
  groups: readonly Group[],
  signals: readonly SignalEstimate[],
  points: Points,
  withErrors: boolean,
  report: Reporter,
): EstimatedValues {
  const vectors = unitVectors(points);
  const count = vectors.length / 3;
  const values = new Float64Array(means.length * count);
  const errors = new Float64Array(withErrors ? signals.length * count : 0);
  for (const [signal, { valueError }] of signals.entries()) {
    for (let i = 0; i < count * parts; i++) values[signal * count * parts + i] = means[signal * parts + (i % parts)];
    errors.fill(valueError, signal * count, (signal + 1) * count);
  }
  for (const [index, { models, solution }] of count > 0 ? groups.entries() : []) {
    const own = during(report, index / groups.length, (index + 1) / groups.length);
    const share = withErrors ? 0.2 : 1;
    const found = solution.values(points, vectors, during(own, 0, share));
    const variances = withErrors && solution.variances(points, vectors, during(own, share, 1));
    for (const [k, { signal }] of models.entries()) {
      for (let part = 0; part < parts; part++) {
        const column = columnOf(found, k * parts + part);
        for (let i = 0; i < count; i++) values[(signal * count + i) * parts + part] += column[i];
      }
      const { amplitude } = solution.findings[k];
      if (variances)
        errors.set(
          columnOf(variances, k).map((variance) => Math.sqrt(amplitude * variance)),
          signal * count,
        );
    }
  }
  return { values, errors };
}

/** Signals that are in no group are constant. */
export function assemble(problem: Problem, groups: readonly Group[], method: EstimateMethod): Estimate {
  const { samples } = problem;
  const signals = Array.from(samples.variances, () => describeConstant(problem));
  const findings: (Findings | undefined)[] = signals.map(() => undefined);
  for (const { models, solution } of groups) {
    for (const [k, model] of models.entries()) {
      findings[model.signal] = solution.findings[k];
      signals[model.signal] = describeSignal(problem, model, solution.findings[k]);
    }
  }
  return {
    coefficients: gatherCoefficients(problem, groups),
    ...summarize(signals),
    signals,
    method,
    warnings: warningsOf(samples, findings, problem.amplitude !== undefined),
    at(points, options = {}) {
      checkOptions("at", options, { errors: "boolean", ...PROGRESS_OPTIONS });
      return withProgress(options, (report) =>
        evaluate(samples, groups, signals, points, options.errors ?? true, report),
      );
    },
  };
}
