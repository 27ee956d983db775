// From the caller's arrays to what the solvers take.
import { checkFloat64Array, checkVector, describeValue, largestSize } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { type DenseMatrix, denseMatrix } from "@optisphere/sht-core/engine";

/** The points that count, and their values less the mean. */
export interface Samples {
  readonly count: number;
  /** How many different places they are at. */
  readonly places: number;
  readonly points: Points;
  /** x, y, z of each point. */
  readonly vectors: Float64Array;
  /** √w, for weights scaled to a mean of 1. */
  readonly roots: Float64Array;
  /** The mean of the caller's weights. */
  readonly meanWeight: number;
  /** Real columns for each signal: 1, or 2 if it is complex. */
  readonly parts: number;
  /** √w·(value − mean), which has the same noise at every point. */
  readonly whitened: DenseMatrix;
  /** The weighted mean of each column. */
  readonly means: Float64Array;
  /** The weighted variance of each signal, or 0 if it varies by rounding alone. */
  readonly variances: Float64Array;
}

/** HEALPix's marker for a pixel with no data. */
const MARKER = Math.fround(-1.6375e30);
/** Beyond this size, or its reciprocal, the squares of values leave the range of doubles. */
const LARGEST = 1e120;
/** Points that are this close, in radians, are one place. */
const SAME_PLACE = 1e-10;

/** Checks points, and gives x, y, z of each. */
export function unitVectors(points: Points): Float64Array {
  const { theta, phi } = points ?? {};
  if (typeof theta?.length !== "number" || theta.length !== phi?.length) {
    throw new TypeError("points must be { theta, phi }, two equally long arrays of radians, as from gridPoints(grid).");
  }
  const vectors = new Float64Array(3 * theta.length);
  for (let i = 0; i < theta.length; i++) {
    if (!(Number.isFinite(theta[i]) && theta[i] >= 0 && theta[i] <= Math.PI && Number.isFinite(phi[i]))) {
      throw new RangeError(
        `Point ${i} has theta ${describeValue(theta[i])} and phi ${describeValue(phi[i])}, but a colatitude runs ` +
          "from 0 to π and a longitude is finite. Convert degrees and latitudes first.",
      );
    }
    const sin = Math.sin(theta[i]);
    vectors.set([sin * Math.cos(phi[i]), sin * Math.sin(phi[i]), Math.cos(theta[i])], 3 * i);
  }
  return vectors;
}

function checkValue(index: number, value: number): void {
  if (Math.abs(value) < LARGEST && Math.fround(value) !== MARKER) return;
  throw new RangeError(
    Number.isNaN(value) || Math.fround(value) === MARKER
      ? `values[${index}] is ${value}, a missing value. Leave its point out, or give it a weight of 0.`
      : `values[${index}] is ${value}, but every value must be finite and below ${LARGEST} in size.`,
  );
}

function checkShapes(
  total: number,
  values: Float64Array,
  parts: number,
  signals: number,
  weights?: Float64Array,
): void {
  checkFloat64Array("values", values);
  if (values.length !== total * parts * signals) {
    const hint = parts === 2 && values.length === total * signals ? " For real data, set real: true." : "";
    throw new RangeError(
      `values has length ${values.length}, expected ${total * parts * signals}: ${signals} × ${total} ` +
        `${parts === 1 ? "real values" : "complex values as re, im pairs"}.${hint}`,
    );
  }
  if (weights === undefined) return;
  const bad = checkVector("weights", weights, total, "one for each point").findIndex((weight) => weight < 0);
  if (bad >= 0) throw new RangeError(`weights[${bad}] is ${weights[bad]}, but a weight cannot be negative.`);
}

/**
 * Drops points of weight 0, and joins copies: rows with the same place and values, as at the poles and the seam of a
 * map. Their weights add, which leaves the estimate as it is. Apart, they would pass for proof that there is no noise.
 */
export function prepareSamples(
  points: Points,
  values: Float64Array,
  parts: number,
  signals: number,
  weights?: Float64Array,
): Samples {
  const all = unitVectors(points);
  const total = points.theta.length;
  checkShapes(total, values, parts, signals, weights);
  const columns = Array.from({ length: parts * signals }, (_, column) => column);
  const indexOf = (point: number, column: number): number =>
    (Math.floor(column / parts) * total + point) * parts + (column % parts);
  const kept: number[] = [];
  const sums: number[] = [];
  const rowsAt = new Map<string, number[]>();
  for (let i = 0; i < total; i++) {
    const weight = weights?.[i] ?? 1;
    if (weight === 0) continue;
    for (const column of columns) checkValue(indexOf(i, column), values[indexOf(i, column)]);
    const place = [0, 1, 2].map((axis) => Math.round(all[3 * i + axis] / SAME_PLACE)).join();
    const rows = rowsAt.get(place) ?? [];
    const copy = rows.find((row) => columns.every((c) => values[indexOf(kept[row], c)] === values[indexOf(i, c)]));
    if (copy !== undefined) sums[copy] += weight;
    else {
      rows.push(kept.push(i) - 1);
      rowsAt.set(place, rows);
      sums.push(weight);
    }
  }
  const count = kept.length;
  if (count === 0) throw new RangeError(total ? "Every weight is 0, so no point is left." : "There are no points.");
  const meanWeight = sums.reduce((sum, weight) => sum + weight / count, 0);
  const roots = Float64Array.from(sums, (weight) => Math.sqrt(weight / meanWeight));
  const whitened = denseMatrix(count, columns.length, (row, column) => values[indexOf(kept[row], column)]);
  const variances = new Float64Array(signals);
  const means = Float64Array.from(columns, (column) => {
    const { mean, variance } = whiten(whitened.entries.subarray(column * count, (column + 1) * count), roots);
    variances[Math.floor(column / parts)] += variance;
    return mean;
  });
  return {
    count,
    places: rowsAt.size,
    points: {
      theta: Float64Array.from(kept, (i) => points.theta[i]),
      phi: Float64Array.from(kept, (i) => points.phi[i]),
    },
    vectors: new Float64Array(3 * count).map((_, k) => all[3 * kept[Math.floor(k / 3)] + (k % 3)]),
    roots,
    meanWeight,
    parts,
    whitened,
    means,
    variances,
  };
}

/** In place. Differences from the first value are exact, so a huge mean costs no digits of its own. */
function whiten(column: Float64Array, roots: Float64Array): { mean: number; variance: number } {
  const first = column[0];
  const shift = column.reduce((sum, value, i) => sum + roots[i] ** 2 * (value - first), 0) / column.length;
  for (let i = 0; i < column.length; i++) column[i] = column[i] - first - shift;
  const size = largestSize(column);
  if (size <= 4 * Number.EPSILON * Math.abs(first)) column.fill(0);
  else if (size < 1 / LARGEST) throw new RangeError(`The values differ by only ${size}. Give them in smaller units.`);
  for (let i = 0; i < column.length; i++) column[i] *= roots[i];
  return { mean: first + shift, variance: column.reduce((sum, value) => sum + value * value, 0) / column.length };
}

/** The whitened columns of some signals. */
export function columnsOf({ whitened, parts, count }: Samples, signals: readonly number[]): DenseMatrix {
  const matrix = denseMatrix(count, parts * signals.length);
  const length = parts * count;
  for (const [k, signal] of signals.entries()) {
    matrix.entries.set(whitened.entries.subarray(signal * length, (signal + 1) * length), k * length);
  }
  return matrix;
}

/** A view of some neighbouring columns. */
export function columnOf({ rows, entries }: DenseMatrix, first: number, count = 1): Float64Array {
  return entries.subarray(first * rows, (first + count) * rows);
}
