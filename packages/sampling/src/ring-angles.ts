import { describeValue } from "@optisphere/legendre/shared";
import { isPole } from "./colatitudes.js";

/** A copy of a user's list of one finite angle for each ring. */
export function checkedAngles(name: string, angles: ArrayLike<number>, bandLimit: number): Float64Array {
  const length = typeof angles === "object" ? angles?.length : undefined;
  if (length !== bandLimit) {
    throw new RangeError(
      `Band limit ${bandLimit} needs ${bandLimit} ${name}, one for each ring, but got ` +
        `${length ?? describeValue(angles)}. Give exactly ${bandLimit}, or change the band limit.`,
    );
  }
  return Float64Array.from({ length }, (_, k) => {
    if (Number.isFinite(angles[k])) return angles[k];
    throw new RangeError(`${name}[${k}] must be a finite angle in radians, but got ${describeValue(angles[k])}.`);
  });
}

/** A copy of a user's colatitudes, which must be distinct and hold one pole at most. */
export function checkedColatitudes(given: ArrayLike<number>, bandLimit: number): Float64Array {
  const colatitudes = checkedAngles("colatitudes", given, bandLimit);
  const seen = new Map<number, number>();
  colatitudes.forEach((theta, k) => {
    if (theta < 0 || theta > Math.PI) {
      throw new RangeError(
        `colatitudes[${k}] must be from 0 to π, but got ${theta}. Convert degrees and latitudes to radians from the north pole.`,
      );
    }
    if (seen.has(theta)) {
      throw new RangeError(
        `colatitudes[${seen.get(theta)}] and colatitudes[${k}] repeat the colatitude ${theta}. ` +
          "Each ring needs its own: move one of them.",
      );
    }
    seen.set(theta, k);
  });
  if (colatitudes.filter(isPole).length > 1) {
    throw new RangeError(
      "The colatitudes hold both poles, but only the single-sample ring can lie on a pole: the samples of a wider " +
        "ring would all be one point. Move one of the two off its pole.",
    );
  }
  return colatitudes;
}

/** Throws if any ring but the first, in these colatitudes by ring, is on a pole. */
export function checkWideRingsOffPoles(colatitudes: Float64Array): void {
  const k = colatitudes.findIndex((theta, ring) => ring > 0 && isPole(theta));
  if (k < 0) return;
  throw new RangeError(
    `Ring ${k} would lie on a pole, where its samples are all one point. Only ring 0, the single sample, can be ` +
      'there: put the pole first, move that colatitude off the pole, or use the "elimination" placement.',
  );
}
