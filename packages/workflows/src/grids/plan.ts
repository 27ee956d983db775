// The ways to spend a number of samples, with the figures to compare them by.
import type { GridDocument, PointsDocument } from "@optisphere/formats";
import { norm } from "@optisphere/legendre/shared";
import { compactGrid, finestGrid, gridPoints, type Points } from "@optisphere/sampling";
import { noiseGain } from "@optisphere/sht-core";
import { estimate } from "../analysis/estimate.js";
import { coefficientCount } from "../documents/field.js";
import { WorkflowError } from "../messages/notice.js";
import type { WorkflowOptions } from "../options.js";
import { designGrid } from "./design-grid.js";
import { designPoints } from "./design-points.js";

/** C_l falls as (l+1)^−exponent, up to `MODEL_DEGREES` or to the plan's band limit. */
const FIELD_MODELS = {
  smooth: { exponent: 4, isBandLimited: false },
  rough: { exponent: 3, isBandLimited: false },
  "band-limited": { exponent: 3, isBandLimited: true },
};
const MODEL_DEGREES = 256;
/** Error bars vary slowly, so a few hundred give their RMS to a per cent or so. */
const PROBES = 499;

/** What is known before a measurement. */
export interface Rig {
  readonly kind: "optimal" | "compact" | "free";
  readonly size: { readonly bandLimit: number } | { readonly budget: number };
  /** The least and greatest colatitude within reach, if that is not the whole sphere. */
  readonly thetaRange?: readonly [number, number];
  /** The field is equal at opposite points. */
  readonly antipodal?: boolean;
  readonly field: keyof typeof FIELD_MODELS;
  /** The noise of a sample, as a share of the field's RMS about its mean. */
  readonly noise: number;
}

/** Where to measure. */
export interface Plan {
  readonly document: GridDocument | PointsDocument;
  readonly points: Points;
  readonly bandLimit: number;
  readonly noiseGain: number;
  /** The predicted RMS error of the estimate over the whole sphere, as a share of the field's RMS about its mean. */
  readonly error: number;
  /** The same within the range of colatitudes, if there is one. */
  readonly errorInRange?: number;
}

/** The highest band limit that a rig's size allows. With even degrees only it is odd. */
export function plannedBandLimit({ kind, size, antipodal }: Rig): number {
  if ("bandLimit" in size) return size.bandLimit - Number(Boolean(antipodal) && size.bandLimit % 2 === 0);
  if (kind === "compact") return finestGrid(size.budget, compactGrid).bandLimit;
  const step = antipodal ? 2 : 1;
  let bandLimit = 1;
  while (coefficientCount({ bandLimit: bandLimit + step, antipodal }, 0) <= size.budget) bandLimit += step;
  return bandLimit;
}

/** Points of one kind for a rig, as `designGrid` or `designPoints` gives them. */
export async function planMeasurement(rig: Rig, options: WorkflowOptions = {}): Promise<Plan> {
  const bandLimit = plannedBandLimit(rig);
  const { document, noiseGain: gain } = await design(rig, { ...options, bandLimit });
  const points = document.kind === "grid" ? gridPoints(document.grid) : document.points;
  return { document, points, bandLimit, noiseGain: gain, ...(await errorsOn(points, bandLimit, rig, options)) };
}

async function design(
  { kind, size, thetaRange, antipodal }: Rig,
  options: WorkflowOptions & { readonly bandLimit: number },
): Promise<Pick<Plan, "document" | "noiseGain">> {
  const samples = "budget" in size ? size.budget : undefined;
  if (kind === "free") return designPoints({ ...options, samples, thetaRange, antipodal });
  if (kind === "compact") requireCompactFits(options.bandLimit, samples, thetaRange, antipodal);
  const rings =
    kind === "compact"
      ? { kind, samples }
      : { kind: antipodal ? ("antipodal" as const) : kind, thetaRange, refine: Boolean(thetaRange) };
  const { document, grid } = await designGrid({ ...options, ...rings });
  return { document, noiseGain: noiseGain(grid) };
}

function requireCompactFits(bandLimit: number, samples?: number, reach?: Rig["thetaRange"], antipodal?: boolean): void {
  if (antipodal) throw new WorkflowError("grid", "It would measure both ends of each axis. Take another choice.");
  if (!reach) return;
  const { theta } = gridPoints(compactGrid(bandLimit, { samples }));
  const beyond = theta.filter((angle) => angle < reach[0] || angle > reach[1]).length;
  if (beyond > 0)
    throw new WorkflowError("grid", `Its rings are fixed, and the rig cannot reach ${beyond} of its points.`);
}

/** C_l of a model field whose RMS about its mean is 1. */
export function modelSpectrum({ field, antipodal }: Pick<Rig, "field" | "antipodal">, bandLimit: number): Float64Array {
  const { exponent, isBandLimited } = FIELD_MODELS[field];
  const shape = new Float64Array(isBandLimited ? bandLimit : MODEL_DEGREES).map((_, l) =>
    l === 0 || (antipodal && l % 2 === 1) ? 0 : (l + 1) ** -exponent,
  );
  const meanSquare = shape.reduce((sum, power, l) => sum + (2 * l + 1) * power, 0) / (4 * Math.PI);
  return shape.map((power) => power / meanSquare);
}

/** A Fibonacci spiral: even by area, and unrelated to any rings. */
function probesWithin([north, south]: readonly [number, number]): Points {
  const [top, bottom] = [Math.cos(north), Math.cos(south)];
  const theta = new Float64Array(PROBES).map((_, i) => Math.acos(top + ((bottom - top) * (i + 0.5)) / PROBES));
  return { theta, phi: theta.map((_, i) => 1 + Math.PI * (3 - Math.sqrt(5)) * i) };
}

async function errorsOn(
  points: Points,
  bandLimit: number,
  rig: Rig,
  options: WorkflowOptions,
): Promise<Pick<Plan, "error" | "errorInRange">> {
  // With the spectrum and the noise stated, the prediction does not depend on the values.
  const values = points.theta.map((theta, i) => Math.sin(theta + points.phi[i]));
  const { estimates, at } = await estimate(
    { kind: "samples", points, values, complex: false, signals: 1, metadata: { antipodal: rig.antipodal } },
    {
      ...options,
      onNote: undefined,
      onWarning: undefined,
      bandLimit,
      spectrum: modelSpectrum(rig, bandLimit),
      noise: rig.noise,
    },
  );
  const bars = rig.thetaRange && at(probesWithin(rig.thetaRange)).values.subarray(PROBES);
  return { error: estimates[0].valueError, errorInRange: bars && norm(bars) / Math.sqrt(PROBES) };
}
