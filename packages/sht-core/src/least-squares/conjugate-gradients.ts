import { addTo, dot, largestSize } from "@optisphere/legendre/shared";
import type { LsqrResult, LsqrStep } from "./lsqr.js";

/**
 * Solves AᵀA·x = b until the residual is `tolerance` times b, by conjugate gradients (Hestenes and Stiefel,
 * doi:10.6028/jres.049.044). Its steps are those of LSQR on A in exact arithmetic, and are reported in that form.
 */
export function conjugateGradients(
  multiplyNormal: (x: Float64Array) => Float64Array,
  b: Float64Array,
  tolerance: number,
  maxIterations: number,
  onStep: (step: LsqrStep) => void,
): LsqrResult {
  // Solving for b/scale keeps the squares in range.
  const scale = largestSize(b) || 1;
  const residual = b.map((value) => value / scale);
  const [x, direction] = [new Float64Array(b.length), residual.slice()];
  let squares = dot(residual, residual);
  const goal = tolerance * tolerance * squares;
  let iterations = 0;
  for (; squares > goal && iterations < maxIterations; iterations++) {
    const image = multiplyNormal(direction);
    const stride = squares / dot(direction, image);
    // Rounding can make a nearly singular matrix indefinite.
    if (!(stride > 0 && Number.isFinite(stride))) break;
    addTo(x, stride, direction);
    addTo(residual, -stride, image);
    const before = squares;
    squares = dot(residual, residual);
    const carry = squares / before;
    for (let i = 0; i < x.length; i++) direction[i] = residual[i] + carry * direction[i];
    onStep({
      diagonal: Math.sqrt(1 / stride),
      superdiagonal: Math.sqrt(carry / stride),
      excess: Math.sqrt(squares / goal),
    });
  }
  return { solution: x.map((value) => value * scale), converged: squares <= goal, iterations };
}
