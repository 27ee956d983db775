import type { BackendChoice } from "../backends/backend.js";
import { chooseBackend } from "../backends/choose-backend.js";
import { type Block, flipped, part } from "./block.js";
import { checkSizes, type DenseMatrix, denseMatrix, fillUpper, transposed } from "./matrix.js";
import { addProduct, factorCholesky, invertCholesky, solveTriangle } from "./products.js";
import { factorQr, normalizeBlock, reflect } from "./reflections.js";
import { bidiagonalize, diagonalize, diagonalizingWork, tridiagonalize } from "./spectra.js";
import { Workspace } from "./workspace.js";

/** What every operation takes. */
export interface AlgebraOptions {
  /** Told the fraction that is done, many times a second, and 1 at the end. Throw from it to stop. */
  readonly onProgress?: (fraction: number) => void;
}

/** For an operation that can use the transpose of its matrix. */
export interface TransposeOptions extends AlgebraOptions {
  readonly transpose?: boolean;
}

/** A = Q·R, for an A of m rows and n columns, with k = min(m, n). */
export interface QrFactors {
  /** The orthogonal m × m matrix Q, in the form that {@link LinearAlgebra.multiplyByQ} takes. */
  readonly reflectors: DenseMatrix;
  /** The k rows of R that are not zero. The corner of j × j is the R of A's first j columns. */
  readonly upper: DenseMatrix;
}

const qrWork = (long: number, short: number): number => 2 * short * short * (long - short / 3);

function checkSquare({ rows, columns }: DenseMatrix): number {
  checkSizes("The number of columns of a square matrix", columns, rows);
  return rows;
}

/**
 * Dense real linear algebra on a back end's vector kernels. Operations leave their arguments alone and return new
 * matrices. An instance keeps the working memory of its largest operation, about the size of its arguments and
 * result, so make one for a computation and drop it afterwards. Costs are in floating-point operations.
 *
 * @example
 * const algebra = new LinearAlgebra();
 * const lower = algebra.cholesky(denseMatrix(2, 2, (i, j) => (i === j ? 2 : 1)));
 * if (lower) algebra.solveCholesky(lower, denseMatrix(2, 1, () => 3)).entries; // [1, 1]
 */
export class LinearAlgebra {
  readonly #space: Workspace;

  constructor(backend?: BackendChoice) {
    this.#space = new Workspace(chooseBackend(backend));
  }

