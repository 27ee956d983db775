import { checkFinite, checkNumbers, checkOptions, PROGRESS_OPTIONS, withProgress } from "@optisphere/legendre/shared";
import { checkBandLimit, type Points } from "@optisphere/sampling";
import type { BackendChoice } from "@optisphere/sht-core";
import { LinearAlgebra } from "@optisphere/sht-core/engine";
import { trace } from "./gain-costs.js";
import { Harmonics, harmonicCount } from "./harmonics.js";

/** Options of {@link pointsNoiseGain}. */
export interface PointsNoiseGainOptions {
  /** L: the signal holds degrees below it. */
  readonly bandLimit: number;
  /** The signal is the same at opposite points, so it holds even degrees only. */
  readonly antipodal?: boolean;
  readonly backend?: BackendChoice;
  /** Told the fraction that is done. It never falls, and is 1 only at the end. */
  readonly onProgress?: (fraction: number) => void;
  /** Stops the call, by throwing its reason. It sees an abort made before the call or from `onProgress`. */
  readonly signal?: AbortSignal;
}

/** The most points × harmonics: 128 MiB for each of the several matrices. */
export const MAX_ENTRIES = 2 ** 24;
/** Up to this multiple of the least possible gain, the normal equations keep six digits or more. */
const WELL_CONDITIONED = 1e3;
/** A singular value below this share of the largest is rounding. */
const SINGULAR = 1e-14;

/**
 * The noise gain of a least-squares fit at any points: the RMS error over the sphere when each sample has independent
 * noise of size 1. It is `Infinity` if the points do not fix the coefficients. Points × coefficients may be up to 2²⁴.
 *
 * @example
 * pointsNoiseGain(healpixPoints(4), { bandLimit: 8 }); // about 0.58
 */
export function pointsNoiseGain(points: Points, options: PointsNoiseGainOptions): number {
  checkOptions("pointsNoiseGain", options, {
    bandLimit: "number",
    antipodal: "boolean",
    backend: "any",
    ...PROGRESS_OPTIONS,
  });
  const { bandLimit, antipodal = false, backend } = options;
  checkBandLimit(bandLimit);
  const [samples, unknowns] = [points.theta.length, harmonicCount(bandLimit, antipodal)];
  checkFinite("theta", points.theta);
  checkNumbers("phi", points.phi, samples, "one for each theta");
  if (samples >= unknowns && samples * unknowns > MAX_ENTRIES) {
    throw new RangeError(
      `The noise gain takes points × coefficients up to ${MAX_ENTRIES}, but got ${samples} × ${unknowns}. Lower the band limit.`,
    );
  }
  return withProgress(options, (report) => {
    if (samples < unknowns) return Infinity;
    const algebra = new LinearAlgebra(backend);
    const quarter = (index: number): { onProgress(done: number): void } => ({
      onProgress: (done) => report((index + done) / 4),
    });
    const matrix = new Harmonics(bandLimit, antipodal).at(points);
    const lower = algebra.cholesky(algebra.gram(matrix, { ...quarter(0), transpose: true }), quarter(1));
    const gain = lower ? Math.sqrt(trace(algebra.invertCholesky(lower, quarter(2)))) : Infinity;
    if (gain <= WELL_CONDITIONED * Math.sqrt(unknowns / samples)) return gain;
    const { values } = algebra.singularValues(matrix, quarter(3));
    if (values[unknowns - 1] <= SINGULAR * values[0]) return Infinity;
    return Math.sqrt(values.reduce((sum, value) => sum + value ** -2, 0));
  });
}
