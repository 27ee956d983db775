import { checkFinite, checkNumbers } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import type { Ellipsoid } from "./ellipsoid.js";

/** Points in space. Give one of `radius` and `altitude`, as one number for all points or one for each. */
export interface Positions extends Points {
  /** Metres from the centre. Colatitudes, and the axes of vectors, are then geocentric. */
  readonly radius?: number | Float64Array;
  /** Metres above the ellipsoid. Colatitudes, and the axes of vectors, are then geodetic. */
  readonly altitude?: number | Float64Array;
}

/** Spherical coordinates about the centre of mass. */
export interface Geocentric extends Points {
  readonly radius: Float64Array;
}

export function toGeocentric({ theta, phi, radius, altitude }: Positions, ellipsoid: Ellipsoid): Geocentric {
  const given = radius ?? altitude;
  if (given === undefined || (radius !== undefined && altitude !== undefined)) {
    throw new TypeError("The positions need either radius or altitude, in metres.");
  }
  const name = radius === undefined ? "altitude" : "radius";
  const heights = typeof given === "number" ? new Float64Array(theta.length).fill(given) : given;
  for (const [key, numbers] of Object.entries({ theta, phi, [name]: heights })) {
    checkNumbers(key, numbers, theta.length, "one for each point");
    checkFinite(key, numbers);
  }
  const astray = theta.findIndex((angle) => angle < 0 || angle > Math.PI);
  if (astray >= 0) throw new RangeError(`theta[${astray}] is ${theta[astray]}, but a colatitude runs from 0 to π.`);
  // Below this, a normal to the ellipsoid has passed the equator's plane.
  const least = radius === undefined ? -ellipsoid.radius * (1 - ellipsoid.flattening) ** 2 : 0;
  const low = heights.findIndex((height) => height <= least);
  if (low >= 0) throw new RangeError(`${name}[${low}] is ${heights[low]}, but must be above ${least}.`);
  return radius === undefined ? fromGeodetic({ theta, phi }, heights, ellipsoid) : { theta, phi, radius: heights };
}

function fromGeodetic(points: Points, altitude: Float64Array, ellipsoid: Ellipsoid): Geocentric {
  const e2 = ellipsoid.flattening * (2 - ellipsoid.flattening);
  const [theta, radius] = [new Float64Array(altitude.length), new Float64Array(altitude.length)];
  for (let i = 0; i < theta.length; i++) {
    const cos = Math.cos(points.theta[i]);
    const primeVertical = ellipsoid.radius / Math.sqrt(1 - e2 * cos * cos);
    const fromAxis = (primeVertical + altitude[i]) * Math.sin(points.theta[i]);
    const z = (primeVertical * (1 - e2) + altitude[i]) * cos;
    theta[i] = Math.atan2(fromAxis, z);
    radius[i] = Math.hypot(fromAxis, z);
  }
  return { theta, phi: points.phi, radius };
}
