import { checkVector, checkWhole, product } from "@optisphere/legendre/shared";
import { checkBandLimit } from "@optisphere/sampling";
import { byDegree, type CoefficientSpace, coefficientLength, spaceOf } from "../space.js";

/**
 * How measurements come from coefficients. Neither function may change its argument, and each returns a new array.
 * Test your own with `checkAdjoint`.
 *
 * @example
 * const { inverse, inverseAdjoint } = createTransform(optimalGrid(8), { real: true });
 * const everySample = { bandLimit: 8, real: true, spin: 0, outputLength: 64, apply: inverse, adjoint: inverseAdjoint };
 */
export interface LinearOperator extends CoefficientSpace {
  /** The length of what `apply` returns: two numbers for each measurement, unless `real` is set. */
  readonly outputLength: number;
  /** Coefficients to measurements. */
  apply(coefficients: Float64Array): Float64Array;
  /** The conjugate transpose of `apply`. */
  adjoint(measurements: Float64Array): Float64Array;
}

export function checkOperator(operator: LinearOperator): void {
  if (typeof operator?.apply !== "function" || typeof operator.adjoint !== "function") {
    throw new TypeError("operator must have the functions apply and adjoint, as sampled(sht, indices) has.");
  }
  const { bandLimit, real, spin, grid, outputLength } = operator;
  checkBandLimit(bandLimit);
  if (typeof real !== "boolean") throw new TypeError(`operator.real must be true or false, got ${real}.`);
  checkWhole("operator.spin", spin, 1 - bandLimit, bandLimit - 1);
  if (real && spin !== 0) throw new RangeError(`A field of spin ${spin} is complex, so real cannot be set.`);
  if (grid && grid.bandLimit !== bandLimit) {
    throw new RangeError(`operator.grid has band limit ${grid.bandLimit}, expected the operator's ${bandLimit}.`);
  }
  checkWhole("operator.outputLength", outputLength, 1);
}

export function checkMeasurements({ real, outputLength }: LinearOperator, measurements: Float64Array): Float64Array {
  const content = `${real ? "one number" : "a re, im pair"} for each measurement that the operator takes`;
  return checkVector("measurements", measurements, outputLength, content);
}

/** An operator that checks its arguments, and ignores the degrees that its space lacks. */
export function defineOperator(
  space: CoefficientSpace,
  map: Pick<LinearOperator, "outputLength" | "apply" | "adjoint">,
): LinearOperator {
  const held = byDegree(space, () => 1);
  const length = coefficientLength(space);
  const content = `${space.real ? "real" : "complex"} coefficients at band limit ${space.bandLimit}`;
  const operator: LinearOperator = {
    ...spaceOf(space),
    outputLength: map.outputLength,
    apply: (coefficients) => map.apply(product(held, checkVector("coefficients", coefficients, length, content))),
    adjoint: (measurements) => {
      const result = map.adjoint(checkMeasurements(operator, measurements));
      return product(held, checkVector("The adjoint's result", result, length, content));
    },
  };
  return operator;
}
