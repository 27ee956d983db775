import { gaussLegendre, MAX_BAND_LIMIT } from "@optisphere/legendre";
import { type Colatitude, mirrored, rationalColatitude } from "@optisphere/legendre/engine";
import { ANGLE_ROUNDING, colatitudesOf, cosPi, sinPi } from "./angles.js";

/** The most that `gaussLegendre` takes. */
const MAX_GAUSS_NODES = 2 * MAX_BAND_LIMIT;

/** A rule for ∫ f(cos θ) sin θ dθ, with its nodes from north to south. */
export interface Quadrature {
  readonly theta: Float64Array;
  readonly colatitudes: readonly Colatitude[];
  readonly weight: Float64Array;
  readonly isGauss?: boolean;
}

/** Exact below degree 2·count. */
export function gaussRule(count: number): Quadrature {
  const { theta, weight } = gaussLegendre(count);
  return { theta, colatitudes: colatitudesOf(theta), weight, isGauss: true };
}

/**
 * Nodes at π(2j + offset)/(2·count), for an even count; exact below degree `count`. The weights are those of
 * Driscoll and Healy (doi:10.1006/aama.1994.1008): 4/count · sin θ · Σ sin(kθ)/k over odd k < count.
 */
export function equiangularRule(count: number, offset: 0 | 1): Quadrature {
  const period = 4 * count;
  const sines = Float64Array.from({ length: period }, (_, k) => sinPi(k, 2 * count));
  const theta = new Float64Array(count);
  const weight = new Float64Array(count);
  const colatitudes: Colatitude[] = [];
  for (let j = 0; j < count; j++) {
    const angle = 2 * j + offset;
    const mirror = count - offset - j;
    theta[j] = (Math.PI * angle) / (2 * count);
    if (mirror < j) {
      weight[j] = weight[mirror];
      colatitudes.push(mirrored(colatitudes[mirror]));
      continue;
    }
    let sum = 0;
    for (let k = count - 1; k > 0; k -= 2) sum += sines[(k * angle) % period] / k;
    weight[j] = (4 / count) * sines[angle] * sum;
    colatitudes.push(rationalColatitude(angle, 2 * count));
  }
  return { theta, colatitudes, weight };
}

/** Nodes at πj/intervals, from pole to pole (Clenshaw and Curtis); exact up to degree `intervals`. */
function poleToPoleRule(intervals: number): Quadrature {
  const cosines = Float64Array.from({ length: intervals }, (_, k) => cosPi(2 * k, intervals));
  const theta = Float64Array.from({ length: intervals + 1 }, (_, j) => (Math.PI * j) / intervals);
  const weight = theta.map((_, j) => {
    let sum = 0;
    for (let k = intervals >> 1; k > 0; k--) {
      sum += ((2 * k === intervals ? 1 : 2) * cosines[(k * j) % intervals]) / (4 * k * k - 1);
    }
    return ((j % intervals === 0 ? 1 : 2) * (1 - sum)) / intervals;
  });
  const colatitudes = Array.from(theta, (_, j) =>
    2 * j > intervals ? mirrored(rationalColatitude(intervals - j, intervals)) : rationalColatitude(j, intervals),
  );
  return { theta, colatitudes, weight };
}

/** How many more nodes than needed are tried in search of a rule that avoids the rings. */
const SPARE_NODES = 8;

/**
 * A Gauss rule for band limit L whose nodes keep clear of these ascending colatitudes. Next to a ring, the two terms
 * of a fit would cancel.
 */
export function ruleAvoiding(theta: readonly number[], bandLimit: number): Quadrature {
  const clearanceOf = ({ theta: nodes }: Quadrature): number => {
    let clearance = Math.PI;
    let ring = 0;
    for (const node of nodes) {
      while (ring + 1 < theta.length && Math.abs(theta[ring + 1] - node) <= Math.abs(theta[ring] - node)) ring++;
      clearance = Math.min(clearance, Math.abs(theta[ring] - node));
    }
    return clearance;
  };
  // Rings at random would come closer than this one time in five.
  const enough = 0.3 / (bandLimit * theta.length);
  let best = gaussRule(bandLimit);
  let widest = clearanceOf(best);
  for (let count = bandLimit + 1; count <= bandLimit + SPARE_NODES && widest < enough; count++) {
    const rule = gaussRule(count);
    const clearance = clearanceOf(rule);
    if (clearance > widest) [best, widest] = [rule, clearance];
  }
  return best;
}

/** The rule that has these ascending colatitudes as its nodes and is exact for band limit L, if there is one. */
export function matchingRule(theta: readonly number[], bandLimit: number): Quadrature | undefined {
  const count = theta.length;
  const matches = (ideal: (j: number) => number, tolerance: number): boolean =>
    theta.every((angle, j) => Math.abs(angle - ideal(j)) <= tolerance);
  for (const offset of [0, 1] as const) {
    const isEquiangular = matches((j) => (Math.PI * (2 * j + offset)) / (2 * count), ANGLE_ROUNDING);
    if (isEquiangular && count % 2 === 0 && count >= 2 * bandLimit) return equiangularRule(count, offset);
  }
  const reachesPoles = count > 1 && matches((j) => (Math.PI * j) / (count - 1), ANGLE_ROUNDING);
  if (reachesPoles && count >= 2 * bandLimit - 1) return poleToPoleRule(count - 1);
  const isNearlyGauss = matches((j) => (Math.PI * (j + 0.75)) / (count + 0.5), 0.1 / count);
  if (count < bandLimit || count > MAX_GAUSS_NODES || !isNearlyGauss) return undefined;
  const rule = gaussRule(count);
  return matches((j) => rule.theta[j], ANGLE_ROUNDING) ? rule : undefined;
}
