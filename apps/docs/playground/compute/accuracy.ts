import type { Points } from "@optisphere/sampling";
import { evaluate } from "@optisphere/sht-core";
import { coefficientCount } from "@optisphere/workflows/documents/engine";
import type { Accuracy } from "../protocol.js";
import { difference, type Measurements, rms, subset } from "./measurements.js";
import { randomSplit } from "./random.js";
import type { Signal } from "./signals.js";
import { type SolveOptions, solve } from "./solve.js";

const TEST_POINTS = 2000;

/** A golden-angle spiral: even by area, and unrelated to any grid. */
function spiral(count: number): Points {
  const theta = new Float64Array(count).map((_, i) => Math.acos(1 - (2 * i + 1) / count));
  return { theta, phi: theta.map((_, i) => (Math.PI * (3 - Math.sqrt(5)) * (i + 0.5)) % (2 * Math.PI)) };
}

/** Compares a result with values that played no part in it. `scale` is the signal's RMS. */
export function accuracyAt(
  against: Exclude<Accuracy["against"], "nothing">,
  coefficients: Float64Array,
  { points, values }: Pick<Measurements, "points" | "values">,
  scale: number,
): Accuracy {
  const error = rms(difference(evaluate(coefficients, points, { real: true }), values));
  return { against, error: error === 0 ? 0 : error / scale, points: values.length };
}

export function accuracyOffGrid(coefficients: Float64Array, truth: Signal): Accuracy {
  const points = spiral(TEST_POINTS);
  const values = truth.valuesAt(points);
  return accuracyAt("truth", coefficients, { points, values }, rms(values));
}

/**
 * Solves again without a tenth of the samples, and tests on those. If that tenth cannot be spared, the second solution
 * would need a prior where the first had none, and its error would say nothing about the first.
 */
export async function accuracyHeldOut(
  clean: Measurements,
  noisy: Measurements,
  options: SolveOptions,
): Promise<Accuracy> {
  const total = clean.values.length;
  const [tested, rest] = randomSplit(total, Math.floor(total / 10), 0);
  const unknowns = coefficientCount(clean.on?.grid ?? clean, 0);
  if (tested.length === 0 || (total >= unknowns && rest.length < unknowns)) return { against: "nothing" };
  const onProgress: SolveOptions["onProgress"] = ({ fraction }) =>
    options.onProgress({ stage: "Testing on held-out samples", fraction });
  const { coefficients, converged } = await solve(subset(noisy, rest), { ...options, onProgress });
  if (!converged) return { against: "nothing" };
  return accuracyAt("held-out", coefficients, subset(clean, tested), rms(clean.values));
}
