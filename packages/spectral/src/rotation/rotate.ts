import {
  checkOptions,
  PROGRESS_OPTIONS,
  type ProgressOptions,
  type Reporter,
  withProgress,
} from "@optisphere/legendre/shared";
import { checkBandLimit } from "../band-limit.js";
import { BASIS_OPTIONS, type BasisOptions, checkedResult, checkedShape } from "../coefficient-set.js";
import { complexToReal, realToComplex } from "../real-basis.js";
import { hasSeveral, mapSignals } from "../signals.js";
import { rotateAboutY } from "./about-y.js";
import { rotateAboutZ } from "./about-z.js";

/**
 * Three right-handed turns of a field about fixed axes, in radians: `psi` about z, then `theta` about y, then `phi`
 * about z. What was at the north pole ends at colatitude `theta` and longitude `phi`. An angle left out is 0.
 */
export interface EulerAngles {
  readonly psi?: number | undefined;
  readonly theta?: number | undefined;
  readonly phi?: number | undefined;
}

/** Options of {@link rotateCoefficients}. */
export interface RotationOptions extends BasisOptions, ProgressOptions {}

const ANGLE_NAMES = ["psi", "theta", "phi"];

/**
 * Turns a field of any spin, as healpy's `rotate_alm` does: a′(l, m) = Σₙ e^{−imφ} d^l_{mn}(θ) e^{−inψ} a(l, n).
 * The angles `{ psi: -phi, theta: -theta, phi: -psi }` undo it. The time is O(L³).
 *
 * @example
 * rotateCoefficients(Float64Array.of(0, 0, 1, 0), { theta: Math.PI / 2 }, { real: true }); // z becomes x: [0, 0, 0, 1]
 */
export function rotateCoefficients(
  coefficients: Float64Array,
  angles: EulerAngles,
  options: RotationOptions = {},
): Float64Array<ArrayBuffer> {
  checkAngles(angles);
  checkOptions("rotateCoefficients", options, { ...BASIS_OPTIONS, ...PROGRESS_OPTIONS });
  return withProgress(options, (report) => {
    if (!hasSeveral(options)) return rotateSignal(coefficients, angles, options, report);
    return mapSignals(coefficients, options, (signal, single, index) =>
      rotateSignal(signal, angles, single, (fraction) => report((index + fraction) / (options.signals ?? 1))),
    );
  });
}

function rotateSignal(
  coefficients: Float64Array,
  angles: EulerAngles,
  options: BasisOptions,
  report: Reporter,
): Float64Array<ArrayBuffer> {
  const { psi = 0, theta = 0, phi = 0 } = angles;
  const { bandLimit } = checkedShape(coefficients, options);
  checkBandLimit(bandLimit);
  const parts = options.real ? [coefficients.slice()] : splitParts(coefficients);
  const moving = parts.filter((part) => part.some((value) => value !== 0));
  for (const part of moving) rotateAboutZ(part, bandLimit, psi);
  rotateAboutY(moving, bandLimit, theta, report);
  for (const part of moving) rotateAboutZ(part, bandLimit, phi);
  for (const part of moving) checkedResult(part, "the rotated signal");
  return options.real ? parts[0] : joinParts(parts);
}

function checkAngles(angles: EulerAngles): void {
  if (typeof angles !== "object" || angles === null) {
    throw new TypeError(`the angles must be { psi, theta, phi } in radians, got ${angles}`);
  }
  for (const [name, angle] of Object.entries(angles)) {
    if (!ANGLE_NAMES.includes(name)) {
      throw new TypeError(`the angles must be named psi, theta and phi, got ${JSON.stringify(name)}`);
    }
    if (angle !== undefined && !Number.isFinite(angle)) {
      throw new RangeError(`${name} must be a finite angle in radians, got ${angle}`);
    }
  }
}

/** The signal's real and imaginary parts, each in the real basis. */
function splitParts(complex: Float64Array): Float64Array<ArrayBuffer>[] {
  const overI = complex.map((_, index) => (index % 2 ? -complex[index - 1] : complex[index + 1]));
  return [complex, overI].map((part) => complexToReal(part, { tolerance: Infinity }));
}

function joinParts(parts: readonly Float64Array[]): Float64Array<ArrayBuffer> {
  const [joined, imaginary] = parts.map((part) => realToComplex(part));
  for (let index = 0; index < joined.length; index += 2) {
    joined[index] -= imaginary[index + 1];
    joined[index + 1] += imaginary[index];
  }
  return checkedResult(joined, "the rotated signal");
}
