import type { SamplesDocument, Signals } from "@optisphere/formats";
import type { Points } from "@optisphere/sampling";
import { evaluate } from "@optisphere/sht-core";
import { complexToReal } from "@optisphere/spectral";
import { errorAt } from "../errors.js";
import type { Input } from "../io/input.js";
import { namedSignals, splitSignals } from "./batches.js";
import { complexCoefficients, transformCoefficients } from "./coefficients.js";
import { type Field, spinToRecord } from "./field.js";
import { joinModes, splitStokes } from "./polarization.js";
import { requireRoomForSpin, requireZeroLowDegrees } from "./spin.js";

/** The result of {@link evaluateField} as a document, with the coefficients' details. */
export function evaluatedDocument(input: Input<"coefficients">, points: Points, field: Field): SamplesDocument {
  const samples = evaluateField(input, points, field);
  const metadata = { spin: spinToRecord(field, samples), details: input.metadata.details };
  return { kind: "samples", points, ...samples, metadata };
}

/** The values of a file's coefficients at any points. Polarisation comes out as T (if it went in), Q and U. */
function evaluateField(input: Input<"coefficients">, points: Points, field: Field): Signals {
  const { spin, polarization } = field;
  const { bandLimit } = input.metadata;
  requireRoomForSpin({ bandLimit }, spin);
  const coefficients = (spin === 0 ? transformCoefficients : complexCoefficients)(input, bandLimit);
  try {
    requireZeroLowDegrees(input, field);
    const { values, complex, signals } = coefficients;
    if (!polarization) return { ...coefficients, values: evaluate(values, points, { real: !complex, spin, signals }) };
    const { pair, temperature } = polarization;
    const parts = splitSignals(coefficients);
    const stokes = splitStokes(evaluate(joinModes(parts[pair[0]], parts[pair[1]]), points, { spin }));
    if (temperature === undefined) return namedSignals(stokes, false);
    return namedSignals({ T: evaluate(complexToReal(parts[temperature]), points, { real: true }), ...stokes }, false);
  } catch (error) {
    throw errorAt(input.source, error);
  }
}
