// For more points than the spectrum has coefficients: (AᵀwA + r/C)·a = Aᵀ√w·y, where A holds the harmonics at the points.
import { addTo, distance, dot, normalSource, product, type Reporter, sumOfSquares } from "@optisphere/legendre/shared";
import { gaussGrid } from "@optisphere/sampling";
import { createTransform, type PointTransform } from "@optisphere/sht-core";
import { type DenseMatrix, denseMatrix } from "@optisphere/sht-core/engine";
import { conjugateGradients, fromCoefficients, type Operator, transformAt } from "./iteration.js";
import { byCoefficient, during, type Model, meanOf, type Problem, type Solution } from "./problem.js";
import { columnOf, columnsOf } from "./samples.js";

/** Up to this band limit the matrix is factorised, which gaps between the points do not slow. */
const MOST_FACTORIZED = 52;
/** Random error fields. An error bar from n of them is uncertain by 1/√(2n): 4% and 14%. */
const DRAWS = { factorized: 256, iterated: 24 };

/** The solutions for some sides, and random fields with the covariance of their errors for an amplitude of 1. */
interface Posterior {
  readonly whole: DenseMatrix;
  readonly draws: DenseMatrix;
  readonly converged: boolean;
}

/** The system is scaled by √C on both sides, so degrees with no power need no care: (√C·AᵀwA·√C + r)·x = √C·side. */
type System = (sides: DenseMatrix, ratio: number, report: Reporter) => Posterior;

function scaleRows(matrix: DenseMatrix, factors: Float64Array, factor = 1): DenseMatrix {
  return denseMatrix(matrix.rows, matrix.columns, (i, j) => factor * factors[i] * matrix.entries[j * matrix.rows + i]);
}

/** AᵀwA multiplies a field by the density of the points, whose degrees below 2L − 1 are all that count. */
function gramMatrix(problem: Problem, length: number, report: Reporter): DenseMatrix {
  const { samples, backend } = problem;
  const wide = 2 * length - 1;
  const grid = createTransform(gaussGrid(wide), { real: true, ...(backend && { backend }) });
  const weights = product(samples.roots, samples.roots);
  const density = grid.inverse(transformAt(problem, samples.points, wide, 1e-12).inverseAdjoint(weights));
  const gram = denseMatrix(length ** 2, length ** 2);
  const [coefficients, field] = [new Float64Array(wide ** 2), new Float64Array(density.length)];
  for (let j = 0; j < gram.columns; j++) {
    coefficients.fill(0)[j] = 1;
    grid.forward(product(grid.inverse(coefficients, { out: field }), density, field), { out: coefficients });
    columnOf(gram, j).set(coefficients.subarray(0, gram.rows));
    if (j % 64 === 0) report(j / gram.columns);
  }
  return gram;
}

function factorizedSystem({ algebra }: Problem, gram: DenseMatrix, sizes: Float64Array): System {
  const { rows, entries } = gram;
  return (sides, ratio, report) => {
    const entry = (i: number, j: number): number => sizes[i] * sizes[j] * entries[j * rows + i] + (i === j ? ratio : 0);
    const lower = algebra.cholesky(denseMatrix(rows, rows, entry), { onProgress: during(report, 0, 0.6) });
    if (!lower) throw new RangeError("The points leave this spectrum undetermined to rounding. State a larger noise.");
    const white = denseMatrix(rows, DRAWS.factorized, normalSource(1));
    const draws = algebra.solveTriangular(lower, "lower", white, {
      transpose: true,
      onProgress: during(report, 0.6, 1),
    });
    const whole = scaleRows(algebra.solveCholesky(lower, scaleRows(sides, sizes)), sizes);
    return { whole, draws: scaleRows(draws, sizes, Math.sqrt(ratio)), converged: true };
  };
}

function iteratedSystem(
  { samples: { roots, count } }: Problem,
  transform: PointTransform,
  sizes: Float64Array,
): System {
  const weights = product(roots, roots);
  return (sides, ratio, report) => {
    const apply: Operator = (x) => {
      const values = product(weights, transform.inverse(product(sizes, x)));
      return addTo(product(sizes, transform.inverseAdjoint(values)), ratio, x);
    };
    const diagonal = sizes.map((size) => 1 / ((size * size * count) / (4 * Math.PI) + ratio));
    const [whole, draws] = [denseMatrix(sizes.length, sides.columns), denseMatrix(sizes.length, DRAWS.iterated)];
    let [done, converged] = [0, true];
    const solve = (side: Float64Array, out: Float64Array, tolerance?: number): void => {
      const onProgress: Reporter = (part) => report((done + part) / (whole.columns + draws.columns));
      const result = conjugateGradients(apply, (x) => product(diagonal, x), side, onProgress, tolerance);
      product(sizes, result.solution, out);
      converged &&= result.converged;
      done++;
    };
    for (let j = 0; j < whole.columns; j++) solve(product(sizes, columnOf(sides, j)), columnOf(whole, j));
    const normal = normalSource(1);
    // What lies in a gap is only √r of such a side, and the iteration must go on until it has found that.
    const tolerance = Math.min(1e-3, 0.03 * Math.sqrt(ratio / count));
    for (let j = 0; j < draws.columns; j++) {
      const noise = transform.inverseAdjoint(roots.map((root) => Math.sqrt(ratio) * root * normal()));
      solve(
        noise.map((value, i) => sizes[i] * value + ratio * normal()),
        columnOf(draws, j),
        tolerance,
      );
    }
    return { whole, draws, converged };
  };
}

