/** A real matrix, column by column: entry (i, j) is at j·rows + i. So signals that lie back to back are its columns. */
export interface DenseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly entries: Float64Array;
}

/** A matrix of zeros, or of what `entry` gives. */
export function denseMatrix(
  rows: number,
  columns: number,
  entry?: (row: number, column: number) => number,
): DenseMatrix {
  const entries = new Float64Array(rows * columns);
  if (entry) for (let j = 0; j < columns; j++) for (let i = 0; i < rows; i++) entries[j * rows + i] = entry(i, j);
  return { rows, columns, entries };
}

/** A copy with rows and columns exchanged. */
export function transposed({ rows, columns, entries }: DenseMatrix): DenseMatrix {
  return denseMatrix(columns, rows, (i, j) => entries[i * rows + j]);
}

/** A copy of the top left corner, filled up with zeros where it is larger than the matrix. */
export function corner(matrix: DenseMatrix, rows: number, columns = matrix.columns): DenseMatrix {
  const result = denseMatrix(rows, columns);
  const height = Math.min(rows, matrix.rows);
  for (let j = 0; j < Math.min(columns, matrix.columns); j++) {
    for (let i = 0; i < height; i++) result.entries[j * rows + i] = matrix.entries[j * matrix.rows + i];
  }
  return result;
}

/** Sets what lies above the diagonal to zero, or to its mirror image. */
export function fillUpper(matrix: DenseMatrix, how: "zero" | "mirror"): DenseMatrix {
  const { rows, entries } = matrix;
  for (let j = 1; j < rows; j++) {
    for (let i = 0; i < j; i++) entries[j * rows + i] = how === "zero" ? 0 : entries[i * rows + j];
  }
  return matrix;
}

/** Throws unless two sizes that an operation pairs are equal. */
export function checkSizes(what: string, size: number, expected: number): void {
  if (size !== expected) throw new RangeError(`${what} must be ${expected}, got ${size}.`);
}
