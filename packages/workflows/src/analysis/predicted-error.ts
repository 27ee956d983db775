import type { CoefficientsDocument, SamplesDocument } from "@optisphere/formats";
import { distance, largestSize, norm } from "@optisphere/legendre/shared";
import type { EstimateResult } from "./estimate.js";
import { usablePart } from "./measurements.js";

/** Values that differ by less than this share of their size are equal. */
const ROUNDING = 1e-14;

/** The RMS of some values about their mean. */
function spreadOf(values: Float64Array): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return norm(values.map((value) => value - mean)) / Math.sqrt(values.length);
}

/**
 * The RMS error over the sphere that an estimate of one signal predicts for coefficients of its band limit, however
 * they were found. It is a share of the values' RMS about their mean.
 */
export function predictedError(
  { values: coefficients }: CoefficientsDocument,
  likeliest: EstimateResult<CoefficientsDocument>,
  samples: SamplesDocument,
): number {
  // The estimate's own error is orthogonal to any other result's distance from it.
  const apart = distance(coefficients, likeliest.document.values) / Math.sqrt(4 * Math.PI);
  const { values, complex } = usablePart(samples, 0);
  const parts = complex ? [0, 1].map((part) => values.filter((_, i) => i % 2 === part)) : [values];
  const spread = Math.hypot(...parts.map(spreadOf));
  return spread > ROUNDING * largestSize(values) ? Math.hypot(likeliest.estimates[0].error, apart) / spread : 0;
}
