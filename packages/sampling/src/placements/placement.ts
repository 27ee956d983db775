/**
 * Decides which colatitude each ring gets. Ring k is the one with 2k+1 samples, before any guard.
 *
 * @example
 * const southToNorth: Placement = {
 *   name: "south-to-north",
 *   order: (colatitudes) => Array.from(colatitudes, (_, k) => colatitudes.length - 1 - k),
 * };
 * optimalGrid(8, { placement: southToNorth });
 */
export interface Placement {
  readonly name: string;
  /**
   * Takes the L colatitudes, from north to south. Entry k of the result is the index of the one for ring k. A slow
   * placement tells `report` the fraction that is done, which throws if the caller has aborted.
   */
  order(colatitudes: Float64Array, report?: (fraction: number) => void): ArrayLike<number>;
}

/**
 * The paper's first placement: rings alternate between south and north, widening towards the equator.
 * It amplifies noise badly above L ≈ 20.
 *
 * @example
 * optimalGrid(8, { placement: simplePlacement }); // the same as placement: "simple"
 */
export const simplePlacement: Placement = {
  name: "simple",
  order: ({ length }: Float64Array): number[] =>
    Array.from({ length }, (_, k) => (k % 2 === 1 ? (k - 1) / 2 : length - 1 - k / 2)),
};
