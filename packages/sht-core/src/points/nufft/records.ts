// The sizes of stencils. The kernels are compiled with this file.

/** A stencil is a square of samples, with one of these sides. */
export const SUPPORTS = [8, 12, 16];

/** Points whose weights are made together, before any is used. */
export const WEIGHED_POINTS = 16;
/** Doubles for one point's weights: for the rows, and then for each part of each column. */
export const WEIGHTS_SIZE = 48;

/** The even terms of a weight's polynomial, and as many odd ones. More would not lower the error. */
export function termsOf(support: number): number {
  return (support >> 2) + 3;
}
