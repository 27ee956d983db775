import type { Points } from "@optisphere/sampling";
import type { KernelBackend } from "../backends/backend.js";
import type { FitMethod } from "./types.js";

/** A checked fit without its values. Scalar fields are real here, and spin fields are re, im pairs. */
export interface Problem {
  readonly points: Points;
  readonly weights: Float64Array;
  readonly bandLimit: number;
  readonly spin: number;
  readonly evenDegrees: boolean;
  readonly method: FitMethod | undefined;
  readonly maxIterations: number;
  readonly backend: KernelBackend;
}

/** Doubles per value and per coefficient. */
export const partsOf = ({ spin }: Problem): number => (spin === 0 ? 1 : 2);

export function degreesOf({ bandLimit, spin, evenDegrees }: Problem): number[] {
  return Array.from({ length: bandLimit }, (_, l) => l).filter((l) => l >= Math.abs(spin) && !(evenDegrees && l % 2));
}

export const unknownCount = (problem: Problem): number => degreesOf(problem).reduce((sum, l) => sum + 2 * l + 1, 0);

export const usedPointCount = ({ weights }: Problem): number => weights.reduce((sum, w) => sum + (w > 0 ? 1 : 0), 0);

export const totalWeight = ({ weights }: Problem): number => weights.reduce((sum, w) => sum + w, 0);

/** The mean of Σ w·|Y(l,m)|² over the orders of any degree, by the addition theorem. */
export const columnEnergy = (problem: Problem): number => totalWeight(problem) / (4 * Math.PI);
