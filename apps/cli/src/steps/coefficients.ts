import type { CoefficientsDocument, Signals } from "@optisphere/formats";
import { complexToReal, isRealSignal, realToComplex } from "@optisphere/spectral";
import type { Input } from "../io/input.js";
import { joinSignals, splitSignals } from "./batches.js";

/** A transform's coefficients, real or complex, as a document in the complex convention. */
export function coefficientsDocument(coefficients: Signals, bandLimit: number, spin?: number): CoefficientsDocument {
  const { complex, signals, names } = coefficients;
  const values = complex
    ? coefficients.values
    : joinSignals(splitSignals(coefficients).map((part) => realToComplex(part)));
  return {
    kind: "coefficients",
    values,
    complex: true,
    signals,
    names,
    metadata: { bandLimit, convention: "complex", spin },
  };
}

/**
 * A file's coefficients as a transform takes them: real if every signal is real, and with zeros for the degrees
 * from the file's band limit up to `bandLimit`.
 */
export function transformCoefficients(input: Input<"coefficients">, bandLimit: number): Signals {
  const parts = splitSignals(input);
  const complex = input.complex && !parts.every((part) => isRealSignal(part));
  const converted = input.complex && !complex ? parts.map((part) => complexToReal(part)) : parts;
  const values = joinSignals(converted, bandLimit * bandLimit * (complex ? 2 : 1));
  return { values, complex, signals: input.signals, names: input.names };
}

/** A file's coefficients as complex ones, with zeros for the degrees from the file's band limit up to `bandLimit`. */
export function complexCoefficients(input: Input<"coefficients">, bandLimit: number): Signals {
  const parts = splitSignals(input).map((part) => (input.complex ? part : realToComplex(part)));
  return { values: joinSignals(parts, 2 * bandLimit ** 2), complex: true, signals: input.signals, names: input.names };
}
