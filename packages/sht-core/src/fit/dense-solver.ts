import { distance, firstNonFinite, normalize, uniformSource, whiteNoise } from "@optisphere/legendre/shared";
import { DenseProduct } from "../dense/dense-product.js";
import { LinearAlgebra, type QrFactors } from "../linear-algebra/linear-algebra.js";
import { corner, type DenseMatrix, denseMatrix, transposed } from "../linear-algebra/matrix.js";
import { harmonicMatrix } from "./harmonic-matrix.js";
import { type Problem, partsOf } from "./problem.js";
import {
  CONDITION_LIMIT,
  type Outcome,
  type Prepared,
  type Report,
  type Solver,
  silent,
  span,
  type Validation,
} from "./solver.js";
import { System } from "./system.js";

/** Signals are worked on in slices of about this size, which bounds the memory of the intermediate results. */
const SLICE_DOUBLES = 1 << 16;
/** The factors are read once for each slice, so a slice must not be too short. */
const MIN_SLICE_SIGNALS = 256;
/** From this many columns on, power iterations are quicker than all the singular values. */
const ESTIMATED_COLUMNS = 400;
/** From a random start, so many steps at each end leave a condition number too low by less than the margin. */
const POWER_STEPS = 24;
const POWER_MARGIN = 1.5;

/** Up to this many rows, and from so many signals for each, a table of the solver is quicker than its factors. */
const TABULATED_ROWS = 512;
const SIGNALS_PER_ROW = 4;
const OVERFLOW = "The fit overflows. Scale the values or weights.";

/** From each column of centred and weighted values to its x, back to back. */
type SliceSolver = (rows: DenseMatrix, report: Report) => { x: Float64Array; misfit: number };

/** The R of the penalised system, whose columns are scaled. */
interface Penalized {
  readonly factors: QrFactors;
  readonly scales: Float64Array;
}

const conditionOf = (values: Float64Array, columns: number): number =>
  values[columns - 1] > 0 ? values[0] / values[columns - 1] : Number.POSITIVE_INFINITY;

function stacked(top: DenseMatrix, bottom: DenseMatrix): DenseMatrix {
  return denseMatrix(top.rows + bottom.rows, top.columns, (i, j) =>
    i < top.rows ? top.entries[j * top.rows + i] : bottom.entries[j * bottom.rows + i - top.rows],
  );
}

