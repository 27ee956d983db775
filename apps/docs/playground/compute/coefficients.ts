import { powerSpectrum } from "@optisphere/spectral";
import type { TrialResult } from "@optisphere/workflows/engine";
import type { Coefficient, Spectrum } from "../protocol.js";

const LISTED = 5;
/** Of a truth that goes on above the result, the chart shows this many times the result's degrees. */
const DEGREES_SHOWN = 1.5;

/** The spectrum of the result, and in a trial, those of the truth and the error. */
export function spectraOf(result: Float64Array, trial?: Pick<TrialResult, "truth" | "difference">): Spectrum[] {
  const spectrum = (of: Spectrum["of"], coefficients: Float64Array): Spectrum => ({
    of,
    power: powerSpectrum(coefficients, { real: true, normalization: "power" }),
  });
  if (!trial) return [spectrum("result", result)];
  const truth = spectrum("truth", trial.truth);
  const strongest = truth.power.indexOf(Math.max(...truth.power));
  const degrees = Math.max(Math.ceil(DEGREES_SHOWN * Math.sqrt(result.length)), strongest + 1);
  return [truth, spectrum("error", trial.difference), spectrum("result", result)].map(({ of, power }) => ({
    of,
    power: power.slice(0, degrees),
  }));
}

export function largestCoefficients(result: Float64Array, truth?: Float64Array): Coefficient[] {
  return Array.from(result.keys())
    .sort((a, b) => Math.abs(result[b]) - Math.abs(result[a]))
    .slice(0, LISTED)
    .map((index) => {
      const l = Math.floor(Math.sqrt(index));
      return { l, m: index - l * l - l, value: result[index], truth: truth?.[index] };
    });
}
