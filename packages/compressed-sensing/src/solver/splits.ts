import { checkVector, distance, norm, plus, scaled } from "@optisphere/legendre/shared";
import { checkAdjoint } from "../operators/check-adjoint.js";
import type { Analysis } from "../priors/prior.js";
import { weightedSamples } from "../priors/weighted-samples.js";
import type { Problem } from "../problem.js";
import { spaceOf } from "../space.js";
import { type Prox, Split } from "./split.js";

const IDENTITY: Analysis = { apply: (x) => x.slice(), adjoint: (x) => x.slice(), gram: () => 1 };
/** The first proximal step moves the first fit by this share of its length. */
const FIRST_MOVE = 0.5;

/**
 * The step that moves `values` by FIRST_MOVE of the furthest move, or of `reach` if that is less. It makes the run
 * independent of the scales of data and prior.
 */
function naturalStep(
  prox: (values: Float64Array, step: number) => Float64Array,
  values: Float64Array,
  reach: number,
): number {
  const move = (exponent: number): number => distance(prox(values, 2 ** exponent), values);
  let [low, high] = [-900, 900];
  const [least, most] = [move(low), move(high)];
  // A pure constraint moves a point equally far at any step.
  if (!(most > least)) return 1;
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    if (move(middle) < least + FIRST_MOVE * Math.min(most - least, reach)) low = middle;
    else high = middle;
  }
  return 2 ** high;
}

export function priorSplit({ operator, penalty, unit, origin, reach }: Problem, x: Float64Array): Split {
  const map = penalty.analysis ?? IDENTITY;
  const start = map.apply(x);
  const [apply, adjoint] = [map.apply.bind(map), map.adjoint.bind(map)];
  checkAdjoint({ ...spaceOf(operator), outputLength: start.length, apply, adjoint });
  // Any other K takes the origin to zero.
  const shift = penalty.analysis ? undefined : origin;
  const prox = (values: Float64Array, step: number): Float64Array => {
    const result = penalty.prox(scaled(unit, shift ? plus(values, 1, shift) : values), step);
    const moved = scaled(1 / unit, checkVector("The result of prox", result, values.length, "as many as it was given"));
    return shift ? plus(moved, -1, shift) : moved;
  };
  const step = naturalStep(prox, start, shift ? reach : Number.POSITIVE_INFINITY);
  return new Split(map, (values, weight) => prox(values, step / weight), operator, x);
}

/** The constraint ‖Ax − y‖ ≤ bound. */
export function dataSplit({ operator, data, bound }: Problem, x: Float64Array): Split {
  const project: Prox = (values) => {
    const misfit = plus(values, -1, data);
    return norm(misfit) <= bound ? values : plus(data, bound / norm(misfit), misfit);
  };
  return new Split(operator, project, operator, x);
}

export function nonNegativeSplit({ space, origin }: Problem, x: Float64Array): Split {
  const map = weightedSamples(space);
  const floor = origin && scaled(-1, map.apply(origin));
  return new Split(map, (values) => values.map((value, i) => Math.max(value, floor?.[i] ?? 0)), space, x);
}