/** Least squares by B = Q·R. Rank, condition, penalties and lower band limits then need only the small R. */
export class DenseSolver implements Solver {
  readonly method = "dense";
  readonly preparation: number;
  readonly #problem: Problem;
  readonly #system: System;
  readonly #algebra: LinearAlgebra;
  /** The doubles of the values that have a weight. They are the rows of B. */
  readonly #used: Int32Array;
  #factors?: QrFactors;
  #singularValues?: Float64Array;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.#system = new System(problem);
    this.#algebra = new LinearAlgebra(problem.backend);
    this.#used = positivePlaces(this.#system.rootWeights);
    this.preparation = this.#system.places.length;
  }

  get rank(): number | undefined {
    const values = this.#singularValues;
    return (
      values &&
      Math.floor(values.filter((value) => value > values[0] / CONDITION_LIMIT).length / partsOf(this.#problem))
    );
  }

  prepare(strength: number, report: Report): Prepared {
    const columns = this.#system.places.length;
    // QR costs 2mn² at full speed, and singular values 8n³/3 at half.
    const factorizing = this.#factors ? 0 : this.#used.length;
    const total = factorizing + (strength > 0 ? 7 : 2.5) * columns;
    const [factorized, ranked] = [factorizing / total, (factorizing + 2.5 * columns) / total];
    const { upper } = this.#factorize(span(report, 0, factorized));
    this.#singularValues ??= this.#algebra.singularValues(upper, {
      onProgress: span(report, factorized, ranked),
    }).values;
    let values = this.#singularValues;
    let penalized: Penalized | undefined;
    if (strength > 0) {
      const rest = span(report, ranked, 1);
      penalized = this.#penalize(upper, strength, span(rest, 0, 0.45));
      values = this.#algebra.singularValues(penalized.factors.upper, { onProgress: span(rest, 0.45, 1) }).values;
    }
    const condition = conditionOf(values, columns);
    const byFactors = this.#byFactors(penalized);
    let byProducts: SliceSolver | undefined;
    return {
      condition,
      verdict: condition < CONDITION_LIMIT ? "sound" : "singular",
      solve: (given, out, onSolve) => {
        const [rows, signals] = [this.#used.length, given.length / this.#system.rootWeights.length];
        if (rows > TABULATED_ROWS || signals < SIGNALS_PER_ROW * rows)
          return this.#solve(byFactors, given, out, onSolve);
        byProducts ??= this.#byProducts(byFactors);
        return this.#solve(byProducts, given, out, onSolve);
      },
    };
  }

  /** Whether so many of the first columns, which are a lower band limit's, are sound with no penalty. */
  determines(columns: number, report: Report): boolean {
    const { upper } = this.#factorize(span(report, 0, 0.8));
    if (columns > upper.rows) return false;
    const triangle = corner(upper, columns, columns);
    if (columns >= ESTIMATED_COLUMNS) {
      const estimate = this.#conditionFromBelow(triangle, span(report, 0.8, 1));
      if (!(estimate < CONDITION_LIMIT)) return false;
      if (estimate < CONDITION_LIMIT / POWER_MARGIN) return true;
    }
    const { values } = this.#algebra.singularValues(triangle, { onProgress: span(report, 0.8, 1) });
    return conditionOf(values, columns) < CONDITION_LIMIT;
  }

  /** Once the penalty is scaled to ‖x‖², a singular direction with gain g is fitted but for a share λ/(g² + λ). */
  validation(values: Float64Array, report: Report): Validation {
    const { penalties, rootWeights } = this.#system;
    const { upper } = this.#factorize(span(report, 0, 0.5));
    // Degree 0 has no penalty. It fits the first row exactly, and is in no other.
    const free = penalties[0] === 0 ? 1 : 0;
    const size = upper.rows - free;
    let data = denseMatrix(0, size);
    let beyondReach = 0;
    const signals = values.length / rootWeights.length;
    const turning = span(report, 0.5, 0.7);
    for (const { first, rows } of this.#rows(values)) {
      const slice = this.#turn(rows, span(turning, first / signals, (first + rows.columns) / signals));
      const { targets } = slice;
      data = stacked(
        data,
        denseMatrix(targets.columns, size, (signal, i) => targets.entries[signal * targets.rows + free + i]),
      );
      // Mixing the signals orthogonally keeps the energy in every direction, and leaves no more of them than directions.
      if (data.rows > 2 * size) data = this.#algebra.qr(data).upper;
      beyondReach += slice.beyondReach;
    }
    const scaled = denseMatrix(
      size,
      upper.columns - free,
      (i, j) => upper.entries[(j + free) * upper.rows + i + free] / penalties[j + free],
    );
    const onProgress = span(report, 0.7, 1);
    const { values: gains, energies } = this.#algebra.singularValues(scaled, { along: transposed(data), onProgress });
    return (strength) => {
      const shares = gains.map((gain) => strength / (gain * gain + strength));
      const freedom = shares.reduce((sum, share) => sum + share, this.#used.length - upper.rows);
      return {
        misfit: shares.reduce((sum, share, i) => sum + share * share * energies[i], beyondReach),
        freedom: freedom * signals,
      };
    };
  }

  #matrix(): DenseMatrix {
    return harmonicMatrix(this.#problem, positivePlaces(this.#problem.weights));
  }

  #factorize(onProgress: Report): QrFactors {
    this.#factors ??= this.#algebra.qr(this.#matrix(), {
      onProgress,
    });
    return this.#factors;
  }

  #penalize(upper: DenseMatrix, strength: number, onProgress: Report): Penalized {
    const { penalties } = this.#system;
    const scales = this.#system.columnScales(strength);
    const matrix = denseMatrix(upper.rows + upper.columns, upper.columns, (i, j) => {
      if (i < upper.rows) return scales[j] * upper.entries[j * upper.rows + i];
      return i === upper.rows + j ? scales[j] * Math.sqrt(strength) * penalties[j] : 0;
    });
    return { factors: this.#algebra.qr(matrix, { onProgress }), scales };
  }

  #conditionFromBelow(triangle: DenseMatrix, report: Report): number {
    const algebra = this.#algebra;
    const gainOf = (apply: (x: DenseMatrix, transpose: boolean) => DenseMatrix, onStep: Report): number => {
      let x: DenseMatrix = { rows: triangle.rows, columns: 1, entries: whiteNoise(triangle.rows, uniformSource(1)) };
      let gain = 0;
      for (let step = 0; step < POWER_STEPS; step++) {
        x = apply(x, step % 2 === 1);
        gain = normalize(x.entries);
        onStep(step / POWER_STEPS);
      }
      return gain;
    };
    const largest = gainOf(
      (x, transposeLeft) => algebra.multiply(triangle, x, { transposeLeft }),
      span(report, 0, 0.5),
    );
    const inverse = gainOf(
      (x, transpose) => algebra.solveTriangular(triangle, "upper", x, { transpose }),
      span(report, 0.5, 1),
    );
    return inverse > 0 ? largest * inverse : Number.POSITIVE_INFINITY;
  }

  /** The centred and weighted values of a few signals at a time, as columns. */
  *#rows(values: Float64Array): Generator<{ first: number; rows: DenseMatrix; means: Float64Array }> {
    const [system, used] = [this.#system, this.#used];
    const { length } = system.rootWeights;
    const signals = values.length / length;
    const step = Math.min(signals, Math.max(MIN_SLICE_SIGNALS, Math.ceil(SLICE_DOUBLES / length)));
    const [weighed, buffer] = [new Float64Array(length), new Float64Array(step * used.length)];
    for (let first = 0; first < signals; first += step) {
      const means = new Float64Array(Math.min(step, signals - first));
      for (let k = 0; k < means.length; k++) {
        means[k] = system.center(values, (first + k) * length, weighed);
        if (used.length === length) buffer.set(weighed, k * length);
        else for (let i = 0; i < used.length; i++) buffer[k * used.length + i] = weighed[used[i]];
      }
      const entries = buffer.subarray(0, means.length * used.length);
      yield { first, rows: { rows: used.length, columns: means.length, entries }, means };
    }
  }

  /** Qᵀ·rows, split into what R·x should equal and the sum of squares that no x can reach. */
  #turn(rows: DenseMatrix, onProgress: Report): { targets: DenseMatrix; beyondReach: number } {
    const factors = this.#factorize(onProgress);
    const turned = this.#algebra.multiplyByQ(factors, rows, { transpose: true, onProgress });
    let beyondReach = 0;
    for (let start = 0; start < turned.entries.length; start += turned.rows) {
      for (let i = start + factors.upper.rows; i < start + turned.rows; i++) beyondReach += turned.entries[i] ** 2;
    }
    return { targets: corner(turned, factors.upper.rows), beyondReach };
  }

  #byFactors(penalized: Penalized | undefined): SliceSolver {
    const { upper } = this.#factorize(silent);
    return (rows, report) => {
      const { targets, beyondReach } = this.#turn(rows, report);
      if (!penalized) return { x: this.#algebra.solveTriangular(upper, "upper", targets).entries, misfit: beyondReach };
      const x = this.#solvePenalized(penalized, targets);
      return {
        x: x.entries,
        misfit: beyondReach + distance(this.#algebra.multiply(upper, x).entries, targets.entries) ** 2,
      };
    };
  }

  /** Tabulates a solver, so that a signal costs one small product for x and one for its misfit. */
  #byProducts(solver: SliceSolver): SliceSolver {
    const [size, columns] = [this.#used.length, this.#system.places.length];
    const { x: entries } = solver(
      denseMatrix(size, size, (i, j) => (i === j ? 1 : 0)),
      silent,
    );
    const analysis = new DenseProduct({ rows: columns, columns: size, entries }, this.#problem.backend);
    const synthesis = new DenseProduct(this.#matrix(), this.#problem.backend);
    return (rows, report) => {
      const [x, fitted] = [new Float64Array(columns * rows.columns), new Float64Array(rows.entries.length)];
      if (!analysis.apply(rows.entries, x) || !synthesis.apply(x, fitted)) throw new RangeError(OVERFLOW);
      report(1);
      return { x, misfit: distance(fitted, rows.entries) ** 2 };
    };
  }

  #solve(solver: SliceSolver, values: Float64Array, out: Float64Array, report: Report): Outcome {
    const system = this.#system;
    const signals = values.length / system.rootWeights.length;
    let misfit = 0;
    for (const { first, rows, means } of this.#rows(values)) {
      const found = solver(rows, span(report, first / signals, (first + rows.columns) / signals));
      if (firstNonFinite(found.x) >= 0) throw new RangeError(OVERFLOW);
      misfit += found.misfit;
      for (let k = 0; k < means.length; k++) system.place(found.x, k * system.places.length, means[k], out, first + k);
    }
    return { misfit, converged: true };
  }

  #solvePenalized({ factors, scales }: Penalized, targets: DenseMatrix): DenseMatrix {
    const turned = this.#algebra.multiplyByQ(factors, corner(targets, factors.reflectors.rows), { transpose: true });
    const x = this.#algebra.solveTriangular(factors.upper, "upper", corner(turned, scales.length));
    for (let start = 0; start < x.entries.length; start += scales.length) {
      for (let j = 0; j < scales.length; j++) x.entries[start + j] *= scales[j];
    }
    return x;
  }
}

function positivePlaces(values: Float64Array): Int32Array {
  return new Int32Array(values.length).map((_, i) => i).filter((i) => values[i] > 0);
}
