import type { CoefficientsDocument, SamplesDocument, Signals } from "@optisphere/formats";
import { complexToReal, isRealSignal, realToComplex } from "@optisphere/spectral";
import { errorAt } from "../messages/notice.js";
import type { Voice } from "../messages/wording.js";
import { joinSignals, splitSignals } from "./batches.js";
import { inBasis, settleConvention } from "./conventions.js";
import { type Field, spinToRecord } from "./field.js";
import { checkInput, type Input } from "./input.js";

/** A document's coefficients in the convention `complex` or `real`, whichever its numbers are. */
export function standardCoefficients(input: Input<"coefficients">, voice: Voice): Input<"coefficients"> {
  checkInput(input, "coefficients");
  try {
    const known = settleConvention(input, { wording: voice.wording });
    return inBasis(known, { convention: input.complex ? "complex" : "real" });
  } catch (error) {
    throw errorAt(input, error);
  }
}

/** The coefficients that were found from `samples`, real or complex, as a document in the complex convention. */
export function coefficientsDocument(
  coefficients: Signals,
  bandLimit: number,
  field: Field,
  samples: SamplesDocument,
): CoefficientsDocument {
  const { complex, signals, names } = coefficients;
  const values = complex
    ? coefficients.values
    : joinSignals(splitSignals(coefficients).map((part) => realToComplex(part)));
  const spin = spinToRecord(field, coefficients);
  const metadata = { bandLimit, convention: "complex", spin, details: samples.metadata.details };
  return { kind: "coefficients", values, complex: true, signals, names, metadata };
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
