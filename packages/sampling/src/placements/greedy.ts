import { dot, type Reporter } from "@optisphere/legendre/shared";
import { isPole } from "../colatitudes.js";
import { orderRow, orthogonalizeRows } from "../order-rows.js";
import type { Placement } from "./placement.js";

const MAX_GREEDY_BAND_LIMIT = 256;
/** Costs within this fraction are tied and the northern one wins, so that rounding cannot choose between mirrors. */
const TIE = 1e-9;

/** The root λ in (low, high) of 1 + Σ z_i² / (d_i − λ), which is an eigenvalue of diag(d) + zzᵀ (Golub 1973). */
function secularRoot(d: readonly number[], z: readonly number[], low: number, high: number): number {
  let [below, above] = [low, high];
  for (let middle = (below + above) / 2; below < middle && middle < above; middle = (below + above) / 2) {
    let value = 1;
    for (let i = 0; i < d.length; i++) value += (z[i] * z[i]) / (d[i] - middle);
    if (value < 0) below = middle;
    else above = middle;
  }
  return below;
}

/** The condition number of n − 1 fixed rows of length n with each candidate as the last, from one SVD for all. */
function completedConditionNumbers(fixed: Float64Array[], candidates: Float64Array[]): number[] {
  const n = fixed.length + 1;
  const d = [...orthogonalizeRows(fixed), 0];
  return candidates.map((rest) => {
    // What is left after the n − 1 singular vectors lies along the last, whose singular value is 0.
    const z = fixed.map((row, i) => {
      const share = dot(rest, row) / d[i] || 0;
      for (let k = 0; k < n; k++) rest[k] -= share * row[k];
      return share * Math.sqrt(d[i]);
    });
    z.push(Math.sqrt(dot(rest, rest)));
    const largest = secularRoot(d, z, d[0], d[0] + z.reduce((sum, value) => sum + value * value, 0));
    return Math.sqrt(largest / secularRoot(d, z, 0, d[n - 2]));
  });
}

function greedyOrder(colatitudes: Float64Array, report?: Reporter): number[] {
  const bandLimit = colatitudes.length;
  if (bandLimit > MAX_GREEDY_BAND_LIMIT) {
    throw new RangeError(
      `The greedy placement needs a band limit of at most ${MAX_GREEDY_BAND_LIMIT}, but got ${bandLimit}. ` +
        'Use the "elimination" placement, which is about as accurate and far quicker.',
    );
  }
  const remaining = Array.from(colatitudes.keys());
  const order: number[] = [];
  for (let m = bandLimit - 1; m >= 0; m--) {
    report?.((order.length / bandLimit) ** 4);
    const row = (t: number): Float64Array => orderRow(bandLimit, m, colatitudes[t]);
    // A single row has condition number 1 anywhere, so the widest ring goes nearest the equator.
    const costs =
      order.length === 0
        ? remaining.map((t) => 1 + Math.abs(colatitudes[t] - Math.PI / 2))
        : completedConditionNumbers(order.map(row), remaining.map(row));
    // Where every choice is singular, the pole must still be left for the single sample.
    const allowed = Array.from(costs.keys()).filter((i) => !isPole(colatitudes[remaining[i]]));
    const lowest = Math.min(...allowed.map((i) => costs[i]));
    const position = allowed.find((i) => costs[i] <= lowest * (1 + TIE)) ?? allowed[0] ?? 0;
    order.unshift(...remaining.splice(position, 1));
  }
  return order;
}

/**
 * The paper's condition number minimization, in O(L⁴) time, for L up to 256. The widest ring goes nearest the equator.
 * From there down, ring m takes the colatitude that gives P_m the smallest condition number.
 *
 * @example
 * optimalGrid(32, { placement: greedyPlacement }); // the same as placement: "greedy"
 */
export const greedyPlacement: Placement = { name: "greedy", order: greedyOrder };
