import type { Address } from "@optisphere/legendre/engine";

/** A view of a matrix on a heap: entry (i, j) is at `at` + i·rowStep + j·columnStep. */
export interface Block {
  readonly at: Address;
  readonly rows: number;
  readonly columns: number;
  readonly rowStep: number;
  readonly columnStep: number;
}

/** The part that starts at an entry. By default it runs to the end. */
export function part(
  block: Block,
  row: number,
  column: number,
  rows = block.rows - row,
  columns = block.columns - column,
): Block {
  const { at, rowStep, columnStep } = block;
  return { at: at + row * rowStep + column * columnStep, rows, columns, rowStep, columnStep };
}

/** The same entries, seen as the transpose. */
export function flipped({ at, rows, columns, rowStep, columnStep }: Block): Block {
  return { at, rows: columns, columns: rows, rowStep: columnStep, columnStep: rowStep };
}

/** The same entries, with the last column first. */
export function mirrored({ at, rows, columns, rowStep, columnStep }: Block): Block {
  return { at: at + (columns - 1) * columnStep, rows, columns, rowStep, columnStep: -columnStep };
}
