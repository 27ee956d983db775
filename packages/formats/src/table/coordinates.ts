import { excerpt, FormatError } from "../format-error.js";
import { degreesOf } from "./angle-units.js";
import type { TableWriteOptions } from "./options.js";

/** One way to write a position. */
export interface CoordinateSystem {
  readonly names: readonly string[];
  readonly inDegrees?: boolean;
  of(theta: number, phi: number): readonly number[];
}

/** Drops the last bit's noise, so that 120° is not written as 119.99999999999999. */
function tidy(degrees: number): number {
  const short = Math.round(degrees * 1e9) / 1e9;
  return (Math.abs(short - degrees) < 1e-13 ? short : degrees) + 0;
}

const north = (theta: number): number => tidy(90 - degreesOf(theta));
const east = (phi: number): number => tidy(degreesOf(phi));

const SYSTEMS: Record<NonNullable<TableWriteOptions["coordinates"]>, CoordinateSystem> = {
  "theta-phi": { names: ["theta", "phi"], of: (theta, phi) => [theta, phi] },
  "lat-lon": { names: ["lat", "lon"], inDegrees: true, of: (theta, phi) => [north(theta), east(phi)] },
  "azimuth-elevation": {
    names: ["azimuth", "elevation"],
    inDegrees: true,
    of: (theta, phi) => [east(phi), north(theta)],
  },
  xyz: {
    names: ["x", "y", "z"],
    of(theta: number, phi: number): number[] {
      const sine = theta === Math.PI ? 0 : Math.sin(theta);
      // Adding 0 turns −0 into 0.
      return [sine * Math.cos(phi) + 0, sine * Math.sin(phi) + 0, Math.cos(theta)];
    },
  },
};

/** The system that `options.coordinates` names. */
export function coordinateSystem({ coordinates = "theta-phi" }: TableWriteOptions): CoordinateSystem {
  if (Object.hasOwn(SYSTEMS, coordinates)) return SYSTEMS[coordinates];
  throw new FormatError(
    `coordinates must be one of ${Object.keys(SYSTEMS).join(", ")}, but is ${excerpt(String(coordinates))}.`,
  );
}
