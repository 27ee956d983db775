import { checkOptions } from "@optisphere/legendre/shared";
import type { BackendChoice, WatchOptions } from "@optisphere/sht-core";
import { functionOf, type Voice } from "./messages/wording.js";

/** How far one stage of the work has come. */
export interface Progress {
  /** Later versions may add stages. */
  readonly stage:
    | "forward"
    | "checking"
    | "inverse"
    | "fit"
    | "estimate"
    | "recover"
    | "refining"
    | "designing"
    | "placing"
    | "upsampling"
    | "decoder"
    | "noise"
    | "evaluate"
    | "rotate";
  /** From 0 to 1, within the stage. */
  readonly fraction: number;
  /** The iterations so far of a recovery or a refinement. */
  readonly step?: number;
  /** The most that it may take. */
  readonly steps?: number;
  /** An estimate of the gain that a refinement has reached. */
  readonly noiseGain?: number;
}

/** The options that every workflow takes, so that one object can serve them all. */
export interface WorkflowOptions extends Voice {
  /** The back end of every transform. */
  readonly backend?: BackendChoice;
  /** The most threads for a transform on a grid. By default only a large one has several. */
  readonly threads?: number;
  /** Aborting rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** The options of a workflow on signals. */
export interface FieldOptions extends WorkflowOptions {
  /** The spin of the field. The default is what the document states, or else 2 for Q and U or E and B, or else 0. */
  readonly spin?: number;
}

/** What follows and stops one stage, or one of its equal parts. */
export function watching(
  { signal, onProgress }: WorkflowOptions,
  stage: Progress["stage"],
  part = 0,
  parts = 1,
): WatchOptions {
  return {
    signal,
    onProgress: onProgress && ((done: number): void => onProgress({ stage, fraction: (part + done) / parts })),
  };
}

const [boolean, number, any] = ["boolean", "number", "any"] as const;
const SHARED = {
  backend: any,
  threads: number,
  signal: "signal",
  onProgress: "function",
  onWarning: "function",
  onNote: "function",
  wording: any,
} as const;
const SIZE = { bandLimit: number, spin: number };
const DESIGN = {
  ...{ kind: any, samples: number, step: number, registration: any, placement: any, measure: any, guard: number },
  ...{ colatitudes: any, rotations: any, refine: boolean, thetaRange: any, maxIterations: number },
};
const SOLVER = { ...SIZE, maxIterations: number, allowUnconverged: boolean };
const OPTIONS = {
  grid: { ...SIZE, ...DESIGN, take: number, seed: number, allowIllConditioned: boolean },
  design: {
    ...{ bandLimit: number, samples: number, thetaRange: any, antipodal: boolean },
    ...{ objective: any, seed: number, maxIterations: number },
  },
  forward: { ...SIZE, zeroMissing: boolean, tolerance: number, passes: number, allowIllConditioned: boolean },
  inverse: { ...SIZE, ...DESIGN, grid: any, nside: number },
  evaluate: {
    ...{ spin: number, quantity: any, radius: number, altitude: number, ellipsoid: any, centrifugal: boolean },
    ...{ gm: number, referenceRadius: number },
  },
  difference: { gm: number, referenceRadius: number },
  fit: { ...SOLVER, even: boolean, regularization: any, weights: any },
  estimate: { ...SIZE, at: any, errors: boolean, even: boolean, spectrum: any, noise: number },
  recover: { ...SOLVER, prior: any, noise: number, fwhm: number, nonNegative: boolean },
  analyse: { ...SOLVER, prior: any, noise: number, scattered: boolean },
  filter: { ...SIZE, zeroMissing: boolean, fwhm: number, weights: any },
  rotate: {
    ...{ ...SIZE, psi: number, theta: number, phi: number, inverse: boolean },
    ...{ fromCoords: any, toCoords: any, zeroMissing: boolean },
  },
  spectrum: { ...SIZE, zeroMissing: boolean, against: any, cross: boolean, normalization: any },
  simulate: { bandLimit: number, seed: number, column: any },
  convertSpectra: { bandLimit: number, normalization: any },
  convert: { ...SIZE, nside: number, from: any, fromCondonShortley: boolean, to: any, toCondonShortley: boolean },
  inspect: { ...SIZE, tolerance: number },
  orderForTurntable: {},
  upsampleHrtf: {},
  hrtfDecoder: { order: number },
  plot: {
    ...{ spectrum: boolean, points: boolean, column: any, part: any, minDegree: number, projection: any, centre: any },
    ...{ colourMap: any, range: any, sky: any, coastlines: any, graticule: any, title: any, label: any, width: any },
    ...{
      frequency: number,
      plane: any,
      ear: any,
      normalization: any,
      skyFrame: any,
      bandLimit: number,
      zeroMissing: boolean,
    },
  },
};

type Task = keyof typeof OPTIONS;

/** Refuses options that a task would ignore or misread, and a call that is already aborted. */
export function checkCall(task: Task, options: WorkflowOptions): void {
  checkOptions<object>(functionOf(task), options, { ...OPTIONS[task], ...SHARED });
  options.signal?.throwIfAborted();
}

/** Those of `settings` that a task takes. */
export function optionsFor<Settings extends object>(task: Task, settings: Settings): Settings {
  const isTaken = ([name]: [string, unknown]): boolean =>
    Object.hasOwn(OPTIONS[task], name) || Object.hasOwn(SHARED, name);
  return Object.fromEntries(Object.entries(settings).filter(isTaken)) as Settings;
}
