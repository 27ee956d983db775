import type { Extent } from "../completeness.js";
import { parseFortran } from "../fields.js";
import type { Details } from "../model.js";
import type { ModelReadOptions } from "../options.js";

/** What the header row of a PDS SHADR table says. */
export interface PdsHeader {
  readonly extent: Extent;
  readonly convention: string | undefined;
  /** Whether it is a gravity field, whose C(0,0) is 1 by the definition of GM. */
  readonly gravity: boolean;
  readonly details: Details;
}

const NEWTON_CONSTANT = 6.674e-11;

/**
 * Reads the row: radius in km, GM in km³/s² (1 for topography), its uncertainty, degree, order, normalisation
 * (0 none, 1 normalised, 2 other), reference longitude and latitude. Undefined if the row is something else.
 */
export function readPdsHeader(fields: readonly string[], { onWarning }: ModelReadOptions): PdsHeader | undefined {
  const numbers = fields.map((field) => parseFortran(field) ?? Number.NaN);
  const [kilometres, constant, , degree, order, state, longitude, latitude] = numbers;
  const counts = Number.isInteger(degree) && Number.isInteger(order) && order >= 0 && order <= degree;
  if (numbers.length !== 8 || numbers.some(Number.isNaN) || !counts || ![0, 1, 2].includes(state)) return undefined;

  if (longitude !== 0 || latitude !== 0) {
    onWarning?.(`The header's reference point, ${latitude}°N ${longitude}°E, is not applied to the coefficients.`);
  }
  const gravity = constant > 0 && constant !== 1 && state !== 2;
  // Rounding to 16 digits, as many as the file has, undoes the error of the multiplication.
  const [radius, gm] = [kilometres * 1e3, constant * 1e9].map((value) => Number(value.toPrecision(16)));
  const trusted = gravity && isPlanetary(gm, radius);
  if (gravity && !trusted) {
    onWarning?.(
      `The header's radius, ${kilometres} km, and GM, ${constant} km³/s², fit no planet or moon, so they are not ` +
        "kept. They may be swapped or in other units.",
    );
  }
  return {
    extent: { degree, order },
    // The format defines its normalisation for gravity only.
    convention: gravity ? ["unnormalized", "4pi"][state] : undefined,
    gravity,
    details: trusted ? { gm, radius } : {},
  };
}

/** From comets to Jupiter: no larger than 100 000 km, and of a density from 100 to 30 000 kg/m³. */
function isPlanetary(gm: number, radius: number): boolean {
  const density = gm / NEWTON_CONSTANT / ((4 / 3) * Math.PI * radius ** 3);
  return radius < 1e8 && density > 100 && density < 30_000;
}