  /** left·right, with either transposed first. */
  multiply(
    left: DenseMatrix,
    right: DenseMatrix,
    options: AlgebraOptions & { readonly transposeLeft?: boolean; readonly transposeRight?: boolean } = {},
  ): DenseMatrix {
    const space = this.#space;
    const work = 2 * left.entries.length * (options.transposeRight ? right.rows : right.columns);
    return space.run(work, options.onProgress, () => {
      const [a, b] = [this.#put(left, options.transposeLeft), this.#put(right, options.transposeRight)];
      checkSizes("The number of rows of the right factor", b.rows, a.columns);
      const out = space.zeros(a.rows, b.columns);
      addProduct(space, out, 1, a, b);
      return space.take(out);
    });
  }

  /** Aᵀ·A, or A·Aᵀ with `transpose`, for half the cost of a product. It is exactly symmetric. */
  gram(matrix: DenseMatrix, { transpose, onProgress }: TransposeOptions = {}): DenseMatrix {
    const space = this.#space;
    const size = transpose ? matrix.rows : matrix.columns;
    return space.run(matrix.entries.length * size, onProgress, () => {
      const [a, out] = [this.#put(matrix, transpose), space.zeros(size, size)];
      addProduct(space, out, 1, flipped(a), a, true);
      return fillUpper(space.take(out), "mirror");
    });
  }

  /**
   * The lower triangular L with L·Lᵀ = A, from A's lower triangle, for n³/3. The determinant of A is the squared
   * product of L's diagonal. Returns nothing if A is not positive definite to rounding.
   */
  cholesky(matrix: DenseMatrix, { onProgress }: AlgebraOptions = {}): DenseMatrix | undefined {
    const space = this.#space;
    return space.run(checkSquare(matrix) ** 3 / 3, onProgress, () => {
      const block = space.put(matrix);
      return factorCholesky(space, block) ? fillUpper(space.take(block), "zero") : undefined;
    });
  }

  /** T⁻¹·sides, or T⁻ᵀ·sides, for n² a column. `shape` names the triangle that holds T. The other is not read. */
  solveTriangular(
    triangle: DenseMatrix,
    shape: "lower" | "upper",
    sides: DenseMatrix,
    { transpose, onProgress }: TransposeOptions = {},
  ): DenseMatrix {
    const space = this.#space;
    checkSizes("The number of rows of the right-hand sides", sides.rows, checkSquare(triangle));
    const other = shape === "lower" ? "upper" : "lower";
    return space.run(triangle.entries.length * sides.columns, onProgress, () => {
      const out = space.put(sides);
      solveTriangle(space, this.#put(triangle, transpose), transpose ? other : shape, out);
      return space.take(out);
    });
  }

  /** A⁻¹·sides from A's {@link cholesky} factor, for 2n² a column. */
  solveCholesky(lower: DenseMatrix, sides: DenseMatrix, { onProgress }: AlgebraOptions = {}): DenseMatrix {
    const space = this.#space;
    checkSizes("The number of rows of the right-hand sides", sides.rows, checkSquare(lower));
    return space.run(2 * lower.entries.length * sides.columns, onProgress, () => {
      const [factor, out] = [space.put(lower), space.put(sides)];
      solveTriangle(space, factor, "lower", out);
      solveTriangle(space, flipped(factor), "upper", out);
      return space.take(out);
    });
  }

  /** A⁻¹ from A's {@link cholesky} factor, for 2n³/3. It is exactly symmetric. */
  invertCholesky(lower: DenseMatrix, { onProgress }: AlgebraOptions = {}): DenseMatrix {
    const space = this.#space;
    return space.run((2 * checkSquare(lower) ** 3) / 3, onProgress, () =>
      fillUpper(space.take(invertCholesky(space, space.put(lower))), "mirror"),
    );
  }

  /** Householder's QR of any matrix, for 2mn² − 2n³/3 if it is tall. The {@link singularValues} of R are those of A. */
  qr(matrix: DenseMatrix, { onProgress }: AlgebraOptions = {}): QrFactors {
    const space = this.#space;
    const { rows, columns } = matrix;
    const count = Math.min(rows, columns);
    return space.run(1.1 * qrWork(Math.max(rows, columns), count), onProgress, () => {
      const [block, triangle] = [space.put(matrix), space.zeros(count, columns)];
      const scale = normalizeBlock(space, block);
      factorQr(space, block, triangle);
      const upper = space.take(triangle);
      for (let i = 0; i < upper.entries.length; i++) upper.entries[i] *= scale;
      return { reflectors: space.take(part(block, 0, 0, rows, count)), upper };
    });
  }

  /** Q·matrix, or Qᵀ·matrix. In the latter, the first k rows are what R must match, and the rest is the residual of least squares. */
  multiplyByQ(
    { reflectors }: QrFactors,
    matrix: DenseMatrix,
    { transpose = false, onProgress }: TransposeOptions = {},
  ): DenseMatrix {
    const space = this.#space;
    const { rows, columns } = reflectors;
    checkSizes("The number of rows that Q multiplies", matrix.rows, rows);
    return space.run(2 * columns * (2 * rows - columns) * matrix.columns, onProgress, () => {
      const out = space.put(matrix);
      reflect(space, space.put(reflectors), out, transpose);
      return space.take(out);
    });
  }

  /**
   * A = V·diag(values)·Vᵀ for a symmetric A, from its lower triangle. The values descend, and are right to rounding of
   * the largest. `vectors` is V, for about 9n³. Given a matrix `along`, it is alongᵀ·V, whose row i holds column i's
   * components along the eigenvectors. That takes only 4n³/3 for a few columns, or for none.
   */
  symmetricEigen(
    matrix: DenseMatrix,
    { along, onProgress }: AlgebraOptions & { readonly along?: DenseMatrix } = {},
  ): { values: Float64Array; vectors: DenseMatrix } {
    const space = this.#space;
    const size = checkSquare(matrix);
    const start = along ?? denseMatrix(size, size, (i, j) => (i === j ? 1 : 0));
    checkSizes("The number of rows of along", start.rows, size);
    const work = size * size * ((4 * size) / 3 + 2 * start.columns) + diagonalizingWork(size, start.columns);
    return space.run(work, onProgress, () => {
      const [block, target] = [space.put(matrix), space.put(start)];
      for (let j = 1; j < size; j++)
        space.doubles.fill(0, block.at + j * block.columnStep, block.at + j * block.columnStep + j);
      const scale = normalizeBlock(space, block);
      const tridiagonal = tridiagonalize(space, block);
      reflect(space, part(block, 1, 0, size - 1, size - 1), part(target, 1, 0), true);
      const order = diagonalize(space, tridiagonal, flipped(target));
      const { doubles } = space;
      return {
        values: Float64Array.from(order, (i) => scale * tridiagonal.diagonal[i]),
        vectors: denseMatrix(start.columns, size, (i, j) => doubles[target.at + i * target.columnStep + order[j]]),
      };
    });
  }

  /**
   * The min(m, n) singular values, for 8n³/3 if A is square. They descend, and are right to rounding of the largest.
   * `energies[i]` sums the squared components of the columns of `along` on left singular vector i.
   */
  singularValues(
    matrix: DenseMatrix,
    { along = denseMatrix(matrix.rows, 0), onProgress }: AlgebraOptions & { readonly along?: DenseMatrix } = {},
  ): { values: Float64Array; energies: Float64Array } {
    const space = this.#space;
    const { rows, columns } = matrix;
    checkSizes("The number of rows of along", along.rows, rows);
    const size = Math.min(rows, columns);
    const squaring = rows === columns ? 0 : qrWork(Math.max(rows, columns), size);
    return space.run(squaring + (8 * size ** 3) / 3 + diagonalizingWork(2 * size, along.columns), onProgress, () => {
      const [block, target] = [space.put(rows < columns ? transposed(matrix) : matrix), space.put(along)];
      const scale = normalizeBlock(space, block);
      let square = block;
      if (rows !== columns) {
        square = space.zeros(size, size);
        factorQr(space, block, square);
        if (rows > columns) reflect(space, block, target, true);
        else square = space.put(space.take(flipped(square)));
      }
      const tridiagonal = bidiagonalize(space, square);
      reflect(space, square, part(target, 0, 0, size), true);
      const entry = (i: number, j: number): number =>
        j % 2 ? space.doubles[target.at + i * target.columnStep + (j >> 1)] : 0;
      const vectors = space.put(denseMatrix(along.columns, 2 * size, entry));
      const order = diagonalize(space, tridiagonal, vectors);
      const energyOf = (index: number): number => {
        const column = vectors.at + order[index] * vectors.columnStep;
        return space.kernels.dotProduct(column, column, vectors.rows);
      };
      const values = new Float64Array(size).map((_, i) => scale * Math.max(0, tridiagonal.diagonal[order[i]]));
      return { values, energies: values.map((_, i) => energyOf(i) + energyOf(2 * size - 1 - i)) };
    });
  }

  #put(matrix: DenseMatrix, transpose = false): Block {
    const block = this.#space.put(matrix);
    return transpose ? flipped(block) : block;
  }
}
