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
  checkConvention(input);
  const parts = splitSignals(input);
  const complex = input.complex && !parts.every((part) => isRealSignal(part));
  const converted = input.complex && !complex ? parts.map((part) => complexToReal(part)) : parts;
  const values = joinSignals(converted, bandLimit * bandLimit * (complex ? 2 : 1));
  return { values, complex, signals: input.signals, names: input.names };
}

/** A file's coefficients as complex ones, with zeros for the degrees from the file's band limit up to `bandLimit`. */
export function complexCoefficients(input: Input<"coefficients">, bandLimit: number): Signals {
  checkConvention(input);
  const parts = splitSignals(input).map((part) => (input.complex ? part : realToComplex(part)));
  return { values: joinSignals(parts, 2 * bandLimit ** 2), complex: true, signals: input.signals, names: input.names };
}

/** There are many real conventions and they differ by factors that no check can see, so none is assumed. */
function checkConvention({ source, complex, metadata: { convention } }: Input<"coefficients">): void {
  const expected = complex ? "complex" : "real";
  if (convention === expected || (complex && convention === undefined)) return;
  if (convention === undefined) {
    throw new Error(
      `${source}: The table does not say which real convention it is in. If it is orthonormal with no ` +
        'Condon-Shortley phase, cosines at +m and sines at −m, add the line "# convention: real".',
    );
  }
  throw new Error(
    `${source}: Cannot read convention "${convention}" from ${complex ? "re,im" : "real"} columns. ` +
      'Expected "complex" with l,m,re,im or "real" with l,m,value.',
  );
}
