// The tile of a matrix product, whose sums stay in registers. The kernels are compiled with this file.

export const TILE_COLUMNS = 4;

/** Vectors in a tile's column. V8 has registers for two, and a C compiler for three. */
export function tileVectors(width: number): number {
  return width > 2 ? 3 : 2;
}

/** Rows in a tile, for a back end's vector width. */
export function tileRows(width: number): number {
  return width * tileVectors(width);
}
