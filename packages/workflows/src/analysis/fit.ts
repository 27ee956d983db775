import type { CoefficientsDocument } from "@optisphere/formats";
import { fit as fitPoints, type FitResult as LeastSquares, UnderdeterminedError } from "@optisphere/sht-core";
import { overshootOf } from "@optisphere/sht-core/engine";
import { coefficientsDocument } from "../documents/coefficients.js";
import { fieldOf, requireRoomForSpin } from "../documents/field.js";
import { checkInput, type Input, type Result, requireBandLimit, requireColatitudes } from "../documents/input.js";
import { isHrtf } from "../documents/responses.js";
import { counted, formatFigure } from "../messages/figures.js";
import { notice, WorkflowError, within } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import { checkCall, type FieldOptions } from "../options.js";
import { warnOfCrowding, weighted } from "./crowding.js";
import { labelOf, type Measurements, solveField } from "./measurements.js";

/** Options of {@link fit}. */
export interface FitOptions extends FieldOptions {
  /** The default is what the document states. */
  readonly bandLimit?: number;
  /** Fits even degrees only. The default is what the document says of being antipodal. */
  readonly even?: boolean;
  /** The weight of a penalty on roughness, or `"auto"` to choose it by cross-validation. The default is 0. */
  readonly regularization?: number | "auto";
  /** Weights each point by the area that it stands for, times any weight in the document. */
  readonly weights?: "area";
  /** The limit for a large fit, which is iterative. The default is 2000. */
  readonly maxIterations?: number;
  /** Gives the last iterate, with a warning, if the iterations run out. */
  readonly allowUnconverged?: boolean;
}

/** What {@link fit} gives. */
export interface FitResult extends Result<CoefficientsDocument> {
  /** The figures of the fit: one set for all signals, or for polarisation one for Q and U and then one for T. */
  readonly fits: readonly Omit<LeastSquares, "coefficients">[];
}

type Settings = FitOptions & { readonly bandLimit: number };

/** Above this condition number a fit warns. */
export const WARNING_CONDITION = 1e3;
const MANY_STEPS = 100;
const MANY_POINTS = 1e5;

/**
 * Values at any points to coefficients in the convention `complex`, by least squares. It skips missing values, honours
 * the document's weights, and refuses points that do not determine the coefficients. Q and U give E and B.
 */
export async function fit(samples: Input<"samples">, options: FitOptions = {}): Promise<FitResult> {
  checkCall("fit", options);
  checkInput(samples, "samples");
  const { bandLimit = samples.metadata.bandLimit, even = samples.metadata.antipodal } = options;
  requireBandLimit(bandLimit, options);
  const field = fieldOf(samples, options);
  requireColatitudes(samples);
  const fits: FitResult["fits"][number][] = [];
  const found = await within(samples, options, () => {
    requireRoomForSpin({ bandLimit }, field.spin, options);
    return solveField(weighted(samples, options.weights, options), field, async (part, spin) => {
      const settings = { ...options, bandLimit, even };
      const result = leastSquares(part, spin, settings);
      const { coefficients, ...figures } = result;
      report(part, figures, options);
      warnOfOvershoot(part, spin, result, settings);
      if (fits.length === 0 && !isHrtf(samples)) warnOfCrowding(part, figures.residual, options);
      fits.push(figures);
      return { values: coefficients, complex: part.complex, signals: part.signals, names: part.names };
    });
  });
  if (options.regularization === "auto" && isHrtf(samples)) warnOfOnePenalty(options);
  return { document: coefficientsDocument(found, bandLimit, field, samples), fits };
}

function warnOfOnePenalty(options: FitOptions): void {
  const { option, call } = wordsOf(options);
  const finding =
    `${option("regularization", "auto")} chooses one penalty for all frequencies of these HRTFs, ` +
    "which can make the high ones over 10 dB too quiet.";
  const advice = `For responses at new directions use ${call("hrtf upsample")}, which treats each frequency apart.`;
  options.onWarning?.(notice("fit", finding, advice));
}

/** Follows the iterations, and says once why a large fit is taking long. A whole sky needs about ten. */
function follower(measurements: Measurements, options: FitOptions): (fraction: number) => void {
  const { option } = wordsOf(options);
  let steps = 0;
  return (fraction: number): void => {
    options.onProgress?.({ stage: "fit", fraction });
    options.signal?.throwIfAborted();
    if (++steps !== MANY_STEPS * (measurements.signals + 1) || measurements.points.theta.length < MANY_POINTS) return;
    const finding =
      "This fit needs many iterations, as gaps between the points do at high degrees, and may take minutes.";
    const advice = `A lower ${option("bandLimit")} or a larger ${option("regularization")} is quicker.`;
    options.onNote?.(notice("fit", labelOf(measurements) + finding, advice));
  };
}