const grams = new WeakMap<Problem, DenseMatrix>();

/** Estimates signals that have one shape and one ratio. Cross-validation is the generalised kind, from the residuals. */
export function solveForCoefficients(problem: Problem, models: readonly Model[], report: Reporter): Solution {
  const { samples, leastRatio } = problem;
  const { count, parts, roots, points } = samples;
  const { spectrum } = models[0].shape.kernel;
  const powers = byCoefficient(spectrum);
  const transform = transformAt(problem, points, spectrum.length);
  let system = iteratedSystem(problem, transform, powers.map(Math.sqrt));
  if (spectrum.length <= MOST_FACTORIZED) {
    // A problem has one spectrum that ends so early: the stated one, or that to the band limit.
    const gram = grams.get(problem) ?? gramMatrix(problem, spectrum.length, during(report, 0, 0.3));
    grams.set(problem, gram);
    system = factorizedSystem(problem, gram, powers.map(Math.sqrt));
  }
  const data = columnsOf(
    samples,
    models.map(({ signal }) => signal),
  );
  const signals = data.columns;
  const sides = {
    rows: powers.length,
    columns: signals,
    entries: transform.inverseAdjoint(scaleRows(data, roots).entries, { signals }),
  };
  const precisions = powers.map((power) => (power > 0 ? 1 / power : 0));
  const solveWith = (
    ratio: number,
    onProgress: Reporter,
  ): Posterior & { ratio: number; spare: number; misfits: number[] } => {
    const posterior = system(sides, ratio, onProgress);
    const { whole, draws } = posterior;
    const fitted = scaleRows({ ...data, entries: transform.inverse(whole.entries, { signals }) }, roots);
    // The fit uses up a sample for each coefficient, less the share of it that stays as uncertain as before.
    const unused = dot(scaleRows(draws, precisions).entries, draws.entries) / draws.columns;
    const spare = count - powers.filter((power) => power > 0).length + unused;
    const misfits = models.map(
      (_, k) => distance(columnOf(fitted, k * parts, parts), columnOf(data, k * parts, parts)) ** 2,
    );
    return { ...posterior, ratio, spare, misfits };
  };
  let best = solveWith(models[0].ratio, during(report, 0.3, 0.7));
  // With few samples to spare, patches hardly show the noise, but the residual of the whole does.
  for (let round = 0; round < 3 && problem.noiseVariance === undefined; round++) {
    const { misfits, spare } = best;
    const ratio = Math.max(leastRatio, meanOf(models.map(({ amplitude }, k) => misfits[k] / spare / amplitude)));
    if (Math.abs(Math.log(ratio / best.ratio)) < 0.2) break;
    best = solveWith(ratio, during(report, 0.7 + 0.1 * round, 0.8 + 0.1 * round));
  }
  transform.dispose();
  const { whole, draws, ratio, spare, misfits, converged } = best;
  const { above, ...rest } = fromCoefficients(problem, whole);
  const meanVariance = sumOfSquares(draws.entries) / (4 * Math.PI * draws.columns);
  return {
    ...rest,
    findings: models.map(({ amplitude }, k) => ({
      amplitude,
      ratio,
      valueError: amplitude * meanVariance,
      above: above(k * parts) + (parts === 2 ? above(k * parts + 1) : 0),
      leftOut: {
        count: spare,
        error: (misfits[k] * count) / spare ** 2,
        predicted: (amplitude * ratio * count) / spare,
      },
      converged,
    })),
    variances(targets, _, onProgress) {
      const there = transformAt(problem, targets, spectrum.length, 1e-4);
      const sums = new Float64Array(targets.theta.length);
      for (let j = 0; j < draws.columns; j++) {
        const errors = there.inverse(columnOf(draws, j));
        addTo(sums, 1 / draws.columns, product(errors, errors, errors));
        onProgress(j / draws.columns);
      }
      return denseMatrix(sums.length, models.length, (i) => sums[i]);
    },
  };
}
