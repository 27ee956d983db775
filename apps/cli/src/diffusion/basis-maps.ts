// The library's conversions, tabulated once so that each voxel costs one matrix product.

import type { DiffusionBasis } from "@optisphere/formats";
import { gaussGrid, gridPoints, type Points, turnPoints } from "@optisphere/sampling";
import { createTransform, evaluate } from "@optisphere/sht-core";
import { DenseProduct } from "@optisphere/sht-core/engine";
import { complexToReal, fromConvention, realToComplex, resizeCoefficients, toConvention } from "@optisphere/spectral";
import type { VoxelMap } from "./map-voxels.js";

type LinearMap = (values: Float64Array) => Float64Array;
type Matrix = readonly (readonly number[])[];

/** The matrices grow as L⁴, and no scan supports more. */
const MAX_BAND_LIMIT = 33;

export function requireImageBandLimit(bandLimit: number): void {
  if (bandLimit <= MAX_BAND_LIMIT) return;
  throw new Error(`Images are limited to lmax ${MAX_BAND_LIMIT - 1}, but this needs lmax ${bandLimit - 1}.`);
}

/** Even degrees below an even band limit are those below the odd one before it. */
export const toOdd = (bandLimit: number): number => bandLimit - 1 + (bandLimit % 2);

/** How many coefficients of even degree lie below an odd band limit. */
export const evenCount = (bandLimit: number): number => (bandLimit * (bandLimit + 1)) / 2;

/** `steps`, one after another, for many signals of `columns` numbers at once. */
export function tabulated(columns: number, ...steps: LinearMap[]): VoxelMap {
  const results = Array.from({ length: columns }, (_, j) =>
    steps.reduce<Float64Array>((values, step) => step(values), new Float64Array(columns).fill(1, j, j + 1)),
  );
  const rows = results[0].length;
  const entries = new Float64Array(rows * columns);
  for (const [j, result] of results.entries()) entries.set(result, j * rows);
  const product = new DenseProduct({ rows, columns, entries });
  return (values: Float64Array, signals: number): Float64Array => {
    const out = new Float64Array(signals * rows);
    if (!product.apply(values, out)) throw new Error("The values overflow. Scale the image.");
    return out;
  };
}

/** From a basis to L² real coefficients. */
export const fromBasis =
  (basis: DiffusionBasis): LinearMap =>
  (values) =>
    complexToReal(fromConvention(values, basis));

/** From L² real coefficients to a basis, which drops the odd degrees. */
export const toBasis =
  (basis: DiffusionBasis): LinearMap =>
  (values) =>
    toConvention(realToComplex(values), basis, { tolerance: Infinity });

/** Cuts L² real coefficients off at a band limit, or pads them with zeros. */
export const resized =
  (bandLimit: number): LinearMap =>
  (values) =>
    resizeCoefficients(values, bandLimit, { real: true });

/** From L² real coefficients to values. */
export const valuesAt =
  (points: Points): LinearMap =>
  (values) =>
    evaluate(values, points, { real: true });

/** From L² real coefficients to those in another frame. `back` takes that frame's vectors to the present one. */
export function reframed(bandLimit: number, ...back: Matrix[]): LinearMap {
  const moves = back.filter((matrix) => matrix.some((row, i) => row.some((entry, j) => entry !== Number(i === j))));
  if (moves.length === 0) return (values) => values;
  const grid = gaussGrid(bandLimit);
  const { forward } = createTransform(grid, { real: true });
  const sample = valuesAt(moves.reduce(turnPoints, gridPoints(grid)));
  return (values) => forward(sample(values));
}
