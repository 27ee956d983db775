import {
  checkOptions,
  checkWhole,
  describeValue,
  PROGRESS_OPTIONS,
  uniformSource,
  withProgress,
} from "@optisphere/legendre/shared";
import { checkBandLimit, type Points } from "@optisphere/sampling";
import { checkThetaRange } from "@optisphere/sampling/engine";
import { LinearAlgebra } from "@optisphere/sht-core/engine";
import { gainCost, volumeCost } from "./gain-costs.js";
import { Harmonics, harmonicCount } from "./harmonics.js";
import { MAX_ENTRIES, type PointsNoiseGainOptions, pointsNoiseGain } from "./points-noise-gain.js";
import { Region } from "./region.js";
import { type Found, search } from "./search.js";
import { varianceCost } from "./variance-cost.js";

/**
 * What a design lowers: the `noise-gain` of a fit over the whole sphere, or the `variance` of the estimate within the
 * range of colatitudes, for a field whose spectrum falls as l⁻³.
 */
export type DesignObjective = "noise-gain" | "variance";

/** Options of {@link designPoints}. */
export interface DesignPointsOptions extends PointsNoiseGainOptions {
  /** How many points. The default is the number of coefficients: L², or about half that if `antipodal`. */
  readonly samples?: number;
  /** The least and greatest colatitude allowed, in radians. */
  readonly thetaRange?: readonly [number, number];
  /**
   * The default is `noise-gain`, unless there are fewer points than coefficients, or part of the sphere is over 4/L
   * radians from the range.
   */
  readonly objective?: DesignObjective;
  /** The same seed gives the same points, within one release and on one back end and machine. The default is 0. */
  readonly seed?: number;
  /** The most steps in each stage of a search. The default is 300 up to 300 points, 100 up to 600, and 60 above. */
  readonly maxIterations?: number;
}

/** What {@link designPoints} gives: the points from north to south. Antipodal ones are northern where the range allows. */
export interface DesignedPoints extends Points {
  /** Of a fit over the whole sphere, as {@link pointsNoiseGain} gives it. `Infinity` with too few points. */
  readonly noiseGain: number;
  /** The least gain that so many points could have: √(coefficients / points). */
  readonly leastGain: number;
  /** What was lowered. */
  readonly objective: DesignObjective;
}

/** The most points for each objective. */
const MAX_SAMPLES = { "noise-gain": 2 ** 16, variance: 2048 };
/** In units of 1/L. Beyond it the gain crowds points at the rim of the hole, and stays large. */
const WIDEST_HOLE = 4;
/** Below this width, in radians, a range is lost in the rounding of cosines. */
const NARROWEST_RANGE = 1e-4;
/** Few points have local minima that differ, and are quick, so they get several starts. */
const FEW_POINTS = 100;
const STARTS = 6;
const VOLUME_STEPS = 60;
/** In spacings, for the first start and for the others. */
const JITTER = { first: 0.1, later: 0.6 };

/**
 * Where to measure, when the points need not lie on rings. L² of them come close to the least possible noise gain.
 * Find the coefficients with `fit` or `estimate`. Each step costs points × coefficients², so this is for L up to 64.
 *
 * @example
 * const { theta, phi, noiseGain: gain } = designPoints({ bandLimit: 8 }); // 64 points, with a gain of about 1.07
 * const scheme = designPoints({ bandLimit: 9, samples: 60, antipodal: true });
 * const rig = designPoints({ bandLimit: 12, thetaRange: [0, (130 * Math.PI) / 180] });
 */
