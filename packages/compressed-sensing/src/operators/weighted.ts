import { checkNumbers, product } from "@optisphere/legendre/shared";
import { widthOf } from "../space.js";
import { checkOperator, defineOperator, type LinearOperator } from "./operator.js";

/**
 * Multiplies each measurement of `operator` by a positive weight. Multiply your measured values by the same weights:
 * `recover` compares them with what the weighted operator returns. With weights 1/σ, the noise is 1.
 *
 * @example
 * const weights = sigmas.map((sigma) => 1 / sigma);
 * const measurements = values.map((value, i) => weights[i] * value);
 * recover({ operator: weighted(operator, weights), measurements, noise: 1, prior });
 */
export function weighted(operator: LinearOperator, weights: ArrayLike<number>): LinearOperator {
  checkOperator(operator);
  const { outputLength } = operator;
  const width = widthOf(operator);
  checkNumbers("weights", weights, outputLength / width, "one for each measurement");
  const factors = Float64Array.from({ length: outputLength }, (_, i) => weights[Math.floor(i / width)]);
  const bad = factors.findIndex((factor) => factor <= 0);
  if (bad >= 0) {
    // A measurement of weight zero would still count towards the noise bound.
    throw new RangeError(`weights[${bad / width}] is ${factors[bad]}, but must be above 0. Leave the measurement out.`);
  }
  return defineOperator(operator, {
    outputLength,
    apply: (coefficients) => product(factors, operator.apply(coefficients)),
    adjoint: (measurements) => operator.adjoint(product(factors, measurements)),
  });
}
