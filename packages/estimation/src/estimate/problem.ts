// What learning and the solvers share. A signal's covariance is amplitude·(K + ratio/w), for a kernel K of variance 1.
import type { Reporter } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import type { BackendChoice } from "@optisphere/sht-core";
import { type DenseMatrix, denseMatrix, type LinearAlgebra } from "@optisphere/sht-core/engine";
import type { Kernel } from "./kernel.js";
import type { Neighbours } from "./neighbours.js";
import type { Samples } from "./samples.js";
import type { SignalEstimate } from "./types.js";

/** One call's samples and tools. */
export interface Problem {
  readonly samples: Samples;
  readonly neighbours: Neighbours;
  readonly bandLimit: number;
  readonly backend: BackendChoice | undefined;
  readonly algebra: LinearAlgebra;
  /** Below this ratio, the solver's rounding would count for more than the noise. */
  readonly leastRatio: number;
  /** The amplitude, if the spectrum is stated. */
  readonly amplitude: number | undefined;
  /** amplitude·ratio, if the noise is stated. */
  readonly noiseVariance: number | undefined;
}

/** A spectrum but for its amplitude. */
export interface Shape extends Pick<SignalEstimate, "model" | "exponent"> {
  readonly kernel: Kernel;
  /** That of the whitened covariance of all points, if learning has found it. */
  eigen?: { readonly values: Float64Array; readonly vectors: DenseMatrix };
}

/** The size of a signal, and of its noise against that. */
export interface Levels {
  readonly amplitude: number;
  readonly ratio: number;
}

/** What a signal is taken to be. */
export interface Model extends Levels {
  readonly signal: number;
  readonly shape: Shape;
}

/** A solver's findings for one signal. All but the levels are mean squares. */
export interface Findings extends Levels {
  /** The predicted error of the values over the sphere. */
  readonly valueError: number;
  /** The part of the estimate that lies above the band limit. */
  readonly above: number;
  /** Of values that were left out: how many, their weighted error, and what was predicted for it. */
  readonly leftOut: { readonly count: number; readonly error: number; readonly predicted: number };
  readonly converged: boolean;
}

/** The estimates of some signals less their means, in the order of their models. A complex signal has two columns. */
export interface Solution {
  readonly coefficients: DenseMatrix;
  readonly findings: readonly Findings[];
  /** A column for each real column. */
  values(points: Points, vectors: Float64Array, report: Reporter): DenseMatrix;
  /** A column for each signal, in units of its amplitude. */
  variances(points: Points, vectors: Float64Array, report: Reporter): DenseMatrix;
}

/** Reports the progress of one step, which takes the whole from `start` to `end`. */
export function during(report: Reporter, start: number, end: number): Reporter {
  return (fraction) => report(start + fraction * (end - start));
}

/** √w·K·√w for some points, in the lower triangle. */
export function covariance({ vectors, roots }: Samples, kernel: Kernel, rows: ArrayLike<number>): DenseMatrix {
  const size = rows.length;
  const matrix = denseMatrix(size, size);
  for (let j = 0; j < size; j++) {
    for (let i = j; i < size; i++) {
      matrix.entries[j * size + i] =
        roots[rows[i]] * roots[rows[j]] * kernel.between(vectors, rows[i], vectors, rows[j]);
    }
  }
  return matrix;
}

/** Even points on which to average over the sphere: a Fibonacci spiral about a tilted axis, so that no grid shares them. */
export function probeVectors(count = 997): Float64Array {
  const vectors = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) {
    const height = 1 - (2 * i + 1) / count;
    const [radius, turn] = [Math.sqrt(1 - height * height), Math.PI * (3 - Math.sqrt(5)) * i];
    const across = radius * Math.cos(turn);
    vectors.set([0.6 * across + 0.8 * height, radius * Math.sin(turn), 0.6 * height - 0.8 * across], 3 * i);
  }
  return vectors;
}

/** Each degree's number, at every coefficient of that degree. */
export function byCoefficient(spectrum: Float64Array): Float64Array {
  return new Float64Array(spectrum.length ** 2).map((_, index) => spectrum[Math.floor(Math.sqrt(index))]);
}

/** The mean of some numbers. */
export function meanOf(numbers: Float64Array | readonly number[]): number {
  let sum = 0;
  for (const number of numbers) sum += number;
  return sum / numbers.length;
}
