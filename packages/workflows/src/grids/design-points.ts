import { type DesignObjective, designPoints as design } from "@optisphere/estimation";
import type { PointsDocument } from "@optisphere/formats";
import { largestGap } from "@optisphere/sampling";
import { type Result, requireBandLimit } from "../documents/input.js";
import { counted, formatDegrees, formatFigure } from "../messages/figures.js";
import { notice } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { checkCall, type WorkflowOptions, watching } from "../options.js";

/** Options of {@link designPoints}. */
export interface DesignPointsOptions extends WorkflowOptions {
  /** L: the signal holds degrees below it. */
  readonly bandLimit: number;
  /** How many points. The default is the number of coefficients. */
  readonly samples?: number;
  /** The least and greatest colatitude allowed, in radians. */
  readonly thetaRange?: readonly [number, number];
  /** For a signal of even degrees only. */
  readonly antipodal?: boolean;
  /** The default is `noise-gain` where the points can fix the coefficients well, and `variance` elsewhere. */
  readonly objective?: DesignObjective;
  /** The same seed gives the same points. The default is 0. */
  readonly seed?: number;
  /** The most steps in each stage of the search. */
  readonly maxIterations?: number;
}

/** What {@link designPoints} gives. */
export interface DesignPointsResult extends Result<PointsDocument> {
  /** Of a fit over the whole sphere. It is `Infinity` if the points do not fix the coefficients. */
  readonly noiseGain: number;
  /** How good the points are, and what to do with their samples. */
  readonly summary: string;
}

/** Above this gain a plain fit is not worth advising. */
export const FIT_GAIN = 10;

/**
 * Free points to measure: off any rings, for any budget or range of colatitudes.
 *
 * @example
 * const { document, noiseGain: gain } = await designPoints({ bandLimit: 8, samples: 70 });
 */
export async function designPoints(options: DesignPointsOptions): Promise<DesignPointsResult> {
  checkCall("design", options);
  const { bandLimit, samples, thetaRange, antipodal, objective, seed, maxIterations, backend } = options;
  requireBandLimit(bandLimit, options);
  const settings = { bandLimit, samples, thetaRange, antipodal, objective, seed, maxIterations, backend };
  const { theta, phi, noiseGain, ...found } = design({ ...settings, ...watching(options, "designing") });
  const points = { theta, phi };
  const { call } = wordsOf(options);
  const [fit, estimate] = [call("fit", { bandLimit }), call("estimate", { bandLimit })];
  const gain = Number.isFinite(noiseGain)
    ? `noise gain ${formatFigure(noiseGain)} (no points can be below ${formatFigure(found.leastGain)})`
    : "which do not fix the coefficients";
  const spread = found.objective === "variance" ? " spread for the estimate" : "";
  const gap = formatDegrees(largestGap(points, { antipodal }).radius);
  if (found.objective === "noise-gain" && noiseGain > FIT_GAIN) {
    const advice = "Widen the range, lower the band limit, or design for the variance.";
    options.onWarning?.(notice("noise-gain", "These points magnify noise over tenfold.", advice));
  }
  return {
    document: { kind: "points", points, metadata: { bandLimit, antipodal: antipodal || undefined } },
    noiseGain,
    summary:
      `${counted(theta.length, "point")}${spread}, ${gain}. The largest gap has a radius of ${gap}. ` +
      `For the coefficients, use ${noiseGain <= FIT_GAIN ? `${fit} or ${estimate}` : estimate}.`,
  };
}
