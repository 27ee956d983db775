import { FormatError } from "../format-error.js";
import type { GradientFrame } from "../gradients/gradient-table.js";
import { affineOf } from "./affine.js";
import type { NiftiGeometry } from "./image.js";

type Matrix = number[][];

const AXES = [0, 1, 2];
/** Axes of unit length that span less volume than this are too near one plane to give an orientation. */
const FLAT = 1e-3;
/** Each step halves a large singular value, and near 1 squares its error. */
const POLAR_STEPS = 20;

const matrixOf = (entry: (row: number, column: number) => number): Matrix =>
  AXES.map((row) => AXES.map((column) => entry(row, column)));

function cofactors(m: Matrix): Matrix {
  const at = (row: number, column: number): number => m[row % 3][column % 3];
  return matrixOf((i, j) => at(i + 1, j + 1) * at(i + 2, j + 2) - at(i + 1, j + 2) * at(i + 2, j + 1));
}

const determinant = (m: Matrix): number => cofactors(m)[0].reduce((sum, cofactor, j) => sum + cofactor * m[0][j], 0);

/** The nearest orthogonal matrix, by Newton's iteration M ← (M + M⁻ᵀ)/2. It takes out shear and rounding. */
function orthogonalized(matrix: Matrix): Matrix {
  let m = matrix;
  for (let step = 0; step < POLAR_STEPS; step++) {
    const [last, adjoint, scale] = [m, cofactors(m), determinant(m)];
    m = matrixOf((i, j) => (last[i][j] + adjoint[i][j] / scale) / 2);
  }
  return m;
}

/**
 * The orthogonal matrix, as three rows, that takes a vector from one of an image's frames to another. FSL's bvecs
 * lie along the image's axes, with the first reversed if the affine's determinant is positive.
 *
 * @throws `FormatError` if the affine is singular.
 * @example
 * const directions = turnPoints(shell.directions, frameChange(image.header.geometry, "bvecs", "scanner"));
 */
export function frameChange(geometry: NiftiGeometry, from: GradientFrame, to: GradientFrame): number[][] {
  if (from === to) return matrixOf((i, j) => Number(i === j));
  const affine = affineOf(geometry);
  const axes = matrixOf((i, j) => affine[i][j] / Math.hypot(...affine.map((row) => row[j])));
  const volume = determinant(axes);
  if (!(Math.abs(volume) > FLAT)) {
    throw new FormatError("The image's affine is singular, so the scanner's axes are unknown. Mend the header.");
  }
  const toScanner = orthogonalized(matrixOf((i, j) => (j === 0 && volume > 0 ? -axes[i][j] : axes[i][j])));
  return to === "scanner" ? toScanner : matrixOf((i, j) => toScanner[j][i]);
}
