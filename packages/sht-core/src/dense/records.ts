// The tile of a matrix product: eight vectors of sums. The kernels are compiled with this file.

export const PANEL_SIGNALS = 4;

/** The rows of the matrix that are taken at a time, for a back end's vector width. */
export function panelRows(width: number): number {
  return 2 * width;
}
