// The alternating direction method of multipliers (Boyd and others, doi:10.1561/2200000016), with each term of
// minimise g(Kx) subject to ‖Ax − y‖ ≤ ε and f ≥ 0 split off, as in C-SALSA (doi:10.1109/TIP.2010.2076294).

import { plus, scaled } from "@optisphere/legendre/shared";
import type { Problem, Recovery, RecoveryProgress } from "../problem.js";
import { coefficientStep } from "./coefficient-step.js";
import { firstFit } from "./first-fit.js";
import { residualMeter } from "./optimality.js";
import { dataSplit, nonNegativeSplit, priorSplit } from "./splits.js";
import { weightAdapter } from "./weights.js";

const CHECK_INTERVAL = 10;

/** Yields often, so that it can be stopped, and with a report at each test of convergence. */
export function* admm(problem: Problem): Generator<RecoveryProgress | undefined, Recovery<ArrayBuffer>> {
  const { unit, origin, tolerance, maxIterations } = problem;
  const x = yield* firstFit(problem);
  const splits = [priorSplit(problem, x), dataSplit(problem, x)];
  if (problem.nonNegative) splits.push(nonNegativeSplit(problem, x));
  const adaptWeights = weightAdapter(splits);
  const residualsAt = residualMeter(problem, splits);
  let lastStep = 0;
  for (let iterations = 1; ; iterations++) {
    yield* coefficientStep(splits, x, lastStep);
    lastStep = splits.reduce((sum, split) => sum + split.update(x), 0);
    if (iterations % CHECK_INTERVAL !== 0 && iterations < maxIterations) continue;
    const { primal, optimality, misfit } = residualsAt(x);
    const residual = unit * misfit;
    yield { iterations, residual, optimality, tolerance };
    const converged = optimality <= tolerance;
    if (converged || iterations >= maxIterations) {
      return { coefficients: scaled(unit, origin ? plus(origin, 1, x) : x), converged, iterations, residual };
    }
    const lagging = primal.map((gap) => gap > primal[0]);
    adaptWeights(iterations, lagging);
  }
}
