import type { CoefficientsDocument, DataDocument } from "@optisphere/formats";
import {
  type EulerAngles,
  filterCoefficients,
  frameRotation,
  resizeCoefficients,
  rotateCoefficients,
  SKY_FRAMES,
  type SkyFrame,
} from "@optisphere/spectral";
import { joinSignals, splitSignals } from "../documents/batches.js";
import { standardCoefficients } from "../documents/coefficients.js";
import { type Field, fieldOf, requireRoomForSpin, requireZeroLowDegrees, spinToRecord } from "../documents/field.js";
import { checkInput, type Input, type Result, requireBandLimit } from "../documents/input.js";
import { located, notice, type Sourced, WorkflowError, within } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { checkCall, type WorkflowOptions, watching } from "../options.js";
import { warnOfScaledFlattening } from "../planets/model.js";
import { changeSamples, type SamplesOptions } from "./of-samples.js";

/** Options of {@link filter}. */
export interface FilterOptions extends SamplesOptions {
  /** Smooths with a Gaussian beam of this full width at half maximum, in radians. The beam follows the spin. */
  readonly fwhm?: number;
  /** A factor for each degree from 0, perhaps with its source. Only degrees that the field lacks may have none. */
  readonly weights?: ArrayLike<number> | (Sourced & { readonly values: ArrayLike<number> });
  /** Cuts the coefficients off, or pads them with zeros. */
  readonly bandLimit?: number;
}

/** Options of {@link rotate}. The angles are in radians, right-handed, and 0 by default. */
export interface RotateOptions extends EulerAngles, SamplesOptions {
  /** Undoes that rotation, which is the same as turning the axes and not the field. */
  readonly inverse?: boolean;
  /** Takes a sky to this frame, in place of angles. */
  readonly toCoords?: SkyFrame;
  /** The frame that the sky is in, if the document states none. */
  readonly fromCoords?: SkyFrame;
}

/**
 * Multiplies each degree by a beam, by weights or by both. Coefficients come back in the convention `complex` or
 * `real`. Samples, of any kind that `forward` takes, come back on the same points.
 */
export async function filter<Given extends Input<"coefficients" | "samples">>(
  input: Given,
  options: FilterOptions,
): Promise<Result<Extract<DataDocument, { kind: Given["kind"] }>>> {
  checkCall("filter", options);
  return inKind(input, { ...options, keepsGaps: true }, (coefficients) => filtered(coefficients, options));
}

/** A document of the same kind as `given`, after a change to its coefficients. */
async function inKind<Given extends Input<"coefficients" | "samples">>(
  given: Given,
  options: Parameters<typeof changeSamples>[1],
  change: Parameters<typeof changeSamples>[2],
): Promise<Result<Extract<DataDocument, { kind: Given["kind"] }>>> {
  const input: Input<"coefficients" | "samples"> = given;
  const document = await (input?.kind === "samples" ? changeSamples(input, options, change) : change(input));
  return { document: document as Extract<DataDocument, { kind: Given["kind"] }> };
}

async function filtered(coefficients: Input<"coefficients">, options: FilterOptions): Promise<CoefficientsDocument> {
  const input = standardCoefficients(coefficients, options);
  const field = fieldOf(input, options);
  const { fwhm, bandLimit = input.metadata.bandLimit } = options;
  requireBandLimit(bandLimit, options);
  requireRoomForSpin({ bandLimit }, field.spin, options);

  // Padding comes last, so that it needs no weights.
  const kept = Math.min(bandLimit, input.metadata.bandLimit);
  const lowest = field.polarization?.temperature === undefined ? Math.abs(field.spin) : 0;
  const steps = [fwhm === undefined ? undefined : { fwhm }, degreeWeights(lowest, kept, options)];
  const result = await mapSignals(input, field, options, (part, kind) => {
    let values = resizeCoefficients(part, kept, kind);
    for (const step of steps) if (step) values = filterCoefficients(values, step, kind);
    return resizeCoefficients(values, bandLimit, kind);
  });
  warnOfScaledFlattening(input, result, options);
  return result;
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
 * Turns a field about fixed axes: by `psi` about z, then `theta` about y, then `phi` about z, or else from one frame of
 * the sky to another. Coefficients come back in the convention `complex` or `real`. Samples, of any kind that `forward`
 * takes, come back on the same points.
 */
export async function rotate<Given extends Input<"coefficients" | "samples">>(
  input: Given,
  options: RotateOptions,
): Promise<Result<Extract<DataDocument, { kind: Given["kind"] }>>> {
  checkCall("rotate", options);
  checkInput(input, "coefficients", "samples");
  const angles = anglesOf(input, options);
  return inKind(input, { ...options, keepsGaps: false }, (coefficients) => rotated(coefficients, angles, options));
}

function anglesOf(input: Input<"coefficients" | "samples">, options: RotateOptions): EulerAngles {
  const { psi = 0, theta = 0, phi = 0, fromCoords, toCoords } = options;
  const { option } = wordsOf(options);
  const [from, to] = [option("fromCoords"), option("toCoords")];
  if (toCoords === undefined) {
    if (fromCoords !== undefined) throw new WorkflowError("frame", `${from} goes with ${to}.`, "Give both.");
    return options.inverse ? { psi: -phi, theta: -theta, phi: -psi } : { psi, theta, phi };
  }
  if (options.inverse || (options.psi ?? options.theta ?? options.phi) !== undefined) {
    throw new WorkflowError(
      "frame",
      `${to} gives the whole rotation.`,
      `Leave out the angles and ${option("inverse")}.`,
    );
  }
  const stated = input.metadata.details?.frame;
  const known = SKY_FRAMES.find((frame) => frame === stated);
  if (known && fromCoords && known !== fromCoords) {
    const finding = `The file says that its frame is ${known}, but ${from} is ${fromCoords}.`;
    throw new WorkflowError("frame", located(input, finding), `Leave out ${from}, or correct the file.`);
  }
  const start = known ?? fromCoords;
  if (start !== undefined) return frameRotation(start, toCoords);
  const finding = stated === undefined ? "The file states no frame." : `The frame ${stated} is not one of the sky's.`;
  throw new WorkflowError("frame", located(input, finding), `Pass ${from} with one of ${SKY_FRAMES.join(", ")}.`);
}

async function rotated(
  coefficients: Input<"coefficients">,
  angles: EulerAngles,
  options: RotateOptions,
): Promise<CoefficientsDocument> {
  const input = standardCoefficients(coefficients, options);
  const field = fieldOf(input, options);
  const { bandLimit = input.metadata.bandLimit, toCoords } = options;
  requireBandLimit(bandLimit, options);
  requireRoomForSpin({ bandLimit }, field.spin, options);
  const turned = await mapSignals(input, field, options, (part, kind, index) =>
    rotateCoefficients(
      bandLimit === input.metadata.bandLimit ? part : resizeCoefficients(part, bandLimit, kind),
      angles,
      {
        ...kind,
        ...watching(options, "rotate", index, input.signals),
      },
    ),
  );
  const { frame, ...details } = turned.metadata.details ?? {};
  if (toCoords) return { ...turned, metadata: { ...turned.metadata, details: { ...details, frame: toCoords } } };
  // A turned sky has left its frame. A voxel's frame names the axes that the signal was turned in.
  if (frame === undefined || frame === "scanner" || frame === "bvecs") return turned;
  options.onNote?.(notice("frame", `The input was in the ${frame} frame. The result states none.`));
  return { ...turned, metadata: { ...turned.metadata, details } };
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
