import { added, type DoubleDouble, LARGEST_MANTISSA, quotient, SCALE_DOWN, times } from "@optisphere/legendre/engine";
import type { LastFunctions, Measure } from "./orthonormal.js";

const ZERO: DoubleDouble = [0, 0];

const scaledBy = ([high, low]: DoubleDouble, powerOfTwo: number): DoubleDouble => [high * powerOfTwo, low * powerOfTwo];

/**
 * `lastFunctions` to 32 digits, for rings that leave wide gaps. There the recurrence in doubles loses its
 * orthogonality. It runs next = growth·((x − centre)·current − coupling·previous), with a power of two for growth.
 */
export function preciseLastFunctions({ x, weights, start, symmetric }: Measure, count: number): LastFunctions {
  const points = weights.length;
  const scale = start.scale.slice();
  let current = Array.from(weights, (_, i): DoubleDouble => [scale[i] < 0 ? start.value(i) : start.mantissa[i], 0]);
  let previous = current.map(() => ZERO);
  let previousEnergy: DoubleDouble = [1, 0];
  let growth = 1;
  for (let step = 0; step < count; step++) {
    let energy = ZERO;
    let moment = ZERO;
    for (let i = 0; i < points; i++) {
      if (weights[i] === 0 || scale[i] > 0) continue;
      const term = times(times(current[i], current[i]), [weights[i], 0]);
      energy = added(energy, term);
      if (!symmetric) moment = added(moment, times(term, [x.high[i], x.low[i]]));
    }
    const minusCentre = scaledBy(quotient(moment, energy), -1);
    const minusCoupling = scaledBy(quotient(energy, previousEnergy), -1 / growth);
    growth = 2 ** -Math.round(Math.log2(energy[0]) / 2);
    for (let i = 0; i < points; i++) {
      const shifted = added([x.high[i], x.low[i]], minusCentre);
      previous[i] = scaledBy(added(times(shifted, current[i]), times(minusCoupling, previous[i])), growth);
      if (scale[i] <= 0 || Math.abs(previous[i][0]) <= LARGEST_MANTISSA) continue;
      previous[i] = scaledBy(previous[i], SCALE_DOWN);
      current[i] = scaledBy(current[i], SCALE_DOWN);
      scale[i]--;
    }
    [previous, current, previousEnergy] = [current, previous, energy];
  }
  const over = (values: DoubleDouble[], divisor: number): Float64Array =>
    Float64Array.from(values, ([high], i) => (scale[i] > 0 ? 0 : high / divisor));
  const norm = Math.sqrt(previousEnergy[0]);
  return { q: over(previous, norm), r: over(current, norm * growth) };
}
