import { describeValue } from "@optisphere/legendre/shared";
import type { EulerAngles } from "./rotate.js";

/** The frames of the sky, all at J2000. */
export const SKY_FRAMES = ["galactic", "equatorial", "ecliptic"] as const;

/** One of {@link SKY_FRAMES}. */
export type SkyFrame = (typeof SKY_FRAMES)[number];

type Vector = readonly [number, number, number];

/**
 * In degrees: the right ascension and declination of each frame's north pole, and its longitude of the celestial pole.
 * The galactic ones are the IAU's of 1958, carried to FK5. The obliquity, 84381.406″, is the IAU's of 2006.
 */
const POLES: Readonly<Record<SkyFrame, Vector>> = {
  galactic: [192.8594812065348, 27.12825118085622, 122.9319185680026],
  equatorial: [0, 90, 180],
  ecliptic: [270, 90 - 84381.406 / 3600, 90],
};

function aboutZ([x, y, z]: Vector, angle: number): Vector {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle), z];
}

function aboutY([x, y, z]: Vector, angle: number): Vector {
  return [x * Math.cos(angle) + z * Math.sin(angle), y, z * Math.cos(angle) - x * Math.sin(angle)];
}

/** A frame's x, y and z axes in equatorial coordinates. */
function axesOf(frame: SkyFrame): Vector[] {
  if (!SKY_FRAMES.includes(frame)) {
    throw new RangeError(`A frame must be one of ${SKY_FRAMES.join(", ")}, but got ${describeValue(frame)}.`);
  }
  const [ascension, declination, longitude] = POLES[frame].map((degrees) => (degrees * Math.PI) / 180);
  return [0, 1, 2].map((axis) => {
    const unit: Vector = [Number(axis === 0), Number(axis === 1), Number(axis === 2)];
    return aboutZ(aboutY(aboutZ(unit, Math.PI - longitude), Math.PI / 2 - declination), ascension);
  });
}

/**
 * The angles with which `rotateCoefficients` takes a sky from one frame to another.
 *
 * @example
 * rotateCoefficients(coefficients, frameRotation("galactic", "equatorial"));
 */
export function frameRotation(from: SkyFrame, to: SkyFrame): EulerAngles {
  const [old, next] = [axesOf(from), axesOf(to)];
  if (from === to) return { psi: 0, theta: 0, phi: 0 };
  // The entries of Rz(φ) Ry(θ) Rz(ψ).
  const entry = (row: number, column: number): number =>
    next[row].reduce((sum, value, i) => sum + value * old[column][i], 0);
  return {
    psi: Math.atan2(entry(2, 1), -entry(2, 0)),
    theta: Math.acos(entry(2, 2)),
    phi: Math.atan2(entry(1, 2), entry(0, 2)),
  };
}
