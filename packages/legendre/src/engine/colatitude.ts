import { productError, sinPiFraction } from "./double-double.js";

/** The functions of θ that transforms need. Rounding in cos θ and sin θ is multiplied by L, so it is carried along. */
export interface Colatitude {
  readonly cos: number;
  /** cos θ − `cos`. */
  readonly cosLow: number;
  readonly sin: number;
  /** sin θ / `sin` − 1. */
  readonly sinError: number;
  readonly sinHalf: number;
  readonly cosHalf: number;
}

function complete(cos: number, cosLow: number, sin: number, sinHalf: number, cosHalf: number): Colatitude {
  const [larger, smaller] = Math.abs(cos) > sin ? [cos, sin] : [sin, cos];
  const roundings = productError(cos, cos) + productError(sin, sin) + 2 * cos * cosLow;
  const shortfall = 1 - larger * larger - smaller * smaller - roundings;
  // Close to a pole only low orders matter, and the shortfall is too small to resolve.
  return { cos, cosLow, sin, sinError: sin > 1e-6 ? shortfall / (2 * sin * sin) : 0, sinHalf, cosHalf };
}

/** `Math.PI` is the south pole itself. */
export function colatitudeOf(theta: number): Colatitude {
  if (theta === Math.PI) return complete(-1, 0, 0, 1, 0);
  const cos = Math.cos(theta);
  const sinHalf = Math.sin(theta / 2);
  const cosHalf = Math.cos(theta / 2);
  let cosLow = 0;
  if (cos > 0.9) cosLow = 1 - cos - 2 * sinHalf * sinHalf;
  if (cos < -0.9) cosLow = 2 * cosHalf * cosHalf - (1 + cos);
  return complete(cos, cosLow, Math.sin(theta), sinHalf, cosHalf);
}

/** θ = π·numerator/denominator exactly, for integers. */
export function rationalColatitude(numerator: number, denominator: number): Colatitude {
  const [cos, cosLow] = sinPiFraction(denominator - 2 * numerator, 2 * denominator);
  const rest = denominator - numerator;
  const sinPi = (part: number): number => Math.sin((Math.PI * part) / denominator);
  return complete(cos, cosLow, sinPi(Math.min(numerator, rest)), sinPi(numerator / 2), sinPi(rest / 2));
}

/** π − θ. */
export function mirrored({ cos, cosLow, sin, sinError, sinHalf, cosHalf }: Colatitude): Colatitude {
  return { cos: -cos, cosLow: -cosLow, sin, sinError, sinHalf: cosHalf, cosHalf: sinHalf };
}