function leastSquares(measurements: Measurements, spin: number, options: Settings): LeastSquares {
  const { points, values, weights, complex, signals } = measurements;
  const { bandLimit, even: evenDegrees, regularization, maxIterations, backend } = options;
  const settings = {
    bandLimit,
    real: !complex,
    spin,
    weights,
    evenDegrees,
    regularization,
    maxIterations,
    signals,
    backend,
  };
  try {
    return fitPoints(points, values, { ...settings, skipMissing: true, onProgress: follower(measurements, options) });
  } catch (cause) {
    if (!(cause instanceof UnderdeterminedError)) throw cause;
    const { rank, unknowns } = cause;
    const finding =
      `${labelOf(measurements)}The points that have values do not determine the ${unknowns} coefficients of band limit ` +
      `${bandLimit}${rank === undefined ? " firmly enough" : `: the rank is ${rank} of ${unknowns}`}.`;
    throw new WorkflowError("underdetermined", finding, remedy(cause, spin, options), { cause });
  }
}

function remedy({ rank, highestBandLimit }: UnderdeterminedError, spin: number, options: Settings): string {
  if (rank === 0) return "Every value of a signal is missing or has weight 0.";
  const { option, call } = wordsOf(options);
  const [limit, lmax] = [option("bandLimit", highestBandLimit), option("lmax", highestBandLimit - 1)];
  const highest = limit === lmax ? limit : `${limit} (${lmax})`;
  const lower =
    highestBandLimit > 0
      ? `For a fit, the highest that works${rank === undefined ? " readily" : ""} is ${highest}. Use that`
      : "Add points";
  const stronger = strongerPenalty(options.regularization, options);
  // A recovery at the size that has no rank takes minutes.
  const others = rank === undefined ? `${lower}, or ${stronger}.` : `${lower}, ${stronger}, or try ${call("recover")}.`;
  return spin === 0 ? `${estimateInstead(options)} ${others}` : others;
}

function estimateInstead(options: Settings): string {
  const command = wordsOf(options).call("estimate", { bandLimit: options.bandLimit });
  return `Run ${command}, which bridges gaps and gives error bars.`;
}

function warnOfOvershoot(measurements: Measurements, spin: number, result: LeastSquares, options: Settings): void {
  if (!options.onWarning) return;
  const { values, weights, complex, signals } = measurements;
  const factor = overshootOf(result, values, { real: !complex, spin, signals, weights });
  if (factor === undefined) return;
  const finding =
    `${labelOf(measurements)}The fit swings far beyond the data where there are no points: over the sphere it varies ` +
    `${formatFigure(factor)} times as much as the values do (RMS).`;
  const lower = `Lower ${wordsOf(options).option("bandLimit")}, or ${strongerPenalty(result.regularization, options)}.`;
  options.onWarning(notice("overshoot", finding, spin === 0 ? estimateInstead(options) : lower));
}

/** How to steady a fit that has this regularisation. */
export function strongerPenalty(regularization: FitOptions["regularization"], voice: Voice): string {
  const { option } = wordsOf(voice);
  return regularization
    ? `give ${option("regularization")} a larger number`
    : `add ${option("regularization", "auto")}`;
}

/** How many rows have some weight, and a value of some signal. */
function rowsUsed({ points, values, weights, complex, signals }: Measurements): number {
  const rows = points.theta.length;
  const width = complex ? 2 : 1;
  let used = 0;
  for (let row = 0; row < rows; row++) {
    for (let signal = 0; signal < signals && weights?.[row] !== 0; signal++) {
      const at = width * (signal * rows + row);
      if (Number.isNaN(values[at] + values[at + width - 1])) continue;
      used++;
      break;
    }
  }
  return used;
}

function report(measurements: Measurements, result: FitResult["fits"][number], options: FitOptions): void {
  const { unknowns, rank, condition, residual, regularization, skipped } = result;
  const { onNote, onWarning } = options;
  const { option, noResult } = wordsOf(options);
  const label = labelOf(measurements);
  const lower = `Lower ${option("bandLimit")}`;
  const stronger = strongerPenalty(regularization, options);
  if (!result.converged) {
    const failure = `${label}The fit did not converge in ${result.iterations} iterations`;
    const advice = `${lower}, ${stronger}, or raise ${option("maxIterations")}.`;
    if (!options.allowUnconverged) throw new WorkflowError("not-converged", `${failure}, so ${noResult}.`, advice);
    onWarning?.(notice("not-converged", `${failure}. The result is the last iterate, not the solution.`, advice));
  }
  const total = measurements.signals * measurements.points.theta.length;
  if (skipped > 0)
    onWarning?.(notice("missing-values", `${label}Skipped ${counted(skipped, "missing value")} of ${total}.`));
  const figures = [
    ...(rank === undefined ? [] : [`rank ${rank}`]),
    `condition number ${result.method === "iterative" ? "at least " : ""}${formatFigure(condition)}`,
    ...(regularization > 0 ? [`regularization ${formatFigure(regularization)}`] : []),
    `${measurements.weights ? "weighted " : ""}RMS residual ${formatFigure(residual)}`,
  ];
  const rows = counted(rowsUsed(measurements), "row");
  onNote?.(notice("fit", `${label}Fitted ${counted(unknowns, "coefficient")} to ${rows}: ${figures.join(", ")}.`));
  if (condition <= WARNING_CONDITION) return;
  const finding =
    `${label}The condition number is ${formatFigure(condition)}: errors in the values can grow by that factor, ` +
    "mostly where there are no points.";
  onWarning?.(notice("noise-gain", finding, `${lower}, or ${stronger}.`));
}
