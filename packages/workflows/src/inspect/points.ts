import { pointsNoiseGain } from "@optisphere/estimation";
import type { Metadata } from "@optisphere/formats";
import { largestGap, type Points } from "@optisphere/sampling";
import { coefficientCount } from "../documents/field.js";
import { FIT_GAIN } from "../grids/design-points.js";
import { formatDegrees, formatFigure } from "../messages/figures.js";
import { wordsOf } from "../messages/wording.js";
import { type WorkflowOptions, watching } from "../options.js";
import type { Report } from "./report.js";

/** An even spread of this many points takes some seconds to search for its gap. */
const MOST_SEARCHED = 2 ** 17;
/** The most points × coefficients² for a gain that was not asked for: a second or two. */
const MOST_WORK = 2 ** 32;

type Signal = Pick<Metadata, "bandLimit" | "antipodal">;

/** The largest gap, as a line of a report. `points` is not called if they are too many. */
export function gapFact(
  count: number,
  points: () => Points,
  { antipodal }: Signal,
  options: WorkflowOptions,
): Report["facts"][number] {
  if (count > MOST_SEARCHED) return ["Largest gap", `not computed above ${MOST_SEARCHED} points`];
  const { radius, theta, phi } = largestGap(points(), { antipodal, ...watching(options, "checking") });
  const centre = `latitude ${formatDegrees(Math.PI / 2 - theta)}, longitude ${formatDegrees(phi)}`;
  return ["Largest gap", `${formatDegrees(radius)} in radius, around ${centre}`];
}

/** The figures to judge any points by. The band limit is the one asked for, or stated, or else the highest that their number allows. */
export function scatteredReport(
  points: Points,
  stated: Signal,
  spin: number,
  options: WorkflowOptions & { readonly bandLimit?: number },
): Report {
  const { call, option } = wordsOf(options);
  const count = points.theta.length;
  if (count === 0) return { facts: [], advice: [] };
  const { antipodal } = stated;
  const highest = antipodal ? 2 * Math.floor((1 + Math.sqrt(1 + 8 * count)) / 4) - 1 : Math.floor(Math.sqrt(count));
  const bandLimit = options.bandLimit ?? stated.bandLimit ?? highest;
  const unknowns = coefficientCount({ bandLimit, antipodal }, 0);
  const gap = gapFact(count, () => points, stated, options);
  const report = (gain: string, ...advice: string[]): Report => ({ facts: [["Noise gain", gain], gap], advice });
  if (spin !== 0) return report("not computed for a spin field off a grid");
  if (options.bandLimit === undefined && count >= unknowns && count * unknowns ** 2 > MOST_WORK) {
    return report(`not computed: it is slow at band limit ${bandLimit}. Ask for it with ${option("bandLimit")}`);
  }
  const gain = pointsNoiseGain(points, {
    bandLimit,
    antipodal,
    backend: options.backend,
    ...watching(options, "noise"),
  });
  const at = `at band limit ${bandLimit}${antipodal ? ", even degrees" : ""}`;
  const figure = Number.isFinite(gain)
    ? `${formatFigure(gain)} ${at}`
    : `none ${at}: the points do not fix the coefficients`;
  return report(
    figure,
    gain <= FIT_GAIN
      ? `These points suit ${call("fit", { bandLimit })}.`
      : `These points do not suit a plain fit ${at}. Use ${call("estimate", { bandLimit })}, or judge a lower one with ${option("bandLimit")}.`,
  );
}
