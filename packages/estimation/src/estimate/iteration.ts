// What the two solvers for many points share.
import { addTo, dot, type Reporter, sumOfSquares } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { createPointTransform, type PointTransform } from "@optisphere/sht-core";
import { corner, type DenseMatrix } from "@optisphere/sht-core/engine";
import type { Problem, Solution } from "./problem.js";
import { columnOf } from "./samples.js";

/** A symmetric, positive definite matrix. It returns a new array. */
export type Operator = (vector: Float64Array) => Float64Array;

/** Shares of the first residual: where to stop, and what will do once the steps run out. */
const TOLERANCE = 1e-8;
const GOOD_ENOUGH = 1e-4;
const MOST_STEPS = 600;

/** Preconditioned conjugate gradients. The residual is measured through the preconditioner, so it has no units. */
export function conjugateGradients(
  apply: Operator,
  precondition: Operator,
  side: Float64Array,
  report: Reporter,
  tolerance = TOLERANCE,
): { solution: Float64Array; converged: boolean } {
  const [solution, residual] = [new Float64Array(side.length), side.slice()];
  let direction = precondition(residual);
  const first = dot(residual, direction);
  let size = first;
  for (let step = 1; step <= MOST_STEPS && size > tolerance ** 2 * first; step++) {
    const image = apply(direction);
    const length = size / dot(direction, image);
    addTo(solution, length, direction);
    const next = precondition(addTo(residual, -length, image));
    const before = size;
    size = dot(residual, next);
    direction = addTo(next, size / before, direction);
    report(Math.min(1, Math.max(step / MOST_STEPS, Math.log(size / first) / Math.log(tolerance ** 2))));
  }
  return { solution, converged: size <= GOOD_ENOUGH ** 2 * first };
}

/** The real transform at some points. */
export function transformAt({ backend }: Problem, points: Points, bandLimit: number, accuracy = 1e-10): PointTransform {
  return createPointTransform(points, { bandLimit, real: true, accuracy, ...(backend && { backend }) });
}

/** What follows from columns of coefficients that go as far as the spectrum. */
export function fromCoefficients(
  problem: Problem,
  whole: DenseMatrix,
): Pick<Solution, "coefficients" | "values"> & { above(column: number): number } {
  const { columns, rows, entries } = whole;
  const kept = problem.bandLimit ** 2;
  return {
    coefficients: corner(whole, kept),
    above: (column) => sumOfSquares(columnOf(whole, column).subarray(kept)) / (4 * Math.PI),
    values: (points, _, onProgress) => ({
      rows: points.theta.length,
      columns,
      entries: transformAt(problem, points, Math.sqrt(rows)).inverse(entries, { signals: columns, onProgress }),
    }),
  };
}
