// The level ellipsoid and its normal field, after Heiskanen and Moritz, Physical Geodesy, sections 2-7 to 2-9.
import { describeValue } from "@optisphere/legendre/shared";
import { checkPositive } from "./model.js";

/** A rotating ellipsoid whose surface is level. */
export interface Ellipsoid {
  /** The equatorial radius a, in metres. */
  readonly radius: number;
  /** (a − b)/a, from 0 to 0.25. */
  readonly flattening: number;
  /** In radians a second. */
  readonly rotationRate: number;
  /** In m³/s². The default is the model's. */
  readonly gm?: number;
}

/** The ellipsoid of GPS, and the default. */
export const WGS84: Ellipsoid = {
  radius: 6_378_137,
  flattening: 0.003_352_810_664_747_480_5,
  rotationRate: 7.292_115e-5,
  gm: 3.986_004_418e14,
};

/** The Geodetic Reference System 1980. */
export const GRS80: Ellipsoid = {
  radius: 6_378_137,
  flattening: 0.003_352_810_681_182_319,
  rotationRate: 7.292_115e-5,
  gm: 3.986_005e14,
};

/** Beyond Saturn's 0.1. The series in e′² reach rounding within this many terms up to there. */
const MAX_FLATTENING = 0.25;
const SERIES_TERMS = 150;

export function checkEllipsoid({ radius, flattening, rotationRate, gm }: Ellipsoid): void {
  checkPositive("The ellipsoid's radius", radius);
  if (gm !== undefined) checkPositive("The ellipsoid's GM", gm);
  if (!(flattening >= 0 && flattening <= MAX_FLATTENING)) {
    throw new RangeError(`The flattening must be from 0 to ${MAX_FLATTENING}, got ${describeValue(flattening)}.`);
  }
  if (!Number.isFinite(rotationRate)) {
    throw new RangeError(`The rotation rate must be a number of radians a second, got ${describeValue(rotationRate)}.`);
  }
}

/** The gravity field that makes an ellipsoid level. */
export interface NormalField {
  /** C(l, 0) in the 4π normalisation, for an even degree above 0, referred to the ellipsoid's own GM and radius. */
  zonal(l: number): number;
  /** Gravity on the surface in m/s², rotation included, at a geocentric colatitude. */
  gravity(theta: number): number;
}

export function normalField({ radius: a, flattening, rotationRate }: Ellipsoid, gm: number): NormalField {
  const b = a * (1 - flattening);
  const e2 = flattening * (2 - flattening);
  const m = (rotationRate ** 2 * a * a * b) / gm;
  // q₀/e′³ and q₀′/e′² as series, since their closed forms cancel to nothing near a sphere.
  let [q, qPrime] = [0, 0];
  for (let k = SERIES_TERMS; k >= 1; k--) {
    const term = (-e2 / (1 - e2)) ** (k - 1) / ((2 * k + 1) * (2 * k + 3));
    q += 2 * k * term;
    qPrime += 6 * term;
  }
  const j2 = e2 / 3 - (2 * m * (1 - e2)) / (45 * q);
  const atEquator = (gm / (a * b)) * (1 - m - (m * qPrime) / (6 * q));
  const atPole = (gm / (a * a)) * (1 + (m * qPrime) / (3 * q));
  return {
    zonal(l: number): number {
      const n = l / 2;
      const j = (3 * (-e2) ** (n - 1) * (e2 * (1 - n) + 5 * n * j2)) / ((l + 1) * (l + 3));
      return -j / Math.sqrt(2 * l + 1);
    },
    gravity(theta: number): number {
      // Somigliana's formula, in the geodetic latitude.
      const sin2 = Math.sin(Math.atan2(Math.cos(theta), (1 - e2) * Math.sin(theta))) ** 2;
      return (a * atEquator * (1 - sin2) + b * atPole * sin2) / Math.sqrt(a * a * (1 - sin2) + b * b * sin2);
    },
  };
}

/** The distance from the centre to the surface, at a geocentric colatitude. */
export function surfaceRadius({ radius, flattening }: Ellipsoid, theta: number): number {
  return radius / Math.hypot(Math.sin(theta), Math.cos(theta) / (1 - flattening));
}
