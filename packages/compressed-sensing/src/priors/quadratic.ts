import { product, scaled } from "@optisphere/legendre/shared";
import { byDegree, type CoefficientSpace } from "../space.js";
import type { Penalty, Prior } from "./prior.js";

/** Minimises Σ |factor(l)·a(l, m)|². */
function quadratic(factor: (degree: number) => number): Prior {
  return {
    penalty(space: CoefficientSpace): Penalty {
      const factors = byDegree(space, factor);
      const multiply = (values: Float64Array): Float64Array => product(factors, values);
      return {
        analysis: { apply: multiply, adjoint: multiply, gram: (l) => factor(l) ** 2 },
        prox: (values, step) => scaled(1 / (1 + step), values),
      };
    },
  };
}

/**
 * The signal has the least energy: minimises ∫|f|². It fades to zero in gaps. Its default tolerance is 1e-4.
 *
 * @example
 * const { coefficients } = recover({ operator: masked(sht, mask), measurements, prior: minimumNorm() });
 */
export function minimumNorm(): Prior {
  return quadratic(() => 1);
}

/**
 * The signal bends least, like a thin plate: minimises Σ l²(l+1)²·|a(l, m)|², which is ∫|∇²f|² for a scalar.
 * Its default tolerance is 1e-4.
 *
 * @example
 * const { coefficients } = recover({ operator: masked(sht, mask), measurements, prior: smoothness() });
 */
export function smoothness(): Prior {
  return quadratic((l) => l * (l + 1));
}
