import {
  blurred,
  InconsistentMeasurementsError,
  type Prior,
  type RecoverOptions,
  type Recovery,
  type RecoveryProgress,
  recoverAsync,
  scattered,
  weighted,
} from "@optisphere/compressed-sensing";
import type { Signals } from "@optisphere/formats";
import type { Context } from "../context.js";
import { withProgressBar } from "../io/progress-bar.js";
import { joinSignals } from "./batches.js";
import type { Field } from "./field.js";
import { formatFigure } from "./figures.js";
import { labelOf, type Measurements, solveField, usablePart } from "./measurements.js";
import { type Outcome, outcomeOf, reportRecoveries, requireConverged } from "./recovery-report.js";
import { requireRoomForSpin } from "./spin.js";

/** The flags that steer a recovery. */
export interface RecoverySettings {
  readonly bandLimit: number;
  readonly prior: Prior;
  readonly noise?: number;
  /** In radians. */
  readonly fwhm?: number;
  readonly nonNegative?: boolean;
  readonly maxIterations: number;
  readonly allowUnconverged?: boolean;
}

/** The coefficients that the prior likes best, signal by signal. It reports on them, and refuses a failed one. */
export function recoverField(
  context: Context,
  measurements: Measurements,
  field: Field,
  settings: RecoverySettings,
): Promise<Signals> {
  requireRoomForSpin({ bandLimit: settings.bandLimit }, field.spin);
  if (settings.nonNegative && (measurements.complex || field.spin !== 0)) {
    throw new Error("--non-negative needs real scalar values, but these are complex or have a spin. Leave it out.");
  }
  return solveField(measurements, field, async (batch, spin) => {
    const outcomes = await withProgressBar(context.io.stderr, "recover", async ({ onProgress }) => {
      const done: Outcome[] = [];
      for (let signal = 0; signal < batch.signals; signal++) {
        const known = usablePart(batch, signal);
        const advance = (fraction: number): void => onProgress?.((signal + fraction) / batch.signals);
        const outcome = outcomeOf(known, await recoverSignal(known, spin, settings, advance));
        if (!settings.allowUnconverged) requireConverged(outcome);
        done.push(outcome);
      }
      return done;
    });
    reportRecoveries(context, batch, outcomes);
    const values = joinSignals(outcomes.map(({ coefficients }) => coefficients));
    return { values, complex: batch.complex, signals: batch.signals, names: batch.names };
  });
}

function measuringOf(
  known: Measurements,
  spin: number,
  { bandLimit, fwhm }: RecoverySettings,
): Pick<RecoverOptions, "operator" | "measurements"> {
  const { points, values, weights, complex } = known;
  const sharp = scattered(points, { bandLimit, real: !complex, spin });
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
  settings: RecoverySettings,
  advance: (fraction: number) => void,
): Promise<Recovery> {
  if (known.values.length === 0) throw new Error(`${labelOf(known)}Every value is missing or has weight 0.`);
  const { prior, noise, nonNegative, maxIterations } = settings;
  const problem = { ...measuringOf(known, spin, settings), prior, noise, nonNegative, maxIterations };
  let done = 0;
  // The run ends when it has gained its digits or used its iterations, whichever comes first.
  const onProgress = ({ iterations, optimality, tolerance }: RecoveryProgress): void => {
    done = Math.max(done, iterations / maxIterations, Math.log(optimality) / Math.log(tolerance) || 0);
    advance(Math.min(done, 1));
  };
  try {
    return await recoverAsync({ ...problem, onProgress });
  } catch (error) {
    if (!(error instanceof InconsistentMeasurementsError)) throw error;
    throw new Error(
      `${labelOf(known)}No signal of band limit ${settings.bandLimit} fits the values ` +
        `${noise ? `within --noise ${noise}` : "exactly"}: the best fit is off by ${formatFigure(error.misfit)} RMS. ` +
        "Give their standard deviation, at least that much, with --noise, or raise --band-limit.",
      { cause: error },
    );
  }
}
