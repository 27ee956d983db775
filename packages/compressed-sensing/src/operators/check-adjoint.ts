import { checkVector, dot, norm, product, uniformSource, whiteNoise } from "@optisphere/legendre/shared";
import { byDegree } from "../space.js";
import { checkOperator, type LinearOperator } from "./operator.js";

const TRIALS = 3;
/** Far above the rounding of any transform here, and far below the effect of one wrong entry. */
const LIMIT = 1e-10;

/**
 * Tests ⟨Ax, y⟩ = ⟨x, Aᴴy⟩ on seeded random vectors. Returns the largest difference as a share of ‖Ax‖‖y‖, about
 * 1e-16 for a true adjoint, and throws if it is above 1e-10.
 *
 * @example
 * checkAdjoint({ bandLimit: 16, real: true, spin: 0, outputLength: 40, apply, adjoint });
 */
export function checkAdjoint(operator: LinearOperator): number {
  checkOperator(operator);
  const random = uniformSource(1, "weyl");
  const held = byDegree(operator, () => 1);
  let worst = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    const x = product(held, whiteNoise(held.length, random));
    const y = whiteNoise(operator.outputLength, random);
    const image = checkVector("The result of apply", operator.apply(x), y.length, "the stated outputLength");
    const back = checkVector("The result of adjoint", operator.adjoint(y), x.length, "the coefficients");
    const difference = Math.abs(dot(image, y) - dot(x, back));
    if (difference > 0) worst = Math.max(worst, difference / (norm(image) * norm(y)));
    if (worst > LIMIT) {
      throw new RangeError(
        `adjoint is not the conjugate transpose of apply: ⟨Ax, y⟩ is ${dot(image, y)}, but ⟨x, Aᴴy⟩ is ` +
          `${dot(x, back)}. The adjoint of a transform's inverse is inverseAdjoint, not forward.`,
      );
    }
  }
  return worst;
}
