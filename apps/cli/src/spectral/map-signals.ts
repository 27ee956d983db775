import type { CoefficientsDocument } from "@optisphere/formats";
import { errorAt } from "../errors.js";
import type { Input } from "../io/input.js";
import { joinSignals, splitSignals } from "../steps/batches.js";
import { type Field, spinToRecord } from "../steps/field.js";
import { requireRoomForSpin, requireZeroLowDegrees } from "../steps/spin.js";

/** What a signal is, in the terms of the spectral package. */
export interface SignalKind {
  readonly real: boolean;
  readonly spin: number;
}

/** A file's coefficients with `change` applied to each signal. Beside E and B, the temperature has spin 0. */
export function mapSignals(
  input: Input<"coefficients">,
  field: Field,
  change: (coefficients: Float64Array, kind: SignalKind) => Float64Array,
): CoefficientsDocument {
  const { kind, complex, signals, names, metadata } = input;
  try {
    requireRoomForSpin({ bandLimit: metadata.bandLimit }, field.spin);
    requireZeroLowDegrees(input, field);
    const parts = splitSignals(input).map((part, signal) =>
      change(part, { real: !complex, spin: signal === field.polarization?.temperature ? 0 : field.spin }),
    );
    const bandLimit = Math.sqrt(parts[0].length / (complex ? 2 : 1));
    const spin = spinToRecord(field, input);
    return { kind, complex, signals, names, values: joinSignals(parts), metadata: { ...metadata, bandLimit, spin } };
  } catch (error) {
    throw errorAt(input.source, error);
  }
}
