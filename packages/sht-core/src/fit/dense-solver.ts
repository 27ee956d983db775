import { dot } from "@optisphere/legendre/shared";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import type { KernelBackend } from "../backends/backend.js";
import { DenseProduct } from "../dense/dense-product.js";
import { type Problem, partsOf } from "./problem.js";
import { CONDITION_LIMIT, type Outcome, type Prepared, type Report, type Solver, type Validation } from "./solver.js";
import { System } from "./system.js";

/** Signals that are worked on together. It bounds the memory of the intermediate results. */
const SLICE_DOUBLES = 1 << 16;

interface Factors {
  readonly left: Matrix;
  readonly values: number[];
  readonly right: Matrix;
}

function factorize(matrix: Matrix): Factors {
  const svd = new SingularValueDecomposition(matrix, { autoTranspose: true });
  return { left: svd.leftSingularVectors, values: svd.diagonal, right: svd.rightSingularVectors };
}

function productOf(
  backend: KernelBackend,
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number,
): DenseProduct {
  const entries = new Float64Array(rows * columns).map((_, i) => entry(i % rows, Math.floor(i / rows)));
  return new DenseProduct({ rows, columns, entries }, backend);
}

/** Applies a product to slices of the signals in turn. */
function* inSlices(product: DenseProduct, values: Float64Array): Generator<[Float64Array, Float64Array, number]> {
  const { inputLength, outputLength } = product;
  const step = Math.ceil(SLICE_DOUBLES / inputLength);
  const buffer = new Float64Array(Math.min(step, values.length / inputLength) * outputLength);
  for (let first = 0; first * inputLength < values.length; first += step) {
    const input = values.subarray(first * inputLength, (first + step) * inputLength);
    const output = buffer.subarray(0, (input.length / inputLength) * outputLength);
    if (!product.apply(input, output)) throw new RangeError("The fit overflows. Scale the values or weights.");
    yield [input, output, first];
  }
}

/** Σ w·(value − fitted)², where `fitted` is already times √w. */
function misfitOf(rootWeights: Float64Array, values: Float64Array, fitted: Float64Array): number {
  let sum = 0;
  for (let start = 0; start < values.length; start += rootWeights.length) {
    for (let i = 0; i < rootWeights.length; i++) {
      const difference = rootWeights[i] * values[start + i] - fitted[start + i];
      sum += difference * difference;
    }
  }
  return sum;
}

/** Direction i of the data, which holds `energies[i]`, is fitted but for a share λ/(gains[i]² + λ). */
function filterValidation(
  gains: number[],
  energies: Float64Array,
  misfit: number,
  spare: number,
  signals: number,
): Validation {
  return (strength) => {
    const shares = gains.map((gain) => strength / (gain * gain + strength));
    return {
      misfit: shares.reduce((sum, share, i) => sum + share * share * energies[i], misfit),
      freedom: signals * shares.reduce((sum, share) => sum + share, spare),
    };
  };
}

/** Least squares by the singular value decomposition B = U·S·Vᵀ. Penalties then need only the small S·Vᵀ. */
export class DenseSolver implements Solver {
  readonly method = "dense";
  readonly rank: number;
  readonly #system: System;
  readonly #backend: KernelBackend;
  /** For each double of the values, its row of B, or −1 if it has no weight. */
  readonly #rowOf: Int32Array;
  readonly #factors: Factors;
  readonly #synthesis: DenseProduct;

