import { expect, it } from "vitest";
import { filterCoefficients, fromConvention, gaussianBeam, powerSpectrum } from "../src/index.js";

const coefficients = new Float64Array(8);

it.each([
  [() => powerSpectrum(coefficients, { normalisation: "dl" }), /no option "normalisation".*normalization/],
  [() => powerSpectrum(coefficients, "dl"), /must be an object .*got "dl"/],
  [() => fromConvention(coefficients, "complex", { csphase: -1 }), /no option "csphase".*condonShortley/],
  [() => filterCoefficients(coefficients, { fwhm: 0.1, spin: 1 }), /filter has no option "spin"/],
  [() => gaussianBeam(4, { fwhm: 0.1, s: 2 }), /no option "s"/],
])("refuses an option that would be ignored: %#", (call, message) => expect(call).toThrow(message));
