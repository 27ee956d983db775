// The exact formulas, from √w·K·√w = V·diag(λ)·Vᵀ. Each signal has its own ratio r, and so its own gains 1/(λ + r).
import { dot, type Reporter, sumOfSquares } from "@optisphere/legendre/shared";
import { createPointTransform } from "@optisphere/sht-core";
import { type DenseMatrix, denseMatrix, LinearAlgebra } from "@optisphere/sht-core/engine";
import { Kernel } from "./kernel.js";
import { covariance, during, type Model, meanOf, type Problem, probeVectors, type Solution } from "./problem.js";
import { columnOf, columnsOf, type Samples } from "./samples.js";

/** New points that are handled together. */
const CHUNK = 512;
/** Eigenvalues below this share of the largest are rounding. Their vectors hold no signal, and get the largest gains. */
const NULL_SPACE = 2e-15;

/** Applies `map` to √w·K between the samples and a chunk of targets, and stacks the rows that it returns. */
function overTargets(
  { count, vectors, roots }: Samples,
  kernel: Kernel,
  targets: Float64Array,
  columns: number,
  report: Reporter,
  map: (cross: DenseMatrix) => DenseMatrix,
): DenseMatrix {
  const result = denseMatrix(targets.length / 3, columns);
  for (let start = 0; start < result.rows; start += CHUNK) {
    const cross = denseMatrix(count, Math.min(CHUNK, result.rows - start));
    for (let j = 0; j < cross.columns; j++) {
      for (let i = 0; i < count; i++)
        cross.entries[j * count + i] = roots[i] * kernel.between(vectors, i, targets, start + j);
    }
    const part = map(cross);
    for (let j = 0; j < columns; j++) result.entries.set(columnOf(part, j), j * result.rows + start);
    report((start + cross.columns) / result.rows);
  }
  return result;
}

function squared(matrix: DenseMatrix): DenseMatrix {
  return denseMatrix(matrix.rows, matrix.columns, (i, j) => matrix.entries[j * matrix.rows + i] ** 2);
}

/** a(l,m) = C_l Σ α_i Y(l,m)(u_i), where α = √w·β. */
function coefficientsOf(
  { samples, bandLimit, backend }: Problem,
  { spectrum }: Kernel,
  beta: DenseMatrix,
): DenseMatrix {
  const { count, points, roots } = samples;
  const alpha = denseMatrix(count, beta.columns, (i, j) => roots[i] * beta.entries[j * count + i]);
  const length = Math.min(bandLimit, spectrum.length);
  const transform = createPointTransform(points, {
    bandLimit: length,
    real: true,
    accuracy: 0,
    ...(backend && { backend }),
  });
  const sums = transform.inverseAdjoint(alpha.entries, { signals: beta.columns });
  return denseMatrix(bandLimit ** 2, beta.columns, (i, j) =>
    i < length ** 2 ? spectrum[Math.floor(Math.sqrt(i))] * sums[j * length ** 2 + i] : 0,
  );
}

/** The mean square of each column's estimate above the band limit. It is a quadratic form, with the spectrum C_l²/4π. */
function powerAbove(
  { samples, bandLimit, algebra }: Problem,
  { spectrum }: Kernel,
  beta: DenseMatrix,
  rows: number[],
): Float64Array {
  const powers = new Float64Array(beta.columns);
  if (spectrum.length <= bandLimit) return powers;
  const kernel = new Kernel(spectrum.map((power, l) => (l < bandLimit ? 0 : power ** 2 / (4 * Math.PI))));
  const lower = covariance(samples, kernel, rows);
  for (const i of rows) lower.entries[i * rows.length + i] /= 2;
  const image = algebra.multiply(lower, beta);
  return powers.map((_, j) => Math.max(0, 2 * dot(columnOf(beta, j), columnOf(image, j))));
}

/** Estimates signals that have one shape. */
export function solveDense(problem: Problem, models: readonly Model[], report: Reporter): Solution {
  const { samples, algebra, backend } = problem;
  const { count, parts } = samples;
  const { kernel, eigen } = models[0].shape;
  const rows = Array.from({ length: count }, (_, i) => i);
  const { values, vectors } =
    eigen ?? algebra.symmetricEigen(covariance(samples, kernel, rows), { onProgress: during(report, 0, 0.7) });
  const gains = denseMatrix(count, models.length, (j, k) => 1 / (Math.max(0, values[j]) + models[k].ratio));
  const data = columnsOf(
    samples,
    models.map(({ signal }) => signal),
  );
  const components = algebra.multiply(vectors, data, { transposeLeft: true });
  const solved = (least: number): DenseMatrix => {
    const entry = (j: number, column: number): number =>
      values[j] < least
        ? 0
        : components.entries[column * count + j] * gains.entries[Math.floor(column / parts) * count + j];
    return algebra.multiply(vectors, denseMatrix(count, data.columns, entry));
  };
  const beta = solved(NULL_SPACE * values[0]);
  const variancesAt = (targets: Float64Array, onProgress: Reporter, tools = new LinearAlgebra(backend)): DenseMatrix =>
    overTargets(samples, kernel, targets, models.length, onProgress, (cross) => {
      const explained = tools.multiply(squared(tools.multiply(cross, vectors, { transposeLeft: true })), gains);
      return { ...explained, entries: explained.entries.map((share) => Math.max(0, kernel.variance - share)) };
    });
  const probed = variancesAt(probeVectors(), during(report, 0.7, 0.9), algebra);
  const above = powerAbove(problem, kernel, beta, rows);
  // With B = √w·K·√w + r, leaving out point i misses it by (B⁻¹y)_i / B⁻¹_ii, with the variance 1 / B⁻¹_ii.
  const [misses, precisions] = [solved(Number.NEGATIVE_INFINITY), algebra.multiply(squared(vectors), gains)];
  return {
    coefficients: coefficientsOf(problem, kernel, beta),
    findings: models.map(({ amplitude, ratio }, k) => {
      const precision = columnOf(precisions, k);
      const error =
        sumOfSquares(columnOf(misses, k * parts, parts).map((miss, i) => miss / precision[i % count])) / count;
      return {
        amplitude,
        ratio,
        valueError: amplitude * meanOf(columnOf(probed, k)),
        above: parts * meanOf(above.subarray(k * parts, (k + 1) * parts)),
        leftOut: { count, error, predicted: amplitude * meanOf(precision.map((value) => 1 / value)) },
        converged: true,
      };
    }),
    values(_, targets, onProgress) {
      const tools = new LinearAlgebra(backend);
      return overTargets(samples, kernel, targets, beta.columns, onProgress, (cross) =>
        tools.multiply(cross, beta, { transposeLeft: true }),
      );
    },
    variances: (_, targets, onProgress) => variancesAt(targets, onProgress),
  };
}