  constructor(problem: Problem) {
    const system = new System(problem);
    const { rootWeights, places, coefficientLength } = system;
    const used = Array.from(rootWeights.keys()).filter((i) => rootWeights[i] > 0);
    const entries = new Float64Array(rootWeights.length * coefficientLength);
    const matrix = new Matrix(used.length, places.length);
    places.forEach((place, j) => {
      const column = system.multiply(new Float64Array(places.length).fill(1, j, j + 1));
      entries.set(column, place * column.length);
      for (let row = 0; row < used.length; row++) matrix.set(row, j, column[used[row]]);
    });
    this.#system = system;
    this.#backend = problem.backend;
    this.#rowOf = new Int32Array(rootWeights.length).fill(-1);
    for (let row = 0; row < used.length; row++) this.#rowOf[used[row]] = row;
    this.#synthesis = new DenseProduct(
      { rows: rootWeights.length, columns: coefficientLength, entries },
      problem.backend,
    );
    this.#factors = factorize(matrix);
    const { values } = this.#factors;
    this.rank = Math.floor(values.filter((value) => value > values[0] / CONDITION_LIMIT).length / partsOf(problem));
  }

  prepare(strength: number): Prepared {
    const { places, coefficientLength } = this.#system;
    const scales = strength > 0 ? this.#system.columnScales(strength) : undefined;
    const { left, values, right } = scales
      ? factorize(this.#penalized(strength).mulRowVector([...scales]))
      : this.#factors;
    const condition = values[places.length - 1] > 0 ? values[0] / values[places.length - 1] : Number.POSITIVE_INFINITY;
    const build = (): DenseProduct => {
      let inverse = right.clone().divRowVector(values);
      if (scales) {
        const dataRows = left.subMatrix(0, this.#factors.values.length - 1, 0, left.columns - 1);
        inverse = inverse.mulColumnVector([...scales]).mmul(dataRows.transpose());
      }
      const unknownAt = new Int32Array(coefficientLength).fill(-1);
      for (let j = 0; j < places.length; j++) unknownAt[places[j]] = j;
      return this.#onValues(inverse, unknownAt);
    };
    let analysis: DenseProduct | undefined;
    return {
      condition,
      verdict: condition < CONDITION_LIMIT ? "sound" : "singular",
      solve: (signals, out, report) => {
        analysis ??= build();
        return this.#solve(analysis, signals, out, report);
      },
    };
  }

  validation(values: Float64Array): Validation {
    const { rootWeights } = this.#system;
    const { directions, gains } = this.#standardForm();
    const energies = new Float64Array(gains.length);
    const zeros = new Float64Array(SLICE_DOUBLES + rootWeights.length);
    let total = 0;
    for (const [input, along] of inSlices(this.#onValues(directions, Int32Array.from(gains.keys())), values)) {
      total += misfitOf(rootWeights, input, zeros);
      for (let start = 0; start < along.length; start += gains.length) {
        for (let i = 0; i < gains.length; i++) energies[i] += along[start + i] * along[start + i];
      }
    }
    const spare = this.#factors.left.rows - gains.length;
    const beyondReach =
      spare > 0
        ? Math.max(
            0,
            energies.reduce((rest, energy) => rest - energy, total),
          )
        : 0;
    return filterValidation(gains, energies, beyondReach, spare, values.length / rootWeights.length);
  }

  #solve(analysis: DenseProduct, values: Float64Array, out: Float64Array, report: Report): Outcome {
    let misfit = 0;
    let fitted: Float64Array | undefined;
    for (const [input, coefficients, first] of inSlices(analysis, values)) {
      out.set(coefficients, first * analysis.outputLength);
      fitted ??= new Float64Array(input.length);
      const isInRange = this.#synthesis.apply(coefficients, fitted.subarray(0, input.length));
      misfit += isInRange ? misfitOf(this.#system.rootWeights, input, fitted) : Number.POSITIVE_INFINITY;
      report((first * analysis.outputLength + coefficients.length) / out.length);
    }
    return { misfit, converged: true };
  }

  /** The rows `picks` of matrix·Uᵀ·√w, with zeros for a pick of −1. */
  #onValues(matrix: Matrix, picks: Int32Array): DenseProduct {
    const full = matrix.mmul(this.#factors.left.transpose());
    const { rootWeights } = this.#system;
    return productOf(this.#backend, picks.length, rootWeights.length, (i, j) =>
      picks[i] < 0 || this.#rowOf[j] < 0 ? 0 : full.get(picks[i], this.#rowOf[j]) * rootWeights[j],
    );
  }

  #reduced(): Matrix {
    return this.#factors.right.transpose().mulColumnVector(this.#factors.values);
  }

  #penalized(strength: number): Matrix {
    const reduced = this.#reduced();
    const penalty = Matrix.diag(Array.from(this.#system.penalties, (size) => Math.sqrt(strength) * size));
    return new Matrix(reduced.rows + penalty.rows, reduced.columns)
      .setSubMatrix(reduced, 0, 0)
      .setSubMatrix(penalty, reduced.rows, 0);
  }

  /** The singular directions (as rows) and values once the penalty is scaled to ‖x‖². Degree 0 has none: its gain is ∞. */
  #standardForm(): { directions: Matrix; gains: number[] } {
    const { penalties } = this.#system;
    const reduced = this.#reduced();
    const scaled = reduced.clone().mulRowVector(Array.from(penalties, (size) => (size > 0 ? 1 / size : 0)));
    const rows: number[][] = [];
    const gains: number[] = [];
    if (penalties[0] === 0) {
      const column = Float64Array.from(reduced.getColumn(0));
      const constant = Matrix.columnVector([...column]).div(Math.sqrt(dot(column, column)));
      scaled.sub(constant.mmul(constant.transpose().mmul(scaled)));
      rows.push(constant.getColumn(0));
      gains.push(Number.POSITIVE_INFINITY);
    }
    const { left, values } = factorize(scaled);
    values.forEach((gain, i) => {
      // A gain at rounding level has an arbitrary direction, which may be the constant again.
      if (gain <= 1e-13 * this.#factors.values[0]) return;
      rows.push(left.getColumn(i));
      gains.push(gain);
    });
    return { directions: new Matrix(rows), gains };
  }
}
