// Eigenvalues and singular values: reflections make the matrix tridiagonal, and rotations make that diagonal.
import { largestSize } from "@optisphere/legendre/shared";
import type { Block } from "./block.js";
import { tileRows } from "./records.js";
import { makeReflector } from "./reflections.js";
import type { Workspace } from "./workspace.js";

/** Sweeps that are applied to the vectors together, while a few of their rows stay in the cache. */
const SWEEPS = 48;
/** Two or three are usual. */
const MAX_SWEEPS_PER_VALUE = 200;

/** A symmetric tridiagonal matrix. `beside[i]` joins i and i + 1, and the last is zero. */
export interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly beside: Float64Array;
}

/** Qᵀ·A·Q, from A's lower triangle. The reflectors of Q, which leave the first row alone, replace the rows below it. */
export function tridiagonalize(space: Workspace, matrix: Block): Tridiagonal {
  const { rows: size, columnStep } = matrix;
  const [diagonal, beside] = [new Float64Array(size), new Float64Array(size)];
  let [pending, sums] = [space.zeros(size, 1).at, space.zeros(size, 1).at];
  let previous = space.zeros(size, 1).at;
  for (let k = 0; k < size; k++) {
    const { doubles, kernels } = space;
    const column = matrix.at + k * columnStep;
    kernels.addMultiple(column + k, previous + k, -doubles[pending + k], size - k);
    kernels.addMultiple(column + k, pending + k, -doubles[previous + k], size - k);
    diagonal[k] = doubles[column + k];
    doubles.fill(0, column, column + k + 1);
    const [next, rows] = [k + 1, size - k - 1];
    const reflector = column + next;
    beside[k] = makeReflector(space, reflector, rows);
    doubles.fill(0, sums, sums + size);
    const vectors = { pendingLeft: previous + next, pendingRight: pending + next, reflector, sums: sums + next };
    kernels.tridiagonalStep({ at: reflector + columnStep, rows, columns: rows, columnStep, ...vectors });
    // Reflecting both sides subtracts v·wᵀ + w·vᵀ, where w = A·v − v·(vᵀ·A·v)/2.
    kernels.addMultiple(sums + next, reflector, -kernels.dotProduct(reflector, sums + next, rows) / 2, rows);
    [previous, pending, sums] = [column, sums, pending];
    space.spend(4 * rows * rows);
  }
  return { diagonal, beside };
}

/**
 * Reduces a square A to a bidiagonal Qᵀ·A·P, and leaves the reflectors of Q in its place. The result has that
 * matrix's entries beside a zero diagonal. Its eigenvalues are ± the singular values, and the odd rows of its
 * eigenvectors are the left singular vectors over √2 (Golub and Kahan, doi:10.1137/0702016).
 */
export function bidiagonalize(space: Workspace, matrix: Block): Tridiagonal {
  const { rows: size, columnStep } = matrix;
  const beside = new Float64Array(2 * size);
  let [pending, sums] = [space.zeros(size, 1).at, space.zeros(size, 1).at];
  const right = space.zeros(size, 1).at;
  for (let k = 0; k < size; k++) {
    const { doubles, kernels } = space;
    const [column, rows, next] = [matrix.at + k * columnStep, size - k, k + 1];
    const reflector = column + k;
    kernels.addMultiple(reflector, pending + k, -doubles[right + k], rows);
    doubles.fill(0, column, reflector);
    beside[2 * k] = makeReflector(space, reflector, rows);
    if (next === size) break;
    doubles.fill(0, sums, sums + size);
    const at = reflector + columnStep;
    const vectors = { pendingLeft: pending + k, pendingRight: right + next, reflector, sums: sums + k };
    kernels.bidiagonalStep({ at, rows, columns: rows - 1, columnStep, ...vectors });
    for (let j = 0; j < rows - 1; j++) doubles[right + next + j] = doubles[at + j * columnStep];
    const image = makeReflector(space, right + next, rows - 1);
    beside[2 * k + 1] = image;
    // The right reflector is a multiple of the row less `image` in its first place, so A times it follows from the sums.
    const factor = image === 0 ? 0 : doubles[right + next] / (doubles[at] - image);
    for (let i = 0; i < rows; i++) doubles[sums + k + i] = factor * (doubles[sums + k + i] - image * doubles[at + i]);
    [pending, sums] = [sums, pending];
    space.spend(8 * rows * rows);
  }
  return { diagonal: new Float64Array(2 * size), beside };
}

/** One implicit QL step with Wilkinson's shift on rows `first` to `last`. Writes it as `rotateRows` reads it, and returns the end. */
function sweep(
  { diagonal, beside }: Tridiagonal,
  first: number,
  last: number,
  out: Float64Array,
  start: number,
): number {
  const gap = (diagonal[first + 1] - diagonal[first]) / (2 * beside[first]);
  const shift = diagonal[first] - beside[first] / (gap + (gap < 0 ? -1 : 1) * Math.sqrt(gap * gap + 1));
  let lead = diagonal[last] - shift;
  let cos = 1;
  let sin = 1;
  let moved = 0;
  let at = start + 2;
  for (let i = last - 1; i >= first; i--) {
    const bulge = sin * beside[i];
    const kept = cos * beside[i];
    let length = Math.sqrt(bulge * bulge + lead * lead);
    if (length < 1e-140) length = Math.hypot(bulge, lead);
    beside[i + 1] = length;
    sin = length > 0 ? bulge / length : 0;
    cos = length > 0 ? lead / length : 1;
    const below = diagonal[i + 1] - moved;
    const mixed = (diagonal[i] - below) * sin + 2 * cos * kept;
    moved = sin * mixed;
    diagonal[i + 1] = below + moved;
    lead = cos * mixed - kept;
    out[at++] = cos;
    out[at++] = sin;
  }
  diagonal[first] -= moved;
  beside[first] = lead;
  beside[last] = 0;
  out[start] = last;
  out[start + 1] = first;
  return at;
}

/** About the operations of {@link diagonalize}. A rotation takes as long to find as to apply to 30 rows. */
export function diagonalizingWork(size: number, rows: number): number {
  return 6 * size * size * (rows + 30);
}

/** Leaves the eigenvalues on the diagonal, and multiplies `vectors` by the eigenvectors. Returns their order, largest first. */
export function diagonalize(space: Workspace, matrix: Tridiagonal, vectors: Block): number[] {
  const { diagonal, beside } = matrix;
  const size = diagonal.length;
  const sweeps = space.reserve(2 * size * (SWEEPS + 1));
  const panel = space.reserve(size * tileRows(space.width));
  const negligible = (Number.EPSILON / 2) * (largestSize(diagonal) + largestSize(beside));
  let end = sweeps;
  const rotate = (): void => {
    space.kernels.rotateRows(vectors, sweeps, end - sweeps, panel);
    space.spend(3 * (end - sweeps) * (vectors.rows + 30));
    end = sweeps;
  };
  for (let first = 0, tries = 0; first < size; ) {
    let last = first;
    while (Math.abs(beside[last]) > negligible) last++;
    if (last === first) [first, tries] = [first + 1, 0];
    else if (++tries > MAX_SWEEPS_PER_VALUE) throw new Error("The eigenvalues did not converge.");
    else end = sweep(matrix, first, last, space.doubles, end);
    if (end - sweeps > 2 * size * SWEEPS) rotate();
  }
  rotate();
  return Array.from(diagonal.keys()).sort((i, j) => diagonal[j] - diagonal[i]);
}
