import type { CoefficientSpace } from "../space.js";
import { type Penalty, type Prior, shrinkGroups } from "./prior.js";
import { weightedSamples } from "./weighted-samples.js";

/**
 * The signal is zero nearly everywhere, as point sources are: minimises ∫|f|. The integral is a sum by area over the
 * operator's grid, or over the Gauss grid if it has none. Its default tolerance is 1e-4.
 *
 * @example
 * recover({ operator: blurred(operator, { fwhm: 0.3 }), measurements, noise: 1e-3, prior: sparseValues() });
 */
export function sparseValues(): Prior {
  return {
    penalty(space: CoefficientSpace): Penalty {
      const analysis = weightedSamples(space);
      return { analysis, prox: shrinkGroups(analysis.rootAreas) };
    },
  };
}
