// The blocked matrix product (Goto and van de Geijn, doi:10.1145/1356052.1356053), and what reduces to it by halving.
import { type Block, flipped, mirrored, part } from "./block.js";
import { TILE_COLUMNS, tileRows } from "./records.js";
import type { Workspace } from "./workspace.js";

/** A tile's factors stay in the first cache, `ROWS` of the left factor in the second, and `COLUMNS` of the right in the third. */
const DEPTH = 256;
const ROWS = 96;
const COLUMNS = 1024;
/** Triangles up to this size are solved by substitution. */
const SMALL_TRIANGLE = 24;
/** The columns of an inverse that are found together. */
const INVERSE_COLUMNS = 192;

/** out += factor·left·right. With `lowerOnly`, entries of `out` above the diagonal end up undefined. */
export function addProduct(
  space: Workspace,
  out: Block,
  factor: number,
  left: Block,
  right: Block,
  lowerOnly = false,
): void {
  if (out.rowStep !== 1) {
    addProduct(space, flipped(out), factor, flipped(right), flipped(left));
    return;
  }
  space.scoped(() => {
    const deepest = Math.min(DEPTH, left.columns);
    const packedLeft = space.reserve(ROWS * deepest);
    const packedRight = space.reserve((Math.min(COLUMNS, out.columns) + TILE_COLUMNS) * deepest);
    const spare = space.reserve(tileRows(space.width) * TILE_COLUMNS);
    for (let j = 0; j < out.columns; j += COLUMNS) {
      const columns = Math.min(COLUMNS, out.columns - j);
      for (let k = 0; k < left.columns; k += DEPTH) {
        const depth = Math.min(DEPTH, left.columns - k);
        space.kernels.packRight(flipped(part(right, k, j, depth, columns)), packedRight);
        for (let i = lowerOnly ? j : 0; i < out.rows; i += ROWS) {
          const rows = Math.min(ROWS, out.rows - i);
          const reach = lowerOnly ? i - j : columns;
          space.kernels.packLeft(part(left, i, k, rows, depth), packedLeft);
          const product = { left: packedLeft, right: packedRight, depth, factor, reach, spare };
          space.kernels.multiplyTiles(product, part(out, i, j, rows, columns));
          space.spend(2 * rows * depth * Math.min(columns, reach + rows / 2));
        }
      }
    }
  });
}

/** About half, in whole tiles where the size allows. */
export function halfOf(size: number): number {
  return size > 24 ? 12 * Math.round(size / 24) : size >> 1;
}

/** sides = triangle⁻¹·sides. The other half of `triangle` is not read. */
export function solveTriangle(space: Workspace, triangle: Block, shape: "lower" | "upper", sides: Block): void {
  const size = triangle.rows;
  if (size <= SMALL_TRIANGLE) {
    space.scoped(() => {
      const panel = space.reserve(size * tileRows(space.width));
      // Read backwards, an upper triangle is a lower one.
      if (shape === "lower") space.kernels.substitute(triangle, flipped(sides), panel);
      else space.kernels.substitute(flipped(mirrored(flipped(mirrored(triangle)))), mirrored(flipped(sides)), panel);
    });
    space.spend(size * size * sides.columns);
    return;
  }
  const half = halfOf(size);
  const halves = [
    { start: 0, count: half },
    { start: half, count: size - half },
  ];
  const [first, second] = shape === "lower" ? halves : halves.reverse();
  const [known, rest] = [part(sides, first.start, 0, first.count), part(sides, second.start, 0, second.count)];
  solveTriangle(space, part(triangle, first.start, first.start, first.count, first.count), shape, known);
  addProduct(space, rest, -1, part(triangle, second.start, first.start, second.count, first.count), known);
  solveTriangle(space, part(triangle, second.start, second.start, second.count, second.count), shape, rest);
}

/** Replaces the lower triangle with its Cholesky factor. Returns false at a pivot that is not positive and finite. */
export function factorCholesky(space: Workspace, matrix: Block): boolean {
  if (matrix.rows === 0) return true;
  if (matrix.rows === 1) {
    const pivot = space.doubles[matrix.at];
    space.doubles[matrix.at] = Math.sqrt(pivot);
    return pivot > 0 && Number.isFinite(pivot);
  }
  const half = halfOf(matrix.rows);
  const head = part(matrix, 0, 0, half, half);
  const below = part(matrix, half, 0, matrix.rows - half, half);
  const tail = part(matrix, half, half);
  if (!factorCholesky(space, head)) return false;
  solveTriangle(space, head, "lower", flipped(below));
  addProduct(space, tail, -1, below, flipped(below), true);
  return factorCholesky(space, tail);
}

/** The lower triangle of (lower·lowerᵀ)⁻¹. From any diagonal entry on, it depends on that corner of `lower` alone. */
export function invertCholesky(space: Workspace, lower: Block): Block {
  const size = lower.rows;
  const inverse = space.zeros(size, size);
  for (let j = 0; j < size; j++) space.doubles[inverse.at + j * (inverse.columnStep + 1)] = 1;
  for (let j = 0; j < size; j += INVERSE_COLUMNS) {
    const sides = part(inverse, j, j, size - j, Math.min(INVERSE_COLUMNS, size - j));
    solveTriangle(space, part(lower, j, j), "lower", sides);
    solveTriangle(space, flipped(part(lower, j, j)), "upper", sides);
  }
  return inverse;
}
