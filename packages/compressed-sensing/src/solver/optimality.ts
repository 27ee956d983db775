import { addTo, distance, norm, product } from "@optisphere/legendre/shared";
import type { Problem } from "../problem.js";
import { byDegree } from "../space.js";
import type { Split } from "./split.js";

/** How far an iterate is from the Karush-Kuhn-Tucker conditions. */
export interface Residuals {
  /** ‖Kx − z‖ for each split, relative to their size. */
  readonly primal: readonly number[];
  /** The largest of those, and of ‖Σ Kᴴλ‖ relative to its largest term. */
  readonly optimality: number;
  /** ‖Ax − y‖ */
  readonly misfit: number;
}

/** Where a term vanishes at the solution, as the gradient of a constant does, this share of its scale stands in. */
const FLOOR = 1e-3;
/** Below this share of its scale, Kx is rounding. */
const VANISHED = 1e-11;

function share(part: number, whole: number): number {
  return part === 0 ? 0 : part / whole;
}

/** Returns a function that measures the residuals of the splits at x: the prior's, the measurements' and any other. */
export function residualMeter(problem: Problem, splits: readonly Split[]): (x: Float64Array) => Residuals {
  const { operator, data, bound, allowance, tolerance } = problem;
  const held = byDegree(operator, () => 1);
  const [prior, fit] = splits;
  // With an origin, a prior on the coefficients themselves is not at its least where x is zero.
  const isCentred = !problem.origin || problem.penalty.analysis !== undefined;
  const zeroIsBest = isCentred && norm(problem.penalty.prox(new Float64Array(prior.image.length), 1)) === 0;
  let largestForce = 0;
  return (x) => {
    const misfit = distance(fit.image, data);
    // Scaled to reach the tolerance just as the misfit reaches its allowance.
    const excess = tolerance * share(Math.max(misfit - bound, 0), allowance - bound);
    const primal = splits.map((split) => {
      const size = Math.max(norm(split.image), norm(split.target), FLOOR * Math.sqrt(split.gain) * norm(x));
      return Math.max(share(distance(split.image, split.target), size), split === fit ? excess : 0);
    });
    if (zeroIsBest && norm(prior.image) <= VANISHED * Math.sqrt(prior.gain) * norm(x)) {
      // Nothing beats a penalty at its least, so it is enough that the constraints hold.
      return { primal, optimality: Math.max(...primal.slice(1)), misfit };
    }
    const forces = splits.map((split) => product(held, split.map.adjoint(split.multiplier)));
    const force = Math.max(...forces.map(norm));
    largestForce = Math.max(largestForce, force);
    const total = forces.reduce((sum, term) => addTo(sum, 1, term));
    const dual = share(norm(total), Math.max(force, FLOOR * largestForce));
    return { primal, optimality: Math.max(dual, ...primal), misfit };
  };
}
