import { checkOptions, PROGRESS_OPTIONS } from "@optisphere/legendre/shared";
import type { BackendChoice } from "@optisphere/sht-core";
import { realToComplex } from "@optisphere/spectral";
import { sumSeries } from "./continuation.js";
import { checkEllipsoid, type Ellipsoid, normalField, surfaceRadius, WGS84 } from "./ellipsoid.js";
import { checkModel, checkPositive, type GravityModel, type PotentialModel, weighted } from "./model.js";
import { type Geocentric, type Positions, toGeocentric } from "./positions.js";

/** Options of every quantity. */
export interface PotentialOptions {
  /** What altitudes, the normal field and the rotation refer to. The default is WGS84, for a model of Earth's size. */
  readonly ellipsoid?: Ellipsoid;
  readonly backend?: BackendChoice;
  /** Told the fraction that is done. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
  /** Stops the call, if aborted before it or from `onProgress`. */
  readonly signal?: AbortSignal | undefined;
}

/** Options of {@link gravityField} and {@link gravityPotential}. */
export interface GravityOptions extends PotentialOptions {
  /** Adds the centrifugal term of the ellipsoid's rotation, as felt by someone who turns with the planet. */
  readonly centrifugal?: boolean;
}

/** Options of {@link geoidHeight} and {@link gravityAnomaly}. */
export interface DisturbanceOptions extends PotentialOptions {
  /** The model holds no normal field to take away, as when it is the difference of two. */
  readonly residual?: boolean;
}

/** A vector at each point. At a pole, north and east are their limits along the point's own meridian. */
export interface FieldVectors {
  readonly north: Float64Array<ArrayBuffer>;
  readonly east: Float64Array<ArrayBuffer>;
  readonly down: Float64Array<ArrayBuffer>;
}

const OPTIONS = { ...PROGRESS_OPTIONS, ellipsoid: "any", backend: "any" } as const;
const GRAVITY_OPTIONS = { ...OPTIONS, centrifugal: "boolean" } as const;
const DISTURBANCE_OPTIONS = { ...OPTIONS, residual: "boolean" } as const;
const MILLIGAL = 1e-5;
/** The basis `real` is this much smaller than `4pi`, and its coefficients this much larger. */
const FROM_4PI = Math.sqrt(4 * Math.PI);

/** Checks what every quantity takes. WGS84 would be silently wrong for another planet. */
function prepare(
  model: PotentialModel,
  positions: Positions,
  options: PotentialOptions,
  needsEllipsoid = false,
): { ellipsoid: Ellipsoid; at: Geocentric } {
  checkModel(model);
  const { ellipsoid = WGS84 } = options;
  checkEllipsoid(ellipsoid);
  const at = toGeocentric(positions, ellipsoid);
  const isUsed = needsEllipsoid || positions.altitude !== undefined;
  if (isUsed && options.ellipsoid === undefined && Math.abs(model.radius / WGS84.radius - 1) > 0.01) {
    throw new RangeError(`The model's radius, ${model.radius} m, is not Earth's. Give its ellipsoid.`);
  }
  return { ellipsoid, at };
}

function scalar(
  { coefficients, radius }: PotentialModel,
  weight: (l: number) => number,
  power: number,
  at: Geocentric,
  options: PotentialOptions,
): Float64Array<ArrayBuffer> {
  return sumSeries({ coefficients: weighted(coefficients, weight), spin: 0, radius, power }, at, options);
}

/** The gradient of scale · R Σ (R/r)^(l+1) c Y, in geocentric axes. */
function gradient(model: PotentialModel, scale: number, at: Geocentric, options: PotentialOptions): FieldVectors {
  const half = (part: number): PotentialOptions => ({
    ...options,
    onProgress: (fraction) => options.onProgress?.((part + fraction) / 2),
  });
  const down = scalar(model, (l) => scale * (l + 1), 2, at, half(0));
  const [north, east] = [new Float64Array(down.length), new Float64Array(down.length)];
  if (model.coefficients.length === 1) {
    options.onProgress?.(1);
    return { north, east, down };
  }
  // ∂θ f + i ∂φ f / sin θ = −Σ √(l(l+1)) a ₁Y, which divides by nothing at the poles.
  const coefficients = realToComplex(weighted(model.coefficients, (l) => -scale * Math.sqrt(l * (l + 1))));
  const tangent = sumSeries({ coefficients, spin: 1, radius: model.radius, power: 2 }, at, half(1));
  for (let i = 0; i < down.length; i++) {
    north[i] = -tangent[2 * i];
    east[i] = tangent[2 * i + 1];
  }
  return { north, east, down };
}

/** Turns geocentric axes, in place, to those of the colatitudes that were given. */
function inGivenAxes(vectors: FieldVectors, at: Geocentric, given: Positions): FieldVectors {
  if (given.altitude === undefined) return vectors;
  const { north, down } = vectors;
  for (let i = 0; i < north.length; i++) {
    const tilt = at.theta[i] - given.theta[i];
    const [cos, sin, northward] = [Math.cos(tilt), Math.sin(tilt), north[i]];
    north[i] = northward * cos + down[i] * sin;
    down[i] = down[i] * cos - northward * sin;
  }
  return vectors;
}

