import {
  blurred,
  InconsistentMeasurementsError,
  type Prior,
  type RecoverOptions as Problem,
  type Recovery,
  type RecoveryProgress,
  recoverAsync,
  sampled,
  scattered,
  sparseCoefficients,
  weighted,
} from "@optisphere/compressed-sensing";
import type { CoefficientsDocument } from "@optisphere/formats";
import { createTransform } from "@optisphere/sht-core";
import { joinSignals } from "../documents/batches.js";
import { coefficientsDocument } from "../documents/coefficients.js";
import { type Field, fieldOf, requireRoomForSpin } from "../documents/field.js";
import { checkInput, type Input, type Result, requireBandLimit, requireColatitudes } from "../documents/input.js";
import { formatFigure } from "../messages/figures.js";
import { WorkflowError, within } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { checkCall, type FieldOptions } from "../options.js";
import { labelOf, type Measurements, solveField, usablePart } from "./measurements.js";
import { type Outcome, outcomeOf, reportRecoveries, requireConverged } from "./recovery-report.js";

/** Options of {@link recover}. */
export interface RecoverOptions extends FieldOptions {
  readonly bandLimit: number;
  /** What the signal is like, such as `totalVariation()`. The default is `sparseCoefficients()`. */
  readonly prior?: Prior;
  /** The standard deviation of a value of weight 1. The default, 0, asks for an exact fit. */
  readonly noise?: number;
  /** Undoes a Gaussian blur of this full width at half maximum, in radians. */
  readonly fwhm?: number;
  /** Keeps a real signal at or above zero at the points of the Gauss grid. */
  readonly nonNegative?: boolean;
  /** The most steps for a signal. The default is 10,000. */
  readonly maxIterations?: number;
  /** Gives the last iterate, with a warning, if the steps run out. */
  readonly allowUnconverged?: boolean;
}

/** What {@link recover} gives. */
export interface RecoverResult extends Result<CoefficientsDocument> {
  /** How each signal went. Q and U are one, and come before T. */
  readonly recoveries: readonly {
    readonly converged: boolean;
    readonly iterations: number;
    readonly rmsResidual: number;
  }[];
}

const MAX_ITERATIONS = 10_000;

/**
 * Too few, noisy or blurred values at any points to the coefficients that a prior likes best, in the convention
 * `complex`. Missing values are holes to fill. Q and U give E and B.
 */
export async function recover(samples: Input<"samples">, options: RecoverOptions): Promise<RecoverResult> {
  checkCall("recover", options);
  checkInput(samples, "samples");
  requireBandLimit(options.bandLimit, options);
  const field = fieldOf(samples, options);
  requireColatitudes(samples);
  return recoverField(samples, field, options);
}

/** As {@link recover}, once the field is known, and perhaps the grid that the points lie on. */
export function recoverField(
  samples: Input<"samples"> & Measurements,
  field: Field,
  options: RecoverOptions,
): Promise<RecoverResult> {
  return within(samples, options, async () => {
    checkRecovery(samples, field, options);
    const outcomes: Outcome[] = [];
    const found = await solveField(samples, field, async (batch, spin) => {
      const done = await recoverBatch(batch, spin, options);
      reportRecoveries(batch, done, options);
      for (const outcome of done) outcomes.push(outcome);
      const values = joinSignals(done.map(({ coefficients }) => coefficients));
      return { values, complex: batch.complex, signals: batch.signals, names: batch.names };
    });
    return {
      document: coefficientsDocument(found, options.bandLimit, field, samples),
      recoveries: outcomes.map(({ converged, iterations, rmsResidual }) => ({ converged, iterations, rmsResidual })),
    };
  });
}

function checkRecovery(samples: Input<"samples"> & Measurements, { spin }: Field, options: RecoverOptions): void {
  const { option, call } = wordsOf(options);
  // The transform of an antipodal grid keeps to the even degrees by itself.
  if (samples.metadata.antipodal && samples.on === undefined) {
    throw new WorkflowError(
      "recovery",
      'The file says "antipodal: true", but a recovery finds odd degrees too.',
      `Use ${call("fit")}, or remove that line and add each value at its opposite point.`,
    );
  }
  requireRoomForSpin({ bandLimit: options.bandLimit }, spin, options);
  if (options.nonNegative && (samples.complex || spin !== 0)) {
    const finding = `${option("nonNegative")} needs real scalar values, but these are complex or have a spin.`;
    throw new WorkflowError("recovery", finding, "Leave it out.");
  }
}

async function recoverBatch(batch: Measurements, spin: number, options: RecoverOptions): Promise<Outcome[]> {
  const { onProgress, maxIterations: steps = MAX_ITERATIONS } = options;
  const outcomes: Outcome[] = [];
  for (let signal = 0; signal < batch.signals; signal++) {
    const known = usablePart(batch, signal);
    let done = 0;
    // A run ends when it has gained its digits or used its iterations, whichever comes first.
    const advance = ({ iterations: step, optimality, tolerance }: RecoveryProgress): void => {
      done = Math.min(1, Math.max(done, step / steps, Math.log(optimality) / Math.log(tolerance) || 0));
      onProgress?.({ stage: "recover", fraction: (signal + done) / batch.signals, step, steps });
    };
    const outcome = outcomeOf(known, await recoverSignal(known, spin, options, advance));
    if (!options.allowUnconverged) requireConverged(outcome, options);
    outcomes.push(outcome);
  }
  return outcomes;
}

function measuringOf(
  known: Measurements,
  spin: number,
  { bandLimit, fwhm, backend }: RecoverOptions,
): Pick<Problem, "operator" | "measurements"> {
  const { points, values, weights, complex, on } = known;
  const sharp =
    on && spin === 0
      ? sampled(createTransform(on.grid, { real: !complex, backend }), on.sampleIndex)
      : scattered(points, { bandLimit, real: !complex, spin, backend });
  const operator = fwhm === undefined ? sharp : blurred(sharp, { fwhm });
  if (weights === undefined) return { operator, measurements: values };
  // A table's weights multiply squared errors, as in a fit.
  const factors = weights.map(Math.sqrt);
  return {
    operator: weighted(operator, factors),
    measurements: values.map((value, i) => value * factors[complex ? i >> 1 : i]),
  };
}

async function recoverSignal(
  known: Measurements,
  spin: number,
  options: RecoverOptions,
  onProgress: (progress: RecoveryProgress) => void,
): Promise<Recovery> {
  const label = labelOf(known);
  if (known.values.length === 0)
    throw new WorkflowError("missing-values", `${label}Every value is missing or has weight 0.`);
  const { prior = sparseCoefficients(), noise, nonNegative, maxIterations = MAX_ITERATIONS, signal } = options;
  const problem = { ...measuringOf(known, spin, options), prior, noise, nonNegative, maxIterations };
  try {
    return await recoverAsync({ ...problem, signal, onProgress });
  } catch (cause) {
    if (!(cause instanceof InconsistentMeasurementsError)) throw cause;
    const { option } = wordsOf(options);
    throw new WorkflowError(
      "inconsistent",
      `${label}No signal of band limit ${options.bandLimit} fits the values ` +
        `${noise ? `within ${option("noise", noise)}` : "exactly"}: the best fit is off by ${formatFigure(cause.misfit)} RMS.`,
      `Give their standard deviation, at least that much, with ${option("noise")}, or raise ${option("bandLimit")}.`,
      { cause },
    );
  }
}
