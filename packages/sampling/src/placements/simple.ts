import type { Placement } from "./placement.js";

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
