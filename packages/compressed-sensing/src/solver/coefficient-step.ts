import { addTo, dot, plus, product } from "@optisphere/legendre/shared";
import type { Split } from "./split.js";

const MAX_STEPS = 100;
/** The solve may be off by this share of the last ADMM step, so that its errors shrink with the steps. */
const SLACK = 0.35;

function weightedSum(splits: readonly Split[], term: (split: Split) => Float64Array): Float64Array {
  const sum = new Float64Array(splits[0].gram.length);
  for (const split of splits) addTo(sum, split.weight, term(split));
  return sum;
}

/**
 * The matrix is no smaller than the prior's term, so the residual over that term bounds the error. Where the term is
 * zero, as for a constant under total variation, its least other value stands in.
 */
function errorScaleOf({ gram, weight }: Split, preconditioner: Float64Array): Float64Array {
  let least = Number.POSITIVE_INFINITY;
  for (let i = 0; i < gram.length; i++) if (gram[i] > 0) least = Math.min(least, gram[i]);
  const scale = preconditioner.slice();
  for (let i = 0; i < gram.length; i++) {
    if (scale[i] > 0) scale[i] = Math.max(scale[i], 1 / (weight * (gram[i] || least)));
  }
  return scale;
}

/**
 * Moves x, in place, to the minimum of the augmented Lagrangian: conjugate gradients on Σ ρKᴴK, preconditioned by
 * degree. `lastStep` is the squared length of the last ADMM step, in the norm of that matrix.
 */
export function* coefficientStep(splits: readonly Split[], x: Float64Array, lastStep: number): Generator<undefined> {
  // Degrees that the space lacks have a zero here, and so never move.
  const preconditioner = weightedSum(splits, ({ gram }) => gram);
  for (let i = 0; i < x.length; i++) if (preconditioner[i] > 0) preconditioner[i] = 1 / preconditioner[i];
  const residual = splits.map((split) => split.pull()).reduce((sum, pull) => addTo(sum, 1, pull));
  const errorScale = errorScaleOf(splits[0], preconditioner);
  let direction = product(preconditioner, residual);
  let size = dot(residual, direction);
  for (let step = 0; step < MAX_STEPS && size > 0; step++) {
    const image = weightedSum(splits, (split) => split.normal(direction));
    const stride = size / dot(direction, image);
    if (!(stride > 0 && Number.isFinite(stride))) return;
    addTo(x, stride, direction);
    addTo(residual, -stride, image);
    yield;
    if (dot(residual, product(errorScale, residual)) <= SLACK ** 2 * lastStep) return;
    const descent = product(preconditioner, residual);
    const nextSize = dot(residual, descent);
    direction = plus(descent, nextSize / size, direction);
    size = nextSize;
  }
}
