import type { Signals } from "@optisphere/formats";
import { type FitResult, fit, UnderdeterminedError } from "@optisphere/sht-core";
import type { Context } from "../context.js";
import type { Field } from "./field.js";
import { counted, formatFigure } from "./figures.js";
import { labelOf, type Measurements, solveField } from "./measurements.js";
import { requireRoomForSpin } from "./spin.js";

/** The flags that steer a fit. */
export interface FitSettings {
  readonly bandLimit: number;
  readonly even?: boolean;
  readonly regularization?: number | "auto";
  readonly maxIterations?: number;
}

/** Above this condition number a fit warns. */
export const WARNING_CONDITION = 1e3;
const MANY_STEPS = 100;
const MANY_POINTS = 1e5;

/** The least-squares coefficients of measurements from any source. It reports on the fit, and refuses a failed one. */
export function fitField(
  context: Context,
  measurements: Measurements,
  field: Field,
  settings: FitSettings,
): Promise<Signals> {
  requireRoomForSpin({ bandLimit: settings.bandLimit }, field.spin);
  return solveField(measurements, field, async (part, spin) => {
    const result = leastSquares(part, spin, settings, slowFitNotice(context, part));
    report(context, part, result);
    return { values: result.coefficients, complex: part.complex, signals: part.signals, names: part.names };
  });
}

/** A count of iterations that says, once, why a large fit is taking long. A whole sky needs about ten. */
function slowFitNotice({ note }: Context, measurements: Measurements): () => void {
  let steps = 0;
  return (): void => {
    if (++steps !== MANY_STEPS * (measurements.signals + 1) || measurements.points.theta.length < MANY_POINTS) return;
    note(
      `${labelOf(measurements)}This fit needs many iterations, as gaps between the points do at high degrees, and may ` +
        "take minutes. A lower --band-limit or a larger --regularization is quicker.",
    );
  };
}

function leastSquares(
  measurements: Measurements,
  spin: number,
  settings: FitSettings,
  onProgress: () => void,
): FitResult {
  const { points, values, weights, complex, signals } = measurements;
  const { bandLimit, even: evenDegrees, regularization, maxIterations } = settings;
  try {
    const options = { bandLimit, real: !complex, spin, weights, evenDegrees, regularization, maxIterations, signals };
    return fit(points, values, { ...options, skipMissing: true, onProgress });
  } catch (error) {
    if (!(error instanceof UnderdeterminedError)) throw error;
    throw new Error(labelOf(measurements) + refusal(error, settings), { cause: error });
  }
}

function refusal({ rank, unknowns, highestBandLimit }: UnderdeterminedError, settings: FitSettings): string {
  const finding =
    `The points that have values do not determine the ${unknowns} coefficients of band limit ${settings.bandLimit}` +
    `${rank === undefined ? " firmly enough" : `: the rank is ${rank} of ${unknowns}`}.`;
  if (rank === 0) return `${finding} Every value of a signal is missing or has weight 0.`;
  const lower =
    highestBandLimit > 0
      ? `The highest that works${rank === undefined ? " readily" : ""} is --band-limit ${highestBandLimit} (--lmax ${highestBandLimit - 1}). Use that`
      : "Add points";
  return `${finding} ${lower}, ${strongerPenalty(settings.regularization)}, or try "optisphere recover".`;
}

/** How to steady a fit, in terms of `--regularization`. */
export function strongerPenalty(regularization: FitSettings["regularization"]): string {
  return regularization ? "give --regularization a larger number" : "add --regularization auto";
}

function report({ note, warn }: Context, measurements: Measurements, result: FitResult): void {
  const { unknowns, rank, condition, residual, regularization, skipped } = result;
  const label = labelOf(measurements);
  const stronger = strongerPenalty(regularization);
  if (!result.converged) {
    throw new Error(
      `${label}The fit did not converge in ${result.iterations} iterations, so nothing was written. ` +
        `Lower --band-limit, ${stronger}, or raise --max-iterations.`,
    );
  }
  const total = measurements.signals * measurements.points.theta.length;
  if (skipped > 0) warn(`${label}Skipped ${counted(skipped, "missing value")} of ${total}.`);
  const figures = [
    ...(rank === undefined ? [] : [`rank ${rank}`]),
    `condition number ${result.method === "iterative" ? "at least " : ""}${formatFigure(condition)}`,
    ...(regularization > 0 ? [`regularization ${formatFigure(regularization)}`] : []),
    `${measurements.weights ? "weighted " : ""}RMS residual ${formatFigure(residual)}`,
  ];
  note(`${label}Fitted ${counted(unknowns, "coefficient")}: ${figures.join(", ")}.`);
  if (condition <= WARNING_CONDITION) return;
  warn(
    `${label}The condition number is ${formatFigure(condition)}: errors in the values can grow by that factor, ` +
      `mostly where there are no points. Lower --band-limit, or ${stronger}.`,
  );
}
