// What the page and its worker say to each other. All of it survives structured cloning.
import type { CoefficientsDocument, ReadOptions } from "@optisphere/formats";
import type { ColumnOutline } from "@optisphere/formats/engine";
import type { ImageShape, PathShape } from "@optisphere/plot";
import type { Grid, PlacementName } from "@optisphere/sampling";
import type { Backend } from "@optisphere/sht-core";
import type { Plan as LibraryPlan, Rig, TestSignal, Trial, TrialResult } from "@optisphere/workflows/engine";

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

export type SignalName = TestSignal["name"];
export type PriorName = "sparse" | "total-variation" | "smoothness" | "sparse-values";

export interface ExperimentRequest extends Trial {
  readonly prior: PriorName;
}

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

/** What a set of coefficients looks like. */
export interface Figures {
  readonly maps: readonly MapFigure[];
  readonly spectra: readonly Spectrum[];
  readonly largest: readonly Coefficient[];
}

export interface Outcome extends Omit<TrialResult, "found" | "truth" | "difference">, Figures {
  readonly bandLimit: number;
  readonly samples: number;
  readonly notes: readonly string[];
  readonly csv: Blob;
}

export type PlanKind = Rig["kind"];

export interface PlanRequest extends Omit<Rig, "thetaRange"> {
  /** What the rig can reach, in degrees. */
  readonly elevations: readonly [lowest: number, highest: number];
}

export interface Plan extends Omit<LibraryPlan, "points"> {
  readonly samples: number;
  readonly vectors: Float32Array;
  /** The arguments of the command that gives these points. */
  readonly command: readonly string[];
}

export type TableOptions = Pick<
  ReadOptions,
  "angles" | "decimal" | "convention" | "columns" | "missing" | "hashRows" | "encoding"
>;
/** Each is a command's name too. */
export type Method = "forward" | "fit" | "estimate" | "recover";

/** What is left out is taken from the file. */
export interface AnalysisRequest {
  readonly file: Blob;
  readonly name: string;
  readonly options: TableOptions;
  readonly column?: string;
  readonly method?: Method;
  readonly bandLimit?: number;
  /** How far a point may lie from its place on a grid, in degrees. */
  readonly tolerance?: number;
  readonly even?: boolean;
  readonly prior: PriorName;
}

/** What was read from a file. */
export interface Reading {
  readonly facts: readonly (readonly [label: string, text: string])[];
  /** A table's columns. JSON has none. */
  readonly columns: readonly ColumnOutline[];
  /** The signals to choose from. */
  readonly names: readonly string[];
}

export interface Remark {
  readonly text: string;
  readonly isWarning: boolean;
}

export interface Findings extends Figures {
  readonly method: Method | "convert";
  readonly document: CoefficientsDocument;
  /** Where the band limit came from. */
  readonly bandLimitFrom: "chosen" | "file" | "grid" | "count";
  /** RMS, as a share: predicted over the sphere, or left at the samples. */
  readonly error?: {
    readonly over: "sphere" | "samples";
    readonly share: number;
    /** What the estimate would have, if it is not the method. */
    readonly ofEstimate?: number;
  };
  /** The arguments of the command that gives these coefficients, and whether it does the file's other signals too. */
  readonly command: readonly string[];
  readonly readsOthers: boolean;
}

/** A file that was read, and what came of it. */
export interface Analysis {
  readonly reading: Reading;
  readonly remarks: readonly Remark[];
  readonly findings?: Findings;
  readonly failure?: Failure;
}

export interface Jobs {
  grid: { request: GridRequest; result: GridReport };
  experiment: { request: ExperimentRequest; result: Outcome };
  plan: { request: PlanRequest; result: Plan };
  analysis: { request: AnalysisRequest; result: Analysis };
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
