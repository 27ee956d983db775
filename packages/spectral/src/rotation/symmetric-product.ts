/** Two neighbouring columns of a block H, each held from its diagonal down to row l, then a zero. */
export interface Columns {
  readonly zeroth: Float64Array;
  readonly first: Float64Array;
}

/**
 * Adds H·x to y, over rows and columns 1 … l of a symmetric block H of a rotation about the y axis.
 *
 * The rotation commutes with its generator, so with ladder[m] = c(m) = √((l − m)(l + m + 1)),
 *
 *     c(n) H(m, n+1) = c(n−1) H(m, n−1) − c(m−1) H(m−1, n) + c(m) H(m+1, n).
 *
 * This is stable for m > n (Gumerov and Duraiswami’s recursion). Each column is used as it is made and
 * takes the place of the one two before it, so `columns` is overwritten.
 */
export function addSymmetricProduct(
  l: number,
  ladder: Float64Array,
  columns: Columns,
  x: Float64Array,
  y: Float64Array,
): void {
  let { zeroth: other, first: column } = columns;
  for (let n = 1; n < l; n++) {
    const inverse = 1 / ladder[n];
    const before = ladder[n - 1];
    const input = x[n];
    let sum = column[n] * input;
    let above = ladder[n] * column[n];
    let entry = column[n + 1];
    for (let m = n + 1; m <= l; m++) {
      const step = ladder[m];
      const below = column[m + 1];
      other[m] = (before * other[m] - above + step * below) * inverse;
      y[m] += entry * input;
      sum += entry * x[m];
      above = step * entry;
      entry = below;
    }
    y[n] += sum;
    [other, column] = [column, other];
  }
  y[l] += column[l] * x[l];
}
