// What the page and its worker say to each other. All of it survives structured cloning.
import type { ReadOptions } from "@optisphere/formats";
import type { ImageShape, PathShape } from "@optisphere/plot";
import type { Grid, PlacementName } from "@optisphere/sampling";
import type { Backend } from "@optisphere/sht-core";

export interface GridRequest {
  readonly bandLimit: number;
  readonly placement: PlacementName;
  readonly guard: number;
}

export interface GridReport extends GridRequest {
  readonly grid: Grid;
  /** x, y, z of each sample in turn. */
  readonly vectors: Float32Array;
  readonly samples: number;
  readonly gaussSamples: number;
  readonly noiseGain: number;
  readonly backend: Backend;
  readonly csv: Blob;
  readonly json: Blob;
}

export type SignalName = "harmonic" | "sparse" | "smooth" | "caps" | "peak";
export type PriorName = "sparse" | "total-variation" | "smoothness" | "sparse-values";
export type TableOptions = Pick<ReadOptions, "angles" | "decimal" | "convention" | "columns">;

export interface BuiltInSource {
  readonly name: SignalName;
  /** The degree and order of the single harmonic. */
  readonly degree: number;
  readonly order: number;
}

export interface FileSource {
  readonly file: Blob;
  readonly options: TableOptions;
}

export interface ExperimentRequest {
  readonly grid: Grid;
  readonly source: BuiltInSource | FileSource;
  /** The standard deviation of the added noise, as a fraction of the samples' RMS. */
  readonly noise: number;
  /** The fraction of the samples to remove. */
  readonly removed: number;
  readonly prior: PriorName;
  readonly seed: number;
}

export interface Solution {
  readonly method: "transform" | "least-squares" | "regularized" | "recovery";
  /** L² real coefficients. */
  readonly coefficients: Float64Array;
  readonly converged: boolean;
  readonly iterations?: number;
}

/** The RMS error as a fraction of the signal's RMS, and the points that it was measured at. */
export type Accuracy =
  | { readonly against: "truth" | "removed" | "held-out"; readonly error: number; readonly points: number }
  | { readonly against: "nothing" };

export interface MapFigure {
  readonly title: string;
  readonly field: ImageShape;
  readonly graticule: PathShape;
  readonly colourBar: ImageShape;
  readonly range: readonly [low: number, high: number];
}

/** The mean square of a field, degree by degree. */
export interface Spectrum {
  readonly of: "truth" | "result" | "error";
  readonly power: Float64Array;
}

export interface Coefficient {
  readonly l: number;
  readonly m: number;
  readonly value: number;
  readonly truth?: number;
}

export interface Outcome extends Omit<Solution, "coefficients"> {
  readonly bandLimit: number;
  readonly samples: number;
  readonly used: number;
  /** The samples that were kept, if they are those of the requested grid. */
  readonly kept?: Uint32Array;
  readonly accuracy: Accuracy;
  readonly maps: readonly MapFigure[];
  readonly spectra: readonly Spectrum[];
  readonly largest: readonly Coefficient[];
  readonly notes: readonly string[];
  readonly csv: Blob;
}

export interface Jobs {
  grid: { request: GridRequest; result: GridReport };
  experiment: { request: ExperimentRequest; result: Outcome };
}

export type Job = { [Kind in keyof Jobs]: { kind: Kind; request: Jobs[Kind]["request"] } }[keyof Jobs];

export interface Progress {
  readonly stage: string;
  /** From 0 to 1, where it is known. */
  readonly fraction?: number;
}

export type OnProgress = (progress: Progress) => void;

export interface Failure {
  readonly message: string;
  /** The read option that would settle the matter. */
  readonly setting?: string;
}

export type Reply<Result> =
  { readonly progress: Progress } | { readonly result: Result } | { readonly failure: Failure };
