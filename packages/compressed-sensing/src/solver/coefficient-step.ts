import { addTo, dot, plus, times } from "../vectors.js";
import type { Split } from "./split.js";

export const T = (globalThis as unknown as { T: Record<string, number> }).T ?? {};
const MAX_STEPS = T.cg ?? 50;
/** The solve may be off by this share of the last ADMM step, so that its errors shrink with the steps. */
const SLACK = T.slack ?? 0.1;

function weightedSum(splits: readonly Split[], term: (split: Split) => Float64Array): Float64Array {
  const sum = new Float64Array(splits[0].gram.length);
  for (const split of splits) addTo(sum, split.weight, term(split));
  return sum;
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
  let direction = times(preconditioner, residual);
  let size = dot(residual, direction);
  for (let step = 0; step < MAX_STEPS && size > 0; step++) {
    const image = weightedSum(splits, (split) => split.normal(direction));
    const stride = size / dot(direction, image);
    if (!(stride > 0 && Number.isFinite(stride))) return;
    addTo(x, stride, direction);
    addTo(residual, -stride, image);
    yield;
    const descent = times(preconditioner, residual);
    const nextSize = dot(residual, descent);
    if (nextSize <= SLACK ** 2 * lastStep) return;
    direction = plus(descent, nextSize / size, direction);
    size = nextSize;
  }
}
