import { checkFloat64Array, checkWhole, describeValue } from "@optisphere/legendre/shared";
import { checkBandLimit, type Points } from "@optisphere/sampling";
import { chooseBackend } from "../backends/choose-backend.js";
import { checkSpin } from "../calls/spin.js";
import { checkPoints } from "../points/check-points.js";
import { DEFAULT_ITERATIONS } from "./iterative-solver.js";
import { degreesOf, type Problem } from "./problem.js";
import type { FitOptions } from "./types.js";

/** With values up to 1e100, weighted sums of squares stay finite. */
const MAX_WEIGHT = 1e80;

function checkWeights(weights: Float64Array, count: number): Float64Array {
  checkFloat64Array("weights", weights);
  if (weights.length !== count) {
    throw new RangeError(`weights has length ${weights.length}, expected ${count}: one for each point.`);
  }
  const bad = weights.findIndex((weight) => !(weight >= 0 && weight <= MAX_WEIGHT));
  if (bad >= 0) throw new RangeError(`weights[${bad}] is ${weights[bad]}, but must be from 0 to ${MAX_WEIGHT}.`);
  return weights.slice();
}

/** Checks everything but the values. The result does not see later changes to the caller's arrays. */
export function checkProblem(points: Points, options: FitOptions): Problem {
  const { bandLimit, real = false, spin = 0, weights, evenDegrees = false, regularization = 0, method } = options;
  const { maxIterations = DEFAULT_ITERATIONS } = options;
  checkPoints(points);
  checkBandLimit(bandLimit);
  checkSpin({ bandLimit }, spin, real);
  const count = points.theta.length;
  if (count === 0) throw new RangeError("A fit needs at least one point, got none.");
  if (regularization !== "auto" && !(Number.isFinite(regularization) && regularization >= 0)) {
    throw new RangeError(
      `regularization must be "auto" or a finite number from 0 up, got ${describeValue(regularization)}.`,
    );
  }
  if (method !== undefined && method !== "dense" && method !== "iterative") {
    throw new RangeError(`method must be "dense" or "iterative", got ${describeValue(method)}.`);
  }
  checkWhole("maxIterations", maxIterations, 1);
  const problem = {
    points: { theta: Float64Array.from(points.theta), phi: Float64Array.from(points.phi) },
    weights: weights === undefined ? new Float64Array(count).fill(1) : checkWeights(weights, count),
    bandLimit,
    spin,
    evenDegrees,
    method,
    maxIterations,
    backend: chooseBackend(options.backend),
  };
  if (degreesOf(problem).length > 0) return problem;
  throw new RangeError(`A field of spin ${spin} has no even degree below ${bandLimit}. Raise the band limit.`);
}

export function checkValues(values: Float64Array, points: number, real: boolean, signals: number): void {
  checkWhole("signals", signals, 0);
  checkFloat64Array("values", values);
  const length = real ? points : 2 * points;
  if (values.length === signals * length) return;
  let hint = "";
  if (!real && values.length === signals * points) hint = " For real data, set real: true.";
  else if (values.length > 0 && values.length % length === 0) hint = ` Is signals: ${values.length / length} meant?`;
  throw new RangeError(
    `values has length ${values.length}, expected ${signals * length}: ${signals === 1 ? "" : `${signals} signals with `}` +
      `${real ? "a real value" : "a re, im pair"} for each of ${points} points.${hint}`,
  );
}
