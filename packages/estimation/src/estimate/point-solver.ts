// For many points and a spectrum that goes past what they resolve: conjugate gradients on (√w·K·√w + r)·β = y.
import { addTo, dot, product, type Reporter } from "@optisphere/legendre/shared";
import { type DenseMatrix, denseMatrix } from "@optisphere/sht-core/engine";
import { conjugateGradients, fromCoefficients, type Operator, transformAt } from "./iteration.js";
import { byCoefficient, during, type Model, meanOf, type Problem, probeVectors, type Solution } from "./problem.js";
import { columnOf, columnsOf } from "./samples.js";

/** How many neighbours to take from all points, and from ever thinner copies. */
const FOR_PRECONDITIONER = [28, 12];
const FOR_ERRORS = [72, 24, 16, 12];
const MOST_LEFT_OUT = 1000;

/** The best guess of the field at one place from a few samples: Σ factor·y, and its variance. */
interface LocalEstimate {
  readonly rows: Int32Array;
  readonly factors: Float64Array;
  readonly variance: number;
}

type Predictor = (targets: Float64Array, index: number, rows: number[]) => LocalEstimate;

/** The dense formula on a few rows. These matrices are too small for the blocked Cholesky factorisation to pay. */
function localPredictor({ samples: { vectors, roots } }: Problem, { shape: { kernel }, ratio }: Model): Predictor {
  const stride = FOR_ERRORS.reduce((sum, count) => sum + count);
  const lower = new Float64Array(stride * stride);
  return (targets, index, rows) => {
    const factors = new Float64Array(rows.length);
    let variance = kernel.variance;
    for (let i = 0; i < rows.length; i++) {
      const [row, at] = [rows[i], i * stride];
      for (let j = 0; j <= i; j++) {
        let sum = roots[row] * roots[rows[j]] * kernel.between(vectors, row, vectors, rows[j]);
        for (let k = 0, other = j * stride; k < j; k++) sum -= lower[at + k] * lower[other + k];
        lower[at + j] = j < i ? sum / lower[j * stride + j] : Math.sqrt(Math.max(0, sum) + ratio);
      }
      let sum = roots[row] * kernel.between(vectors, row, targets, index);
      for (let k = 0; k < i; k++) sum -= lower[at + k] * factors[k];
      factors[i] = sum / lower[at + i];
      variance -= factors[i] ** 2;
    }
    for (let i = rows.length - 1; i >= 0; i--) {
      factors[i] /= lower[i * stride + i];
      for (let k = 0; k < i; k++) factors[k] -= lower[i * stride + k] * factors[i];
    }
    return { rows: Int32Array.from(rows), factors, variance: Math.max(0, variance) };
  };
}

function guess({ rows, factors }: LocalEstimate, data: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < rows.length; k++) sum += factors[k] * data[rows[k]];
  return sum;
}

/**
 * A sparse inverse of the covariance. Each sample less its guess from near ones of lower rank is almost independent of
 * the others (Vecchia, doi:10.1111/j.2517-6161.1988.tb01729.x).
 */
function preconditioner(
  { samples, neighbours }: Problem,
  predict: Predictor,
  ratio: number,
  report: Reporter,
): Operator {
  const { vectors, roots, count } = samples;
  const { order } = neighbours;
  const locals = Array.from(order, (point, rank) => {
    if (rank % 256 === 0) report(rank / count);
    return predict(vectors, point, neighbours.around(vectors, point, FOR_PRECONDITIONER, rank));
  });
  return (vector) => {
    const result = new Float64Array(count);
    for (let rank = 0; rank < count; rank++) {
      const { rows, factors, variance } = locals[rank];
      const point = order[rank];
      const root = roots[point];
      const surprise = (vector[point] - root * guess(locals[rank], vector)) / (root * root * variance + ratio);
      result[point] += surprise;
      for (let k = 0; k < rows.length; k++) result[rows[k]] -= root * factors[k] * surprise;
    }
    return result;
  };
}

