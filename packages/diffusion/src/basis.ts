import { checkWhole, describeValue } from "@optisphere/legendre/shared";
import { gaussGrid, gridPoints, turnPoints } from "@optisphere/sampling";
import { type BackendChoice, createTransform, evaluate } from "@optisphere/sht-core";
import { complexToReal, fromConvention, realToComplex, toConvention } from "@optisphere/spectral";
import type { LinearStep } from "./voxel-map.js";

/** A real basis of even degrees: MRtrix3's, MRtrix 0.2's, or dipy's `descoteaux07` without and with `legacy`. */
export type Basis = "mrtrix" | "mrtrix-legacy" | "descoteaux" | "descoteaux-legacy";

/** An orthogonal matrix, as three rows, that takes a vector from one frame to another. It may mirror. */
export type FrameChange = readonly (readonly number[])[];

const BASES: readonly Basis[] = ["mrtrix", "mrtrix-legacy", "descoteaux", "descoteaux-legacy"];

/** The matrices grow as L⁴, and no scan supports more. */
const MAX_BAND_LIMIT = 33;

export const SAME_FRAME: FrameChange = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function checkBasis(name: string, basis: Basis): void {
  if (BASES.includes(basis)) return;
  throw new RangeError(`${name} must be one of ${BASES.join(", ")}, got ${describeValue(basis)}.`);
}

/** The odd band limit that has the same even degrees as the given one, which it checks. */
export function oddBandLimit(bandLimit: number): number {
  checkWhole("bandLimit", bandLimit, 1, Number.MAX_SAFE_INTEGER);
  const odd = bandLimit - 1 + (bandLimit % 2);
  if (odd <= MAX_BAND_LIMIT) return odd;
  throw new RangeError(`Images are limited to lmax ${MAX_BAND_LIMIT - 1}, but this needs lmax ${odd - 1}.`);
}

/** How many coefficients of even degree lie below an odd band limit. */
export const evenCount = (bandLimit: number): number => (bandLimit * (bandLimit + 1)) / 2;

/** From a basis to L² real coefficients. */
export function fromBasis(basis: Basis): LinearStep {
  return (values) => complexToReal(fromConvention(values, basis));
}

/** From L² real coefficients to a basis, which drops the odd degrees. */
export function toBasis(basis: Basis): LinearStep {
  return (values) => toConvention(realToComplex(values), basis, { tolerance: Infinity });
}

/** From L² real coefficients to those in another frame. `back`, in turn, take that frame's vectors to the present one. */
export function reframed(bandLimit: number, back: readonly FrameChange[], backend?: BackendChoice): LinearStep {
  const moves = back.filter((matrix) => matrix.some((row, i) => row.some((entry, j) => entry !== SAME_FRAME[i]?.[j])));
  if (moves.length === 0) return (values) => values;
  const grid = gaussGrid(bandLimit);
  const { forward } = createTransform(grid, { real: true, backend });
  const points = moves.reduce(turnPoints, gridPoints(grid));
  return (values) => forward(evaluate(values, points, { real: true, backend }));
}
