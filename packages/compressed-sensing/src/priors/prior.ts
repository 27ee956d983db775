import type { CoefficientSpace } from "../space.js";

/** A linear map K from coefficients to the values that a prior judges. Each function returns a new array. */
export interface Analysis {
  apply(coefficients: Float64Array): Float64Array;
  /** The conjugate transpose of `apply`. */
  adjoint(values: Float64Array): Float64Array;
  /** If KᴴK only multiplies each degree by a number, that number. Stating it saves transforms. */
  gram?(degree: number): number;
}

/** The convex function g(Kx) of the coefficients x that `recover` minimises. */
export interface Penalty {
  /** K. Without it, g judges the coefficients themselves. */
  readonly analysis?: Analysis;
  /** The proximal map: a new array z that minimises step·g(z) + ‖z − values‖²/2. */
  prox(values: Float64Array, step: number): Float64Array;
  /** The default tolerance of `recover` with this penalty. Without it, 1e-4. */
  readonly tolerance?: number;
}

/**
 * What is known of a signal besides its measurements.
 *
 * @example
 * // The least sum of squares: g(z) = ‖z‖²/2.
 * const prior: Prior = { penalty: () => ({ prox: (values, step) => values.map((value) => value / (1 + step)) }) };
 */
export interface Prior {
  /** Called once for each recovery. */
  penalty(space: CoefficientSpace): Penalty;
}

/** The proximal map of Σ weights[k]·‖group k‖, for consecutive groups of equal size: soft thresholding. */
export function shrinkGroups(weights: Float64Array): Penalty["prox"] {
  return (values, step) => {
    const size = values.length / weights.length;
    const shrunk = new Float64Array(values.length);
    for (let group = 0, start = 0; group < weights.length; group++, start += size) {
      // Dividing by the step first keeps the squares in range.
      let squares = 0;
      for (let i = start; i < start + size; i++) squares += (values[i] / step) ** 2;
      const share = weights[group] === 0 ? 1 : 1 - weights[group] / Math.sqrt(squares);
      if (share > 0) for (let i = start; i < start + size; i++) shrunk[i] = share * values[i];
    }
    return shrunk;
  };
}