export function designPoints(options: DesignPointsOptions): DesignedPoints {
  const { samples, unknowns, region, objective, steps } = planOf(options);
  const { bandLimit, antipodal = false, seed = 0, backend } = options;
  const uniform = uniformSource(seed);
  return withProgress(options, (report) => {
    const algebra = new LinearAlgebra(backend);
    // One step can take seconds, so the algebra looks for an abort too.
    const watch = { onProgress: (): void => report(0) };
    const harmonics = objective === "noise-gain" ? new Harmonics(bandLimit, antipodal) : undefined;
    const stages = harmonics
      ? [
          { cost: volumeCost(harmonics, algebra, watch), steps: Math.min(Math.ceil(0.6 * steps), VOLUME_STEPS) },
          { cost: gainCost(harmonics, algebra, watch), steps },
        ]
      : [{ cost: varianceCost(region, samples, algebra, watch), steps }];
    const starts = harmonics && samples <= FEW_POINTS ? STARTS : 1;
    const total = 1 + starts * stages.reduce((sum, stage) => sum + stage.steps, 0);
    let done = 0;
    const results = Array.from({ length: starts }, (_, start) => {
      let found: Found = {
        points: region.spiral(samples, start ? JITTER.later : JITTER.first, uniform),
        value: Infinity,
      };
      for (const stage of stages) {
        found = search(stage.cost, found.points, region, stage.steps, (part) =>
          report((done + part * stage.steps) / total),
        );
        done += stage.steps;
      }
      return found;
    });
    const points = region.settle(results.reduce((best, next) => (next.value < best.value ? next : best)).points);
    const noiseGain = pointsNoiseGain(points, { bandLimit, antipodal, backend, ...watch });
    return { ...points, noiseGain, leastGain: Math.sqrt(unknowns / samples), objective };
  });
}

interface Plan {
  readonly samples: number;
  readonly unknowns: number;
  readonly region: Region;
  readonly objective: DesignObjective;
  readonly steps: number;
}

/** The last steps bring a fraction of a per cent, which is worth having only where they are cheap. */
function usualSteps(samples: number): number {
  if (samples <= 300) return 300;
  return samples <= 600 ? 100 : 60;
}

/** Checks the options and the sizes, and fills in the defaults. */
function planOf(options: DesignPointsOptions): Plan {
  checkOptions("designPoints", options, {
    ...({ bandLimit: "number", samples: "number", thetaRange: "any", antipodal: "boolean", objective: "any" } as const),
    ...({ seed: "number", maxIterations: "number", backend: "any" } as const),
    ...PROGRESS_OPTIONS,
  });
  const { bandLimit, thetaRange = [0, Math.PI], antipodal = false } = options;
  checkBandLimit(bandLimit);
  checkThetaRange(thetaRange);
  if (thetaRange[1] - thetaRange[0] < NARROWEST_RANGE) {
    throw new RangeError(
      `The range of colatitudes must be at least ${NARROWEST_RANGE} radians wide, but is [${thetaRange}].`,
    );
  }
  const unknowns = harmonicCount(bandLimit, antipodal);
  const { samples = unknowns, maxIterations: steps = usualSteps(samples) } = options;
  checkWhole("samples", samples, 1);
  checkWhole("maxIterations", steps, 1);
  const region = new Region(thetaRange, antipodal);
  const suitsFit = samples >= unknowns && region.hole * bandLimit <= WIDEST_HOLE;
  const { objective = suitsFit ? "noise-gain" : "variance" } = options;
  if (!Object.hasOwn(MAX_SAMPLES, objective)) {
    throw new RangeError(`objective must be "noise-gain" or "variance", got ${describeValue(objective)}.`);
  }
  if (objective === "noise-gain" && samples < unknowns) {
    throw new RangeError(
      `${samples} points cannot fix ${unknowns} coefficients, so they have no noise gain to lower. ` +
        'Take more points, a lower band limit or the objective "variance".',
    );
  }
  if (objective === "noise-gain" && unknowns * unknowns > MAX_ENTRIES) {
    throw new RangeError(
      `A design takes up to ${Math.sqrt(MAX_ENTRIES)} coefficients, but band limit ${bandLimit} has ${unknowns}. ` +
        "Lower it, or use the compact grid, which is nearly as good.",
    );
  }
  const most = Math.min(
    MAX_SAMPLES[objective],
    objective === "variance" ? Infinity : Math.floor(MAX_ENTRIES / unknowns),
  );
  if (samples > most) {
    throw new RangeError(
      `A design for the ${objective.replace("-", " ")} at band limit ${bandLimit} takes up to ${most} points, ` +
        `but got ${samples}. Take fewer, or use the compact grid.`,
    );
  }
  return { samples, unknowns, region, objective, steps };
}
