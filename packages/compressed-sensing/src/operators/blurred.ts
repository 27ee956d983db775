import { checkNumbers, product } from "@optisphere/legendre/shared";
import { gaussianBeam } from "@optisphere/spectral";
import { byDegree } from "../space.js";
import { checkOperator, defineOperator, type LinearOperator } from "./operator.js";

/** A Gaussian beam by its full width at half maximum in radians, or one factor for each degree below the band limit. */
export type Blur = { readonly fwhm: number } | ArrayLike<number>;

function degreeFactors({ bandLimit, spin }: LinearOperator, blur: Blur): ArrayLike<number> {
  if (typeof blur !== "object" || blur === null) {
    throw new TypeError(`The blur must be { fwhm } or one factor for each degree, got ${blur}.`);
  }
  if ("length" in blur) {
    checkNumbers("factors", blur, bandLimit, "one for each degree below the band limit");
    return blur;
  }
  return gaussianBeam(bandLimit, { fwhm: blur.fwhm, spin });
}

/**
 * Blurs the signal before `operator` measures it, so that `recover` deconvolves. A Gaussian beam multiplies degree l
 * by exp(−(l(l+1) − s²) σ²/2), where σ = fwhm/√(8 ln 2) and s is the spin.
 *
 * @example
 * const operator = blurred(sampled(sht, indices), { fwhm: (10 * Math.PI) / 180 });
 */
export function blurred(operator: LinearOperator, blur: Blur): LinearOperator {
  checkOperator(operator);
  const factors = degreeFactors(operator, blur);
  const beam = byDegree(operator, (l) => factors[l]);
  return defineOperator(operator, {
    outputLength: operator.outputLength,
    apply: (coefficients) => operator.apply(product(beam, coefficients)),
    adjoint: (measurements) => product(beam, operator.adjoint(measurements)),
  });
}
