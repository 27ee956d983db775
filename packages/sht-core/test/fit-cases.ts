import type { Points } from "@optisphere/sampling";
import { UnderdeterminedError } from "../src/index.js";
import { type Basis, directSum, randomValues } from "./oracle.js";

/** Uniform over the sphere, or over the part north of `maxTheta`. */
export function scatteredPoints(count: number, seed: number, maxTheta = Math.PI): Points {
  const uniform = randomValues(2 * count, seed).map((value) => (value + 1) / 2);
  return {
    theta: uniform.slice(0, count).map((u) => Math.acos(1 - u * (1 - Math.cos(maxTheta)))),
    phi: uniform.slice(count).map((u) => 2 * Math.PI * u),
  };
}

/** Σ a(l,m) sY(l,m) term by term, with no part of the fit or its transforms. */
export function sumAt(points: Points, bandLimit: number, coefficients: Float64Array, basis: Basis): Float64Array {
  const rings = Array.from(points.theta, (theta, i) => ({ theta, count: 1, phi0: points.phi[i] }));
  return directSum({ bandLimit, rings }, coefficients, basis);
}

export function randomField(bandLimit: number, { real, spin = 0 }: Basis, seed: number): Float64Array {
  return randomValues((real ? 1 : 2) * bandLimit ** 2, seed).fill(0, 0, 2 * spin * spin);
}

export const degreeAt = (index: number): number => Math.floor(Math.sqrt(index));

export function distance(a: Float64Array, b: ArrayLike<number>): number {
  return a.length === b.length ? a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0) : Number.NaN;
}

/** Rings every 10° from 40° below the equator to the pole, as loudspeaker rigs have them. */
export function rigPoints(): Points {
  const [theta, phi]: number[][] = [[], []];
  for (let degrees = 0; degrees <= 130; degrees += 10) {
    const colatitude = (degrees * Math.PI) / 180;
    const count = Math.max(1, Math.round(36 * Math.sin(colatitude)));
    for (let j = 0; j < count; j++) {
      theta.push(colatitude);
      phi.push((2 * Math.PI * j) / count);
    }
  }
  return { theta: Float64Array.from(theta), phi: Float64Array.from(phi) };
}

export function refusalOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof UnderdeterminedError) return error;
    throw error;
  }
  throw new Error("The fit was not refused.");
}
