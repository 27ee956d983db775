// Limited-memory BFGS within bounds, by projection (Nocedal and Wright, Numerical Optimization, §7.2 and §16.7).

import { dot, largestSize, plus } from "@optisphere/legendre/shared";

/** A function's value at a position. The gradient is asked for only where the descent moves to. */
export interface Evaluation {
  readonly position: Float64Array;
  readonly value: number;
  gradient(): Float64Array;
}

/** A function of variables that are scaled so that 1 is a large step. */
export interface BoundedProblem {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  evaluate(position: Float64Array): Evaluation;
}

/** One step, and what it did to the gradient. */
interface Secant {
  readonly step: Float64Array;
  readonly change: Float64Array;
}

const REMEMBERED_STEPS = 30;
const FIRST_STEP = 0.1;
const LONGEST_STEP = 1;
const SHORTENINGS = 8;
/** Armijo's rule: a step must bring this share of the fall that the gradient predicts. */
const SUFFICIENT_FALL = 1e-4;

/** The two-loop recursion: the inverse of the estimated Hessian, times the gradient. */
function newtonStep(gradient: Float64Array, history: readonly Secant[]): Float64Array {
  const secants = history.filter(({ step, change }) => dot(step, change) > 1e-10 * dot(change, change));
  const shares = new Float64Array(secants.length);
  let result = gradient;
  for (let k = secants.length - 1; k >= 0; k--) {
    const { step, change } = secants[k];
    shares[k] = dot(step, result) / dot(step, change);
    result = plus(result, -shares[k], change);
  }
  const last = secants.at(-1);
  const scale = last ? dot(last.step, last.change) / dot(last.change, last.change) : FIRST_STEP / largestSize(gradient);
  result = result.map((value) => scale * value);
  for (const [k, { step, change }] of secants.entries()) {
    result = plus(result, shares[k] - dot(change, result) / dot(step, change), step);
  }
  return result;
}

/** A lower point along the quasi-Newton direction, if there is one. Variables pressed against a bound stay there. */
function searchLine(
  { lower, upper, evaluate }: BoundedProblem,
  { position, value }: Evaluation,
  gradient: Float64Array,
  history: readonly Secant[],
): Evaluation | undefined {
  const isHeld = (i: number): boolean => (gradient[i] > 0 ? position[i] <= lower[i] : position[i] >= upper[i]);
  const freePart = (vector: Float64Array): Float64Array => vector.map((entry, i) => (isHeld(i) ? 0 : entry));
  const uphill = newtonStep(
    freePart(gradient),
    history.map(({ step, change }) => ({ step: freePart(step), change: freePart(change) })),
  );
  let length = Math.min(1, LONGEST_STEP / largestSize(uphill));
  for (let attempt = 0; attempt < SHORTENINGS; attempt++, length /= 3) {
    const target = plus(position, -length, uphill).map((x, i) => Math.min(Math.max(x, lower[i]), upper[i]));
    const predicted = dot(gradient, plus(target, -1, position));
    if (!(predicted < 0)) continue;
    const trial = evaluate(target);
    if (trial.value < value + SUFFICIENT_FALL * predicted) return trial;
  }
  return undefined;
}

/** Yields ever lower points, until it finds no way down. */
export function* descend(problem: BoundedProblem, start: Evaluation): Generator<Evaluation, void> {
  if (!Number.isFinite(start.value)) return;
  let here = start;
  let gradient = here.gradient();
  let history: Secant[] = [];
  for (;;) {
    const next = searchLine(problem, here, gradient, history);
    if (!next) {
      if (history.length === 0) return;
      history = [];
      continue;
    }
    yield next;
    const nextGradient = next.gradient();
    const secant = {
      step: plus(next.position, -1, here.position),
      change: plus(nextGradient, -1, gradient),
    };
    history = [...history, secant].slice(-REMEMBERED_STEPS);
    here = next;
    gradient = nextGradient;
  }
}
