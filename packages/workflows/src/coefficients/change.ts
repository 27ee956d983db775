import type { CoefficientsDocument } from "@optisphere/formats";
import { type EulerAngles, filterCoefficients, resizeCoefficients, rotateCoefficients } from "@optisphere/spectral";
import { joinSignals, splitSignals } from "../documents/batches.js";
import { standardCoefficients } from "../documents/coefficients.js";
import { type Field, fieldOf, requireRoomForSpin, requireZeroLowDegrees, spinToRecord } from "../documents/field.js";
import { type Input, type Result, requireBandLimit } from "../documents/input.js";
import { located, notice, type Sourced, WorkflowError, within } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { checkCall, type FieldOptions, type WorkflowOptions, watching } from "../options.js";

/** Options of {@link filter}. */
export interface FilterOptions extends FieldOptions {
  /** Smooths with a Gaussian beam of this full width at half maximum, in radians. The beam follows the spin. */
  readonly fwhm?: number;
  /** A factor for each degree from 0, perhaps with its source. Only degrees that the field lacks may have none. */
  readonly weights?: ArrayLike<number> | (Sourced & { readonly values: ArrayLike<number> });
  /** Cuts the coefficients off, or pads them with zeros. */
  readonly bandLimit?: number;
}

/** Options of {@link rotate}. The angles are in radians, right-handed, and 0 by default. */
export interface RotateOptions extends EulerAngles, FieldOptions {
  /** Undoes that rotation, which is the same as turning the axes and not the field. */
  readonly inverse?: boolean;
}

/** Multiplies each degree by a beam, by weights or by both. The result is in the convention `complex` or `real`. */
export async function filter(
  coefficients: Input<"coefficients">,
  options: FilterOptions,
): Promise<Result<CoefficientsDocument>> {
  checkCall("filter", options);
  const input = standardCoefficients(coefficients, options);
  const field = fieldOf(input, options);
  const { fwhm, bandLimit = input.metadata.bandLimit } = options;
  requireBandLimit(bandLimit, options);
  requireRoomForSpin({ bandLimit }, field.spin, options);

  // Padding comes last, so that it needs no weights.
  const kept = Math.min(bandLimit, input.metadata.bandLimit);
  const lowest = field.polarization?.temperature === undefined ? Math.abs(field.spin) : 0;
  const steps = [fwhm === undefined ? undefined : { fwhm }, degreeWeights(lowest, kept, options)];
  const document = await mapSignals(input, field, options, (part, kind) => {
    let values = resizeCoefficients(part, kept, kind);
    for (const step of steps) if (step) values = filterCoefficients(values, step, kind);
    return resizeCoefficients(values, bandLimit, kind);
  });
  return { document };
}

function degreeWeights(lowest: number, bandLimit: number, options: FilterOptions): Float64Array | undefined {
  const { weights } = options;
  if (weights === undefined) return undefined;
  const table = "length" in weights ? { values: weights } : weights;
  const { values } = table;
  return new Float64Array(bandLimit).map((_, l) => {
    if (l < lowest) return 0;
    if (Number.isFinite(values[l])) return values[l];
    const shorter = wordsOf(options).option("lmax", values.length - 1);
    throw new WorkflowError(
      "weights",
      located(table, `Degree ${l} has no weight, but degrees ${lowest} to ${bandLimit - 1} need one.`),
      l >= values.length ? `Add the rest, or pass ${shorter}.` : "Add it; 0 removes a degree.",
    );
  });
}

/**
 * Turns a field about fixed axes: by `psi` about z, then `theta` about y, then `phi` about z. The result is in the
 * convention `complex` or `real`.
 */
export async function rotate(
  coefficients: Input<"coefficients">,
  options: RotateOptions,
): Promise<Result<CoefficientsDocument>> {
  checkCall("rotate", options);
  const input = standardCoefficients(coefficients, options);
  const { psi = 0, theta = 0, phi = 0 } = options;
  const angles = options.inverse ? { psi: -phi, theta: -theta, phi: -psi } : { psi, theta, phi };
  const field = fieldOf(input, options);
  const turned = await mapSignals(input, field, options, (part, kind, index) =>
    rotateCoefficients(part, angles, { ...kind, ...watching(options, "rotate", index, input.signals) }),
  );
  // A turned sky has left its frame. A voxel's frame names the axes that the signal was turned in.
  const { frame, ...details } = turned.metadata.details ?? {};
  if (frame === undefined || frame === "scanner" || frame === "bvecs") return { document: turned };
  options.onNote?.(notice("frame", `The input was in the ${frame} frame. The result states none.`));
  return { document: { ...turned, metadata: { ...turned.metadata, details } } };
}

/** What a signal is, in the terms of the spectral package. */
interface SignalKind {
  readonly real: boolean;
  readonly spin: number;
}

/** A file's coefficients with `change` applied to each signal. Beside E and B, the temperature has spin 0. */
function mapSignals(
  input: Input<"coefficients">,
  field: Field,
  options: WorkflowOptions,
  change: (coefficients: Float64Array, kind: SignalKind, index: number) => Float64Array,
): Promise<CoefficientsDocument> {
  const { kind, complex, signals, names, metadata } = input;
  return within(input, options, () => {
    requireRoomForSpin({ bandLimit: metadata.bandLimit }, field.spin, options);
    requireZeroLowDegrees(input, field, options);
    const parts = splitSignals(input).map((part, signal) =>
      change(part, { real: !complex, spin: signal === field.polarization?.temperature ? 0 : field.spin }, signal),
    );
    const bandLimit = Math.sqrt(parts[0].length / (complex ? 2 : 1));
    const spin = spinToRecord(field, input);
    return { kind, complex, signals, names, values: joinSignals(parts), metadata: { ...metadata, bandLimit, spin } };
  });
}
