import { checkNotNegative, checkOptions } from "@optisphere/legendre/shared";
import { byDegree, type CoefficientSpace } from "../space.js";
import { type Penalty, type Prior, shrinkGroups } from "./prior.js";

/** Options of {@link sparseCoefficients}. */
export interface SparseCoefficientsOptions {
  /** The cost w(l) ≥ 0 of a coefficient of degree l. The default is 1; a rising weight favours low degrees. */
  readonly degreeWeight?: (degree: number) => number;
}

/**
 * Few coefficients are not zero: minimises Σ w(l)·|a(l, m)|. Its default tolerance is 1e-8.
 *
 * @example
 * const prior = sparseCoefficients({ degreeWeight: (l) => Math.sqrt(2 * l + 1) });
 */
export function sparseCoefficients(options: SparseCoefficientsOptions = {}): Prior {
  checkOptions("sparseCoefficients", options, { degreeWeight: "any" });
  const { degreeWeight = (): number => 1 } = options;
  if (typeof degreeWeight !== "function") {
    throw new TypeError(`degreeWeight must be a function of the degree, such as (l) => l + 1, got ${degreeWeight}.`);
  }
  return {
    penalty(space: CoefficientSpace): Penalty {
      const weightAt = (l: number): number => checkNotNegative(`degreeWeight(${l})`, degreeWeight(l));
      // One weight for each coefficient, be it a number or a pair.
      return { prox: shrinkGroups(byDegree({ ...space, real: true }, weightAt)), tolerance: 1e-8 };
    },
  };
}