/** The magnetic field, minus the gradient of {@link magneticPotential}, in the unit of the coefficients. */
export function magneticField(
  model: PotentialModel,
  positions: Positions,
  options: PotentialOptions = {},
): FieldVectors {
  checkOptions("magneticField", options, OPTIONS);
  const { at } = prepare(model, positions, options);
  return inGivenAxes(gradient(model, -1, at, options), at, positions);
}

/** R Σ (R/r)^(l+1) g Y, in the unit of the coefficients times metres. */
export function magneticPotential(
  model: PotentialModel,
  positions: Positions,
  options: PotentialOptions = {},
): Float64Array<ArrayBuffer> {
  checkOptions("magneticPotential", options, OPTIONS);
  return scalar(model, () => model.radius, 1, prepare(model, positions, options).at, options);
}

/** The gradient of {@link gravityPotential}, in m/s². */
export function gravityField(model: GravityModel, positions: Positions, options: GravityOptions = {}): FieldVectors {
  checkOptions("gravityField", options, GRAVITY_OPTIONS);
  checkPositive("gm", model.gm);
  const { ellipsoid, at } = prepare(model, positions, options, options.centrifugal);
  const vectors = gradient(model, model.gm / model.radius ** 2, at, options);
  if (options.centrifugal) {
    at.theta.forEach((theta, i) => {
      const outward = ellipsoid.rotationRate ** 2 * at.radius[i] * Math.sin(theta);
      vectors.north[i] -= outward * Math.cos(theta);
      vectors.down[i] -= outward * Math.sin(theta);
    });
  }
  return inGivenAxes(vectors, at, positions);
}

/** (GM/r) Σ (R/r)^l C Y, in m²/s². It is positive, as in geodesy. */
export function gravityPotential(
  model: GravityModel,
  positions: Positions,
  options: GravityOptions = {},
): Float64Array<ArrayBuffer> {
  checkOptions("gravityPotential", options, GRAVITY_OPTIONS);
  checkPositive("gm", model.gm);
  const { ellipsoid, at } = prepare(model, positions, options, options.centrifugal);
  const values = scalar(model, () => model.gm / model.radius, 1, at, options);
  if (!options.centrifugal) return values;
  return values.map((value, i) => value + (ellipsoid.rotationRate * at.radius[i] * Math.sin(at.theta[i])) ** 2 / 2);
}

/** The model without degree 0 and, unless it is residual, without the ellipsoid's zonal terms of its own degrees. */
function disturbance(model: GravityModel, ellipsoid: Ellipsoid, { residual }: DisturbanceOptions): PotentialModel {
  checkPositive("gm", model.gm);
  const coefficients = model.coefficients.slice();
  coefficients[0] = 0;
  const { gm = model.gm } = ellipsoid;
  const { zonal } = normalField(ellipsoid, gm);
  for (let l = 2; !residual && l * l < coefficients.length; l += 2) {
    coefficients[l * l + l] -= FROM_4PI * zonal(l) * (gm / model.gm) * (ellipsoid.radius / model.radius) ** l;
  }
  return { coefficients, radius: model.radius };
}

/**
 * The geoid's height in metres by Bruns's formula: the disturbing potential over normal gravity, both on the ellipsoid.
 * It leaves out degree 0, and ignores the mass of topography above the geoid. The positions' heights only say whether
 * their colatitudes are geocentric or geodetic.
 */
export function geoidHeight(
  model: GravityModel,
  positions: Positions,
  options: DisturbanceOptions = {},
): Float64Array<ArrayBuffer> {
  checkOptions("geoidHeight", options, DISTURBANCE_OPTIONS);
  const grounded = positions.altitude === undefined ? positions : { ...positions, altitude: 0 };
  const { ellipsoid, at } = prepare(model, grounded, options, true);
  const surface = { ...at, radius: at.theta.map((theta) => surfaceRadius(ellipsoid, theta)) };
  const potential = scalar(disturbance(model, ellipsoid, options), () => model.gm / model.radius, 1, surface, options);
  const { gravity } = normalField(ellipsoid, ellipsoid.gm ?? model.gm);
  return potential.map((value, i) => value / gravity(at.theta[i]));
}

/** The free-air anomaly in mGal, in the spherical approximation: −∂T/∂r − 2T/r for the disturbing potential T. */
export function gravityAnomaly(
  model: GravityModel,
  positions: Positions,
  options: DisturbanceOptions = {},
): Float64Array<ArrayBuffer> {
  checkOptions("gravityAnomaly", options, DISTURBANCE_OPTIONS);
  const { ellipsoid, at } = prepare(model, positions, options, true);
  const scale = model.gm / model.radius ** 2 / MILLIGAL;
  return scalar(disturbance(model, ellipsoid, options), (l) => scale * (l - 1), 2, at, options);
}
