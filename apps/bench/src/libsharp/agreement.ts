import { optimalGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { realToComplex } from "@optisphere/spectral";
import { createPolarizationTransform } from "@optisphere/spin-sht";
import { largestDifference, uniformValues } from "../signals.js";
import type { Libsharp } from "./peer.js";

const BAND_LIMIT = 64;
/** Either side's recurrence may lose L² roundings near the poles. A wrong convention would show as about 1. */
const TOLERANCE = BAND_LIMIT ** 2 * Number.EPSILON;

/** Throws unless libsharp and we make the same samples from the same coefficients. Says how close they are. */
export function checkAgreement(libsharp: Libsharp): string {
  const grid = optimalGrid(BAND_LIMIT);
  const coefficients = uniformValues(BAND_LIMIT ** 2);
  const theirs = libsharp.synthesize(grid, [coefficients]);
  const ours = createTransform(grid, { real: true }).inverse(coefficients);
  return compare(ours, theirs, "samples");
}

/** As {@link checkAgreement}, for the Q and U that come from the same E and B. */
export function checkSpinAgreement(libsharp: Libsharp): string {
  const grid = optimalGrid(BAND_LIMIT, { guard: 2 });
  const [e, b] = [1, 2].map((seed) => uniformValues(BAND_LIMIT ** 2, seed).fill(0, 0, 4));
  const theirs = libsharp.synthesize(grid, [e, b], 2);
  const { q, u } = createPolarizationTransform(grid).inverse({ e: realToComplex(e), b: realToComplex(b) });
  return compare(Float64Array.from([...q, ...u]), theirs, "spin-2 samples");
}

function compare(ours: Float64Array, theirs: Float64Array, what: string): string {
  const difference = largestDifference(ours, theirs) / Math.max(...theirs.map(Math.abs));
  const finding = `At L = ${BAND_LIMIT}, libsharp's ${what} and ours differ by ${difference.toExponential(1)} of the largest.`;
  if (difference <= TOLERANCE) return finding;
  throw new Error(`${finding} Expected ${TOLERANCE.toExponential(1)} at most, so the times would not be comparable.`);
}