/** Estimates signals that have one shape and one ratio. Errors come from each place's neighbours, so they err on the high side. */
export function solveAtPoints(problem: Problem, models: readonly Model[], report: Reporter): Solution {
  const { samples, neighbours } = problem;
  const { count, parts, roots, vectors } = samples;
  const { shape, ratio } = models[0];
  const powers = byCoefficient(shape.kernel.spectrum);
  const transform = transformAt(problem, samples.points, shape.kernel.spectrum.length, 1e-8);
  const predict = localPredictor(problem, models[0]);
  const precondition = preconditioner(problem, predict, ratio, during(report, 0, 0.15));
  const coefficientsOf = (beta: Float64Array, out: Float64Array): Float64Array =>
    product(transform.inverseAdjoint(product(roots, beta), { out }), powers, out);
  const data = columnsOf(
    samples,
    models.map(({ signal }) => signal),
  );
  const whole = denseMatrix(powers.length, data.columns);
  const solves = Array.from({ length: data.columns }, (_, column) => {
    const [side, out] = [columnOf(data, column), columnOf(whole, column)];
    const apply: Operator = (beta) => addTo(product(roots, transform.inverse(coefficientsOf(beta, out))), ratio, beta);
    const onProgress: Reporter = (part) => report(0.15 + (0.7 * (column + part)) / data.columns);
    const { solution, converged } = conjugateGradients(apply, precondition, side, onProgress, 1e-7);
    coefficientsOf(solution, out);
    return { column, side, converged, misfit: dot(side, solution) };
  });
  transform.dispose();
  const variancesAt = (targets: Float64Array, onProgress: Reporter): Float64Array =>
    new Float64Array(targets.length / 3).map((_, index, { length }) => {
      if (index % 64 === 0) onProgress(index / length);
      return predict(targets, index, neighbours.around(targets, index, FOR_ERRORS)).variance;
    });
  const meanVariance = meanOf(variancesAt(probeVectors(), during(report, 0.85, 0.92)));
  const leftOut = Array.from(neighbours.order.subarray(-MOST_LEFT_OUT), (point, k) => {
    if (k % 64 === 0) report(0.92 + (0.08 * k) / MOST_LEFT_OUT);
    const others = neighbours.around(vectors, point, FOR_ERRORS).filter((row) => row !== point);
    return { point, local: predict(vectors, point, others) };
  });
  const missed = (side: Float64Array): number =>
    meanOf(leftOut.map(({ point, local }) => (side[point] - roots[point] * guess(local, side)) ** 2));
  const expected = ratio + meanOf(leftOut.map(({ point, local }) => roots[point] ** 2 * local.variance));
  const { above, ...rest } = fromCoefficients(problem, whole);
  const isFree = problem.amplitude === undefined && problem.noiseVariance === undefined;
  return {
    ...rest,
    findings: models.map((model, k) => {
      const own = solves.slice(k * parts, (k + 1) * parts);
      // Learning saw only some patches. This is the likeliest amplitude for all points, of all signals that share it.
      const team = solves.filter(({ column }) => models[Math.floor(column / parts)].amplitude === model.amplitude);
      const amplitude = isFree ? (parts * meanOf(team.map(({ misfit }) => misfit))) / count : model.amplitude;
      const error = parts * meanOf(own.map(({ side }) => missed(side)));
      return {
        amplitude,
        ratio,
        valueError: amplitude * meanVariance,
        above: parts * meanOf(own.map(({ column }) => above(column))),
        leftOut: { count: leftOut.length, error, predicted: amplitude * expected },
        converged: own.every(({ converged }) => converged),
      };
    }),
    variances(_, targets, onProgress): DenseMatrix {
      const variances = variancesAt(targets, onProgress);
      return denseMatrix(variances.length, models.length, (i) => variances[i]);
    },
  };
}
