import { checkOptions } from "@optisphere/legendre/shared";
import { type Points, vectorsOfPoints } from "@optisphere/sampling";
import { type BackendChoice, createFitter, UnderdeterminedError } from "@optisphere/sht-core";
import { evenCount } from "./basis.js";
import { cosine, type Vector } from "./scheme/vectors.js";

/** How well the directions of one shell serve a fit. Angles are in radians, and opposite directions count as one. */
export interface DirectionQuality {
  /** How many are left when repeats count once. */
  readonly distinct: number;
  /** Directions within this angle are repeats: a fifth of the spacing of an even set, and at most 4°. */
  readonly repeatAngle: number;
  /** Between any two. It is absent if there is only one. */
  readonly smallestAngle?: number;
  /** The length of the mean vector: 0 if the signs are balanced, and 0.5 for an even half of the sphere. */
  readonly imbalance: number;
  /** For lmax 2, 4 … while there are as many directions as coefficients, up to 16. `Infinity` where a fit is singular. */
  readonly conditions: readonly { readonly lmax: number; readonly condition: number }[];
  /** The highest of these that has enough distinct directions and a condition number of at most 10, or else 0. */
  readonly supportedLmax: number;
}

/** Options of {@link assessDirections}. */
export interface DirectionQualityOptions {
  /** As for `createTransform`. */
  readonly backend?: BackendChoice;
}

/** The highest degree that schemes are judged at and designed for. */
export const MAX_SCHEME_LMAX = 16;
/** Every pair is compared. */
const MAX_DIRECTIONS = 2 ** 13;
/** Correcting for motion turns the repeats of a direction apart by up to a few degrees. */
const WIDEST_REPEAT = (4 * Math.PI) / 180;
const USABLE_CONDITION = 10;

/** The highest even degree, up to 16, that has no more coefficients than there are directions. */
export function highestLmax(directions: number): number {
  let lmax = 0;
  while (lmax < MAX_SCHEME_LMAX && evenCount(lmax + 3) <= directions) lmax += 2;
  return lmax;
}

/**
 * Judges the directions of one shell, of which there may be up to 8192.
 *
 * @example
 * const { conditions, imbalance, distinct } = assessDirections(chooseShell(table).directions);
 */
export function assessDirections(directions: Points, options: DirectionQualityOptions = {}): DirectionQuality {
  checkOptions("assessDirections", options, { backend: "any" });
  const count = directions.theta.length;
  if (count < 1 || count > MAX_DIRECTIONS) {
    throw new RangeError(`A shell is judged with 1 to ${MAX_DIRECTIONS} directions, but this one has ${count}.`);
  }
  const vectors = vectorsOfPoints(directions);
  if (!vectors.flat().every(Number.isFinite)) throw new RangeError("Each direction needs a finite theta and phi.");
  const repeatAngle = Math.min(WIDEST_REPEAT, Math.sqrt((2 * Math.PI) / count) / 5);
  const distinct = countDistinct(vectors, Math.cos(repeatAngle));
  const conditions = Array.from({ length: highestLmax(count) / 2 }, (_, i) => {
    const lmax = 2 * i + 2;
    return { lmax, condition: conditionAt(directions, lmax, options.backend) };
  });
  const usable = conditions.filter(
    ({ lmax, condition }) => lmax <= highestLmax(distinct) && condition <= USABLE_CONDITION,
  );
  const sum = [0, 1, 2].map((axis) => vectors.reduce((total, vector) => total + vector[axis], 0));
  return {
    distinct,
    repeatAngle,
    ...(count > 1 && { smallestAngle: smallestAngle(vectors) }),
    imbalance: Math.hypot(...sum) / count,
    conditions,
    supportedLmax: usable.at(-1)?.lmax ?? 0,
  };
}

function countDistinct(vectors: readonly Vector[], repeatCosine: number): number {
  const kept: Vector[] = [];
  for (const u of vectors) if (kept.every((v) => Math.abs(cosine(u, v)) < repeatCosine)) kept.push(u);
  return kept.length;
}

function smallestAngle(vectors: readonly Vector[]): number {
  let nearest = 0;
  for (let i = 1; i < vectors.length; i++) {
    for (let j = 0; j < i; j++) nearest = Math.max(nearest, Math.abs(cosine(vectors[i], vectors[j])));
  }
  return Math.acos(Math.min(1, nearest));
}

function conditionAt(directions: Points, lmax: number, backend?: BackendChoice): number {
  try {
    return createFitter(directions, { bandLimit: lmax + 1, real: true, evenDegrees: true, method: "dense", backend })
      .condition;
  } catch (error) {
    if (error instanceof UnderdeterminedError) return Infinity;
    throw error;
  }
}
