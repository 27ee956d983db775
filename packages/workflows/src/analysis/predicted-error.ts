import type { CoefficientsDocument } from "@optisphere/formats";
import { distance, norm } from "@optisphere/legendre/shared";
import type { EstimateResult } from "./estimate.js";

/** A field that varies by less than this share of its size is constant. */
const ROUNDING = 1e-14;

/**
 * The RMS error over the sphere that an estimate of one signal predicts for coefficients of its band limit, however
 * they were found. It is a share of the field's RMS about its mean, which the estimate predicts too.
 */
export function predictedError(
  { values }: CoefficientsDocument,
  likeliest: EstimateResult<CoefficientsDocument>,
): number {
  const [best, { error }] = [likeliest.document.values, likeliest.estimates[0]];
  // The estimate's own error is orthogonal to it, and to any other result's distance from it.
  const withError = (length: number): number => Math.hypot(length / Math.sqrt(4 * Math.PI), error);
  const spread = withError(norm(best.subarray(2)));
  return spread > ROUNDING * norm(best) ? withError(distance(values, best)) / spread : 0;
}
