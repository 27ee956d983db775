import { checkOptions } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { type BackendChoice, evaluate } from "@optisphere/sht-core";
import { resizeCoefficients } from "@optisphere/spectral";
import {
  type Basis,
  checkBasis,
  evenCount,
  type FrameChange,
  fromBasis,
  oddBandLimit,
  reframed,
  SAME_FRAME,
  toBasis,
} from "./basis.js";
import { type LinearStep, tabulated, type VoxelMap } from "./voxel-map.js";

/** What a voxel's coefficients are. */
export interface AmplitudeOptions {
  /** They have the even degrees below this, which is lmax + 1. */
  readonly bandLimit: number;
  /** The default is `"mrtrix"`. */
  readonly basis?: Basis;
  /** As for `createTransform`. */
  readonly backend?: BackendChoice;
}

/** What a voxel's coefficients are, and what they are to become. What is left out stays. */
export interface BasisChangeOptions extends AmplitudeOptions {
  /** The new basis. */
  readonly toBasis?: Basis;
  /** Cuts degrees off, or pads them with zeros. */
  readonly toBandLimit?: number;
  /** Takes a vector from the present frame to the new one. */
  readonly turn?: FrameChange;
}

export const COEFFICIENT_OPTIONS = { bandLimit: "number", basis: "any", backend: "any" } as const;

/**
 * From a voxel's coefficients to its values at directions, which are in the same frame.
 *
 * @example
 * const amplitudes = createAmplitudeMap(directions, { bandLimit: 9 }).apply(coefficients);
 */
export function createAmplitudeMap(directions: Points, options: AmplitudeOptions): VoxelMap {
  checkOptions("createAmplitudeMap", options, COEFFICIENT_OPTIONS);
  const { bandLimit, basis = "mrtrix", backend } = options;
  checkBasis("basis", basis);
  const valuesAt: LinearStep = (values) => evaluate(values, directions, { real: true, backend });
  return tabulated(evenCount(oddBandLimit(bandLimit)), [fromBasis(basis), valuesAt], backend);
}

/**
 * From a voxel's coefficients to those of the same signal in another basis, frame or band limit. The result's
 * `bandLimit` is the new one, made odd.
 *
 * @example
 * const forDipy = createBasisChange({ bandLimit: 9, toBasis: "descoteaux-legacy" }).apply(coefficients);
 */
export function createBasisChange(options: BasisChangeOptions): VoxelMap & { readonly bandLimit: number } {
  checkOptions("createBasisChange", options, {
    ...COEFFICIENT_OPTIONS,
    toBasis: "any",
    toBandLimit: "number",
    turn: "any",
  });
  const { basis = "mrtrix", toBasis: target = basis, turn = SAME_FRAME, backend } = options;
  checkBasis("basis", basis);
  checkBasis("toBasis", target);
  const bandLimit = oddBandLimit(options.toBandLimit ?? options.bandLimit);
  // The inverse of an orthogonal matrix is its transpose.
  const back = turn.map((row, i) => row.map((_, j) => turn[j]?.[i]));
  const resized: LinearStep = (values) => resizeCoefficients(values, bandLimit, { real: true });
  const steps = [fromBasis(basis), resized, reframed(bandLimit, [back], backend), toBasis(target)];
  return { ...tabulated(evenCount(oddBandLimit(options.bandLimit)), steps, backend), bandLimit };
}
