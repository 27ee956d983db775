import type { Placement } from "./placement.js";

/** Scores this close are tied and the northern one wins, so that rounding in `Math.log` cannot change a grid. */
const TIE = 1e-9;

/** log(2 |cos θi − cos θj|), from half angles so that nothing cancels near the poles. */
function logGap(halfSin: Float64Array, halfCos: Float64Array, i: number, j: number): number {
  const a = halfSin[i] * halfCos[j];
  const b = halfCos[i] * halfSin[j];
  return Math.log(4 * Math.abs(a - b) * (a + b));
}

/** Eliminates in x = cos θ. Each step multiplies W by `growth(sin(θ/2), cos(θ/2))`. */
function eliminate(colatitudes: Float64Array, growth: (halfSin: number, halfCos: number) => number): number[] {
  const halfSin = colatitudes.map((theta) => Math.sin(theta / 2));
  const halfCos = colatitudes.map((theta) => Math.sin((Math.PI - theta) / 2));
  const logGrowth = halfSin.map((sine, t) => Math.log(growth(sine, halfCos[t])));

  // log |W(θ)| = (k+1) log growth + Σ log |cos θ − cos θj| over the other remaining colatitudes, up to a constant.
  const scores = logGrowth.slice();
  for (let i = 0; i < scores.length; i++) {
    for (let j = 0; j < i; j++) {
      const gap = logGap(halfSin, halfCos, i, j);
      scores[i] += gap;
      scores[j] += gap;
    }
  }

  const remaining = Array.from(colatitudes.keys());
  const order: number[] = [];
  while (remaining.length > 0) {
    const lowest = remaining.reduce((least, t) => Math.min(least, scores[t]), Infinity);
    const position = remaining.findIndex((t) => scores[t] <= lowest + TIE);
    const [taken] = remaining.splice(position, 1);
    order.push(taken);
    for (const t of remaining) scores[t] += logGrowth[t] - logGap(halfSin, halfCos, t, taken);
  }
  return order;
}

/** Ring k is scored at order k+1, so W grows by sin θ. */
function eliminationOrder(colatitudes: Float64Array): number[] {
  return eliminate(colatitudes, (halfSin, halfCos) => 2 * halfSin * halfCos);
}

/** Even degrees are polynomials in cos 2θ, and ring j is scored at order 2j+2, so W grows by sin² θ. */
export function antipodalEliminationOrder(colatitudes: Float64Array): number[] {
  const doubled = colatitudes.map((theta) => 2 * theta);
  return eliminate(doubled, (sine) => sine * sine);
}

/**
 * The default placement, in O(L²) time. From the narrowest ring up, each takes the colatitude whose loss leaves the
 * next order's system with the largest determinant.
 *
 * @example
 * optimalGrid(64, { placement: eliminationPlacement }); // the same as optimalGrid(64)
 */
export const eliminationPlacement: Placement = { name: "elimination", order: eliminationOrder };
