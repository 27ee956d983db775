// The alternating direction method of multipliers (Boyd and others, doi:10.1561/2200000016), with each term of
// minimise g(Kx) subject to ‖Ax − y‖ ≤ ε and f ≥ 0 split off, as in C-SALSA (doi:10.1109/TIP.2010.2076294).
import type { Problem, Recovery, RecoveryProgress } from "../problem.js";
import { byDegree } from "../space.js";
import { addTo, distance, norm, scaled, times } from "../vectors.js";
import { coefficientStep, T } from "./coefficient-step.js";
import { firstFit } from "./first-fit.js";
import type { Split } from "./split.js";
import { dataSplit, nonNegativeSplit, priorSplit } from "./splits.js";

const CHECK_INTERVAL = 10;
/** Where a term vanishes at the solution, as the gradient of a constant does, residuals are relative to this share. */
const FLOOR = 1e-3;

function reweigh([prior, ...constraints]: readonly Split[]): void {
  const toward = (split: Split): number => {
    const ratio = split.balancedWeight() / split.weight;
    return Number.isNaN(ratio) ? split.weight : split.weight * Math.sqrt(Math.min(Math.max(ratio, 0.1), 10));
  };
  prior.weight = toward(prior);
  for (const split of constraints) {
    const even = (prior.weight * prior.gain) / split.gain;
    split.weight = Math.min(Math.max(toward(split), even / (T.lo ?? 100)), even * (T.hi ?? 100));
  }
}

/** Yields often, so that it can be stopped, and with a report at each test of convergence. */
export function* admm(problem: Problem): Generator<RecoveryProgress | undefined, Recovery> {
  const { operator, data, bound, unit, tolerance, maxIterations } = problem;
  const x = yield* firstFit(problem);
  const splits = [priorSplit(problem, x), dataSplit(problem, x)];
  if (problem.nonNegative) splits.push(nonNegativeSplit(problem, x));
  for (const split of splits) split.weight = splits[0].gain / split.gain;
  const held = byDegree(operator, () => 1);
  let largestForce = 0;
  let lastStep = 0;
  let nextReweigh = CHECK_INTERVAL;
  for (let iterations = 1; ; iterations++) {
    yield* coefficientStep(splits, x, lastStep);
    lastStep = splits.reduce((sum, split) => sum + split.update(x), 0);
    if (iterations % CHECK_INTERVAL !== 0 && iterations < maxIterations) continue;
    const share = (part: number, whole: number): number => (part === 0 ? 0 : part / whole);
    const primal = splits.map((split) =>
      share(distance(split.image, split.target), Math.max(split.size(), FLOOR * Math.sqrt(split.gain) * norm(x))),
    );
    const forces = splits.map((split) => times(held, split.map.adjoint(split.multiplier)));
    const force = Math.max(...forces.map(norm));
    largestForce = Math.max(largestForce, force);
    const dual = share(norm(forces.reduce((sum, f) => addTo(sum, 1, f))), Math.max(force, FLOOR * largestForce));
    const misfit = distance(splits[1].image, data);
    const optimality = Math.max(dual, ...primal);
    if (T.log && iterations % T.log === 0)
      console.log(
        iterations,
        ...[dual, ...primal, misfit / bound, ...splits.map((s) => (s.weight * s.gain) / splits[0].gain)].map((v) =>
          v.toExponential(1),
        ),
      );
    const residual = unit * misfit;
    yield { iterations, residual, optimality, tolerance };
    const converged = optimality <= tolerance;
    if (converged || iterations >= maxIterations)
      return { coefficients: scaled(unit, x), converged, iterations, residual };
    if (iterations >= nextReweigh) {
      reweigh(splits);
      nextReweigh = 1.2 * iterations;
    }
  }
}
