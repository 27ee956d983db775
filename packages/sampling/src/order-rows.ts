// The rows of the paper's matrices P_m. A matrix library here would be in every bundle that places rings.
import { harmonicColumn } from "@optisphere/legendre";
import { dot } from "@optisphere/legendre/shared";

/** One ring's row of P_m: Y(l,m)(θ, 0) for l from m up, or for the even ones of those. */
export function orderRow(bandLimit: number, m: number, theta: number, antipodal = false): Float64Array {
  return harmonicColumn(bandLimit, m, theta).filter((_, l) => l >= m && !(antipodal && l % 2 === 1));
}

/** Convergence is quadratic, and takes about ten. */
const MAX_SWEEPS = 40;

/**
 * Rotates pairs of rows until all are orthogonal (Hestenes 1958). Each is then a right singular vector times its singular
 * value, with the largest first. Returns the squares of those values.
 */
export function orthogonalizeRows(rows: Float64Array[]): number[] {
  for (let sweep = 0, isDone = false; ; sweep++) {
    rows.sort((a, b) => dot(b, b) - dot(a, a));
    const squares = rows.map((row) => dot(row, row));
    if (isDone || sweep === MAX_SWEEPS) return squares;
    isDone = true;
    for (let i = 0; i < rows.length; i++) {
      for (let j = i + 1; j < rows.length; j++) {
        const product = dot(rows[i], rows[j]);
        const cosine = Math.abs(product) / Math.sqrt(squares[i] * squares[j]);
        if (!(cosine > 1e-14 && cosine < Infinity)) continue;
        if (cosine > 1e-10) isDone = false;
        const ratio = (squares[j] - squares[i]) / (2 * product);
        const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
        rotate(rows[i], rows[j], tangent);
        squares[i] = Math.abs(squares[i] - tangent * product);
        squares[j] = Math.abs(squares[j] + tangent * product);
      }
    }
  }
}

function rotate(first: Float64Array, second: Float64Array, tangent: number): void {
  const cos = 1 / Math.sqrt(1 + tangent * tangent);
  const sin = cos * tangent;
  for (let k = 0; k < first.length; k++) {
    const x = first[k];
    const y = second[k];
    first[k] = cos * x - sin * y;
    second[k] = sin * x + cos * y;
  }
}
