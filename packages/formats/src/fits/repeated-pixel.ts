/** The lowest pixel number that is listed more than once, if any. */
export function repeatedPixel(pixels: ArrayLike<number>): number | undefined {
  const sorted = Float64Array.from(pixels).sort();
  return sorted.find((pixel, i) => pixel === sorted[i - 1]);
}
