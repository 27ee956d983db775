// Bᵀ·B without the points. Its entries are Σ w·Ȳ(l,m)·Y(l′,m′), and such a product has degrees below 2L − 1. So the sum
// equals its integral against the points' density cut to those degrees, which a Gauss grid gives exactly.
import { gaussLegendre, MAX_BAND_LIMIT } from "@optisphere/legendre";
import { product } from "@optisphere/legendre/shared";
import { bandsOf } from "../points/bands.js";
import { createPointTransform } from "../points/point-transform.js";
import { createTransform } from "../transform/transform.js";
import { type Problem, partsOf } from "./problem.js";

/** Below this, the points' own transforms are as quick. */
const MIN_BAND_LIMIT = 12;

/** From all coefficients to all coefficients. The result is valid until the next call. */
export type NormalOperator = (coefficients: Float64Array) => Float64Array;

/** Whether transforms on its 2L rings of 4L samples are quicker than those at the points. */
export function normalOperatorPays({ points, bandLimit }: Problem): boolean {
  if (bandLimit < MIN_BAND_LIMIT || 2 * bandLimit - 1 > MAX_BAND_LIMIT) return false;
  return points.theta.length > 8 * bandLimit ** 2 || bandsOf(points.theta, 4 * bandLimit) === undefined;
}

export function createNormalOperator(problem: Problem): NormalOperator {
  const { points, weights, bandLimit, spin, backend } = problem;
  const doubled = 2 * bandLimit - 1;
  const { theta, weight } = gaussLegendre(doubled);
  // The least count from 4L − 3 up that is 5, 6 or 8 times a power of two, for a quick FFT.
  const count = Math.min(...[5, 6, 8].map((factor) => factor * 2 ** Math.ceil(Math.log2((2 * doubled - 1) / factor))));
  const rings = Array.from(theta, (angle) => ({ theta: angle, count, phi0: 0 }));
  const scalar = { real: true, backend };
  const moments = createPointTransform(points, { bandLimit: doubled, ...scalar }).inverseAdjoint(weights);
  const density = createTransform({ bandLimit: doubled, rings }, scalar).inverse(moments);
  const parts = partsOf(problem);
  const masses = new Float64Array(parts * density.length).map((_, i) => {
    const sample = Math.floor(i / parts);
    return (density[sample] * weight[Math.floor(sample / count)] * 2 * Math.PI) / count;
  });
  const transform = createTransform({ bandLimit, rings }, { spin, real: spin === 0, backend });
  const [samples, result] = [new Float64Array(masses.length), new Float64Array(parts * bandLimit ** 2)];
  return (coefficients) => {
    transform.inverse(coefficients, { out: samples });
    return transform.inverseAdjoint(product(samples, masses, samples), { out: result });
  };
}
