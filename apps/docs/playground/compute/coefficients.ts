import { powerSpectrum, resizeCoefficients } from "@optisphere/spectral";
import type { Coefficient, Spectrum } from "../protocol.js";
import { difference } from "./measurements.js";

const LISTED = 5;

/** The spectrum of the result, and where the truth is known, those of the truth and the error. */
export function spectraOf(result: Float64Array, truth?: Float64Array): Spectrum[] {
  const spectrum = (of: Spectrum["of"], coefficients: Float64Array): Spectrum => ({
    of,
    power: powerSpectrum(coefficients, { real: true, normalization: "power" }),
  });
  if (!truth) return [spectrum("result", result)];
  const bandLimit = Math.sqrt(Math.max(result.length, truth.length));
  const [found, expected] = [result, truth].map((set) => resizeCoefficients(set, bandLimit, { real: true }));
  return [spectrum("truth", expected), spectrum("error", difference(found, expected)), spectrum("result", result)];
}

export function largestCoefficients(result: Float64Array, truth?: Float64Array): Coefficient[] {
  return Array.from(result.keys())
    .sort((a, b) => Math.abs(result[b]) - Math.abs(result[a]))
    .slice(0, LISTED)
    .map((index) => {
      const l = Math.floor(Math.sqrt(index));
      return { l, m: index - l * l - l, value: result[index], truth: truth && (truth[index] ?? 0) };
    });
}
