import { colatitudeOf } from "./engine/colatitude.js";
import { LARGEST_MANTISSA, SCALE_DOWN, ScaledArray } from "./engine/scaled-array.js";

/** The first value, ±√C(a+b, a) · sin^a(β/2) · cos^b(β/2) with a = |m−n| and b = |m+n|. It may lie far below 1e-308. */
function firstValue(m: number, n: number, sinHalf: number, cosHalf: number): ScaledArray {
  const sinPower = Math.abs(m - n);
  const cosPower = Math.abs(m + n);
  const first = new ScaledArray(1);
  for (let i = 1; i <= sinPower; i++) first.multiply(0, Math.sqrt((cosPower + i) / i));
  first.multiplyByPower(0, Math.abs(sinHalf), sinPower);
  first.multiplyByPower(0, Math.abs(cosHalf), cosPower);
  // The two powers are both odd or both even.
  if (sinPower % 2 === 1) first.multiply(0, Math.sign(n - m) * Math.sign(sinHalf) * Math.sign(cosHalf));
  return first;
}

/** mantissa · 2^(−400 · scale), down to the smallest doubles. */
function unscaled(mantissa: number, scale: number): number {
  let value = mantissa;
  for (let left = scale; left > 0 && value !== 0; left--) value *= SCALE_DOWN;
  return value;
}

/**
 * d^l_{mn}(β) for l below the band limit, with no check of the arguments.
 *
 * The three-term recurrence in cos β loses l² roundings near a pole, so this one runs on t = 1 − cos β. With
 * μ = max(m, n) and ν = min(m, n), the values at t → 0 grow by r(l) = √((l+μ)(l−ν) / ((l−μ)(l+ν))), and the departure
 * from that, e(l) = d(l) − r(l)·d(l−1), obeys
 *
 *     √((l²−μ²)(l²−ν²)) / l · e(l) = (l−1−μ)(l−1+ν) / (l−1) · e(l−1) − (2l−1) · t · d(l−1)
 *
 * The southern half follows from d^l_{mn}(π−β) = (−1)^(l+m) d^l_{m,−n}(β).
 */
export function wignerRecurrence(bandLimit: number, m: number, n: number, beta: number): Float64Array {
  const column = new Float64Array(bandLimit);
  const lowest = Math.max(Math.abs(m), Math.abs(n));
  if (lowest >= bandLimit) return column;

  const { cos, sinHalf, cosHalf } = colatitudeOf(beta);
  const hemisphere = cos < 0 ? -1 : 1;
  const t = Math.abs(cos) < 0.5 ? 1 - Math.abs(cos) : 2 * (cos < 0 ? cosHalf : sinHalf) ** 2;
  const mu = Math.max(m, hemisphere * n);
  const nu = Math.min(m, hemisphere * n);

  const first = firstValue(m, n, sinHalf, cosHalf);
  let value = first.mantissa[0];
  let scale = first.scale[0];
  let carried = 0;
  let sign = 1;
  column[lowest] = unscaled(value, scale);
  for (let l = lowest + 1; l < bandLimit; l++) {
    const above = (l + mu) * (l - nu);
    const below = (l - mu) * (l + nu);
    const root = Math.sqrt(above * below);
    const departure = (l * (carried - (2 * l - 1) * t * value)) / root;
    value = (above / root) * value + departure;
    carried = (below * departure) / l;
    if (Math.abs(value) > LARGEST_MANTISSA) {
      value *= SCALE_DOWN;
      carried *= SCALE_DOWN;
      scale--;
    }
    sign *= hemisphere;
    column[l] = sign * unscaled(value, scale);
  }
  return column;
}
