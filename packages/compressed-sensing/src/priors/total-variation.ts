import { addTo, product } from "@optisphere/legendre/shared";
import { complexToReal, realToComplex } from "@optisphere/spectral";
import { byDegree, type CoefficientSpace } from "../space.js";
import { type Penalty, type Prior, shrinkGroups } from "./prior.js";
import { smoothness } from "./quadratic.js";
import { type WeightedSamples, weightedSamples } from "./weighted-samples.js";

/** √share·ðf for a shift of +1, or √share·ð̄f for −1, up to a sign, on the Gauss grid. */
function derivative(
  { bandLimit, real, spin, kernelBackend }: CoefficientSpace,
  shift: number,
  share: number,
): WeightedSamples {
  const target: CoefficientSpace = { bandLimit, real: false, spin: spin + shift, kernelBackend };
  const samples = weightedSamples(target);
  const factors = byDegree(target, (l) => Math.sqrt(share * Math.max(0, l * (l + 1) - spin * (spin + shift))));
  return {
    rootAreas: samples.rootAreas,
    apply: (coefficients) => samples.apply(product(factors, real ? realToComplex(coefficients) : coefficients)),
    adjoint(values: Float64Array): Float64Array {
      const complex = product(factors, samples.adjoint(values));
      return real ? complexToReal(complex, { tolerance: Number.POSITIVE_INFINITY }) : complex;
    },
  };
}

/** Two complex fields as one, with the four numbers of each sample together. */
function sideBySide(first: WeightedSamples, second: WeightedSamples): WeightedSamples {
  const length = 2 * first.rootAreas.length;
  const place = (i: number, part: number): number => 2 * i - (i & 1) + 2 * part;
  return {
    rootAreas: first.rootAreas,
    apply(coefficients: Float64Array): Float64Array {
      const values = new Float64Array(2 * length);
      for (const [part, field] of [first.apply(coefficients), second.apply(coefficients)].entries()) {
        for (let i = 0; i < length; i++) values[place(i, part)] = field[i];
      }
      return values;
    },
    adjoint(values: Float64Array): Float64Array {
      const field = (part: number): Float64Array => new Float64Array(length).map((_, i) => values[place(i, part)]);
      return addTo(first.adjoint(field(0)), 1, second.adjoint(field(1)));
    },
  };
}

/**
 * The signal is flat between sharp edges: minimises ∫|∇f|, by quadrature on the Gauss grid. Spin transforms give the
 * gradient, so that no direction is favoured and the poles are like anywhere else. Its default tolerance is 1e-4.
 *
 * @example
 * const { coefficients } = recover({ operator: masked(sht, mask), measurements, prior: totalVariation() });
 */
export function totalVariation(): Prior {
  return {
    penalty(space: CoefficientSpace): Penalty {
      const { bandLimit, real, spin } = space;
      // |∇f|² = (|ðf|² + |ð̄f|²)/2. The two terms are equal for a real f, and one whose spin reaches L is zero.
      const shifts = (real ? [1] : [1, -1]).filter((shift) => Math.abs(spin + shift) < bandLimit);
      // At L = 1 every signal is constant, and both priors are zero.
      if (shifts.length === 0) return smoothness().penalty(space);
      const [first, second] = shifts.map((shift) => derivative(space, shift, real ? 1 : 1 / 2));
      const { apply, adjoint, rootAreas } = second ? sideBySide(first, second) : first;
      return { analysis: { apply, adjoint, gram: (l) => l * (l + 1) - spin ** 2 }, prox: shrinkGroups(rootAreas) };
    },
  };
}
